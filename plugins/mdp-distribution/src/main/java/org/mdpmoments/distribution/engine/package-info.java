/** The engines, each of which says what it accepts and hands that to the methods in the other packages. */
package org.mdpmoments.distribution.engine;
