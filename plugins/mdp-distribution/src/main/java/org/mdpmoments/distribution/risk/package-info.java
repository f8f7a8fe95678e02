/**
 * The questions whose best policy watches the step or the amount: a horizon in steps, the chance of a goal, CVaR, and
 * bounded reachability. Not exported.
 *
 * <p>Time grows with transitions x layers, and memory with the states, the largest step and the changes of the policy.
 * An objective on the amount under a horizon or a discount also keeps a copy of the states for each step. A policy for
 * a horizon alone is best from every state. Ties within bounds are proven by residues up to 5e7 transitions x layers,
 * and past that are reported as open.
 */
package org.mdpmoments.distribution.risk;
