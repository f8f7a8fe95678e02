/**
 * The law of a return found step by step, with a row of amounts for each state. It serves what layers alone cannot: a
 * horizon, a discount, a policy that counts steps, and cycles that pay both signs.
 */
package org.mdpmoments.distribution.steps;
