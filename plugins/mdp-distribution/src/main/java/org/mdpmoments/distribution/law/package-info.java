/**
 * Chooses the method for a law, and turns its chances into quantiles, means of the worst runs, curves and moments.
 *
 * <ul>
 *   <li>On a lattice and bounded on one side, also with Bernoulli and Poisson rewards: {@code ForwardPass}, in branches
 *       x layers. It keeps the states times the largest single reward, and the curve.
 *   <li>Reward rates of one sign, exponential and Erlang rewards: {@code UniformisedLaw}, in branches x events.
 *   <li>Either of these far out, with up to 500 states x jumps: {@code LayerPowers}, in size^3 x log x.
 *   <li>A horizon in steps, a discount, or cycles of both signs: {@code StepRecursion}, in branches x steps x width.
 *   <li>Cycles of both signs where runs are long: {@code BandSystem}, in about branches x width.
 *   <li>A far horizon on a small chain: {@code HorizonPowers}, in states^3 x width^2 x log steps.
 *   <li>Reward rates up to a time: one of the methods of {@code OccupationTimes}.
 *   <li>Lumps up to a time, or a discount in continuous time: {@code TimeSlices}, in branches x slices x width.
 * </ul>
 *
 * <p>Fractions are used where they take about a tenth of a second, or minutes under an exact evaluator. Otherwise each
 * tail is summed from its own side and nothing is subtracted, so the rounding error is bounded in advance.
 */
package org.mdpmoments.distribution.law;
