/** A chain in continuous time up to a fixed time, by uniformisation. */
package org.mdpmoments.distribution.time;
