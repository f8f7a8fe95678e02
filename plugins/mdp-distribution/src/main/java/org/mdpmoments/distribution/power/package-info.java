/** Powers and exponentials of small linear maps in 32 digits, for what lies too many steps away to sweep. */
package org.mdpmoments.distribution.power;
