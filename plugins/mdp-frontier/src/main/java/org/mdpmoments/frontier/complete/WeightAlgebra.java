package org.mdpmoments.frontier.complete;

import org.mdpmoments.Rational;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.numerics.linear.StateElimination;

/**
 * Arithmetic on the coefficients of the equations for the mean M and the second moment S of the return. The weight from
 * a state to a successor t adds {@code first * M(t)} to its M, and {@code second * S(t) + cross * M(t)} to its S.
 * Weights are thus triangular 2 by 2 matrices, and one Gaussian elimination solves both equations.
 *
 * @param <W> a weight
 */
interface WeightAlgebra<W> extends StateElimination.Arithmetic<W> {
    W of(Rational first, Rational second, Rational cross);

    /** The constant term, as the weight to a made-up state with M = 1 and S = 0. */
    W payoff(Rational mean, Rational secondMoment);

    /** The mean and variance that a payoff stands for, given the number of operations that it rests on. */
    Score score(W payoff, long operations);
}
