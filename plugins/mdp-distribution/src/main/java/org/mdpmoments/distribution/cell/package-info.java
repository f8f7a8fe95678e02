/**
 * The arithmetic of backward induction: numbered cells that hold a score or the moments of a return, in fractions or
 * within proven bounds, and that are mixed and compared. Not exported.
 */
package org.mdpmoments.distribution.cell;
