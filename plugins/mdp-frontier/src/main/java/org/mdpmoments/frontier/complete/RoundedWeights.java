package org.mdpmoments.frontier.complete;

import org.mdpmoments.Rational;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.solve.Moment;

/**
 * Weights as doubles, with a bound on the rounding of the result.
 *
 * <p>The elimination never subtracts probabilities, so each operation amounts to a relative change of at most 4 units
 * of rounding in one row. A solution is a ratio of polynomials with positive coefficients that are linear in each row
 * (the matrix-tree theorem), so it moves by at most twice that, and the second moment, which takes two solutions in
 * turn, by at most six times. With rewards of both signs this holds relative to the same sums over their absolute
 * values, which are carried along as sizes.
 *
 * <p>Every step adds a little to the sizes. That covers underflow, as long as the sizes, and with them the expected
 * number of steps, stay within limits; past those the result is unknown.
 */
final class RoundedWeights implements WeightAlgebra<RoundedWeights.Weight> {
    private static final double ERROR_PER_OPERATION = 32 * 0x1p-53;
    private static final double SIZE_OF_A_STEP = 1e-30;
    private static final double LARGEST_SIZE = 1e25;

    record Weight(double first, double second, double cross, double firstSize, double crossSize) {}

    private static Weight checked(double first, double second, double cross, double firstSize, double crossSize) {
        return firstSize <= LARGEST_SIZE && crossSize <= LARGEST_SIZE * LARGEST_SIZE
                ? new Weight(first, second, cross, firstSize, crossSize)
                : new Weight(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    @Override
    public Weight of(Rational first, Rational second, Rational cross) {
        double one = first.doubleValue();
        double mixed = cross.doubleValue();
        return checked(one, second.doubleValue(), mixed, one, Math.abs(mixed));
    }

    @Override
    public Weight payoff(Rational mean, Rational secondMoment) {
        double first = mean.doubleValue();
        double cross = secondMoment.doubleValue();
        return checked(first, 0, cross, Math.abs(first) + SIZE_OF_A_STEP, cross + SIZE_OF_A_STEP);
    }

    @Override
    public Weight zero() {
        return new Weight(0, 0, 0, 0, 0);
    }

    @Override
    public Weight plus(Weight a, Weight b) {
        return new Weight(
                a.first + b.first,
                a.second + b.second,
                a.cross + b.cross,
                a.firstSize + b.firstSize,
                a.crossSize + b.crossSize);
    }

    @Override
    public Weight times(Weight a, Weight b) {
        return checked(
                a.first * b.first,
                a.second * b.second,
                a.cross * b.first + a.second * b.cross,
                a.firstSize * b.firstSize,
                a.crossSize * b.firstSize + a.second * b.crossSize);
    }

    @Override
    public Weight repeated(Weight loop, Weight others) {
        double first = 1 / others.first;
        double second = 1 / others.second;
        return new Weight(first, second, loop.cross * first * second, first, loop.crossSize * first * second);
    }

    @Override
    public Score score(Weight payoff, long operations) {
        double error = ERROR_PER_OPERATION * operations;
        Moment mean = Moment.around(payoff.first, error * payoff.firstSize);
        return new Score(
                mean, Moment.around(payoff.cross, error * payoff.crossSize).subtract(mean.multiply(mean)));
    }
}
