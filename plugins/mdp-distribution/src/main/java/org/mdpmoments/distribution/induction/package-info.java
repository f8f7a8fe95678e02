/**
 * Backward induction over layers of steps or amounts that picks actions by a score and then by the paper's orders, and
 * turns its picks into a policy with ranges. Not exported.
 */
package org.mdpmoments.distribution.induction;
