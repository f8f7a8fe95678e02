/**
 * Questions with no bound on the length of a run: the chance of the target, the likeliest policy, and total reward.
 * Each is turned into a first-passage problem, so that every evaluator and its proofs serve.
 */
package org.mdpmoments.distribution.reach;
