package org.mdpmoments.solver.iterative.equations;

import org.mdpmoments.numerics.linear.DoubleDouble;

/** What one branch adds to the {@link Recursion} through the lower orders. It costs O(k), or O(k^2) with a random reward. */
final class BranchTerm {
    private static final double NEGLIGIBLE = 0x1p-96;

    // A value with its inherited error and the sum of the magnitudes of its terms, which bounds its rounding.
    final DoubleDouble value = new DoubleDouble();
    double valueError;
    double valueSize;
    private final DoubleDouble power = new DoubleDouble();
    private double powerError;
    private double powerSize;

    private final Constants constants;
    private final MomentVectors moments;
    private final DoubleDouble scratch = new DoubleDouble();
    private final DoubleDouble deviation = new DoubleDouble(); // E[D]
    private double deviationError;

    BranchTerm(Constants constants, MomentVectors moments) {
        this.constants = constants;
        this.moments = moments;
    }

    /** Sets the term to the branch's contribution without W_order(next). */
    void load(int state, int next, int reward, int order) {
        if (order == 0 || constants.raw) {
            loadRaw(next, reward, order);
            return;
        }
        deviation.set(constants.rewardMeans[2 * reward], constants.rewardMeans[2 * reward + 1]);
        deviationError = DoubleDouble.EPSILON * Math.abs(deviation.hi);
        if (order == 1 && !moments.conditional) {
            value.set(deviation.hi, deviation.lo);
            valueError = deviationError;
            valueSize = Math.abs(deviation.hi);
            return;
        }
        if (order > 1 && (next != state || constants.discounted)) {
            addChangeOfCentre(state, next);
        }
        double[] spread = constants.spread(reward);
        if (spread.length == 0 && Math.abs(deviation.hi) <= NEGLIGIBLE * Math.abs(moments.centres()[3 * state])) {
            dropDeviation(next, order);
            return;
        }
        expand(next, order, false);
        value.set(power.hi, power.lo);
        valueError = powerError;
        valueSize = powerSize;
        for (int i = 2; i <= order && spread.length > 0; i++) {
            expand(next, order - i, true);
            scratch.set(constants.binomials(order)[2 * i], constants.binomials(order)[2 * i + 1]);
            scratch.multiply(spread[2 * i], spread[2 * i + 1]);
            power.multiply(scratch.hi, scratch.lo);
            value.accumulate(power);
            valueError += Math.abs(scratch.hi) * powerError;
            valueSize += Math.abs(scratch.hi) * powerSize;
        }
    }

    private void loadRaw(int next, int reward, int order) {
        value.set(0, 0);
        valueError = 0;
        valueSize = 0;
        for (int j = 0; j < order; j++) {
            double[] weights = constants.rawWeights(order, reward);
            double[] lower = moments.vector(j);
            int at = j == 0 && !moments.conditional ? 0 : 3 * next;
            scratch.set(lower[at], lower[at + 1]);
            scratch.multiply(weights[2 * j], weights[2 * j + 1]);
            value.accumulate(scratch);
            valueError += Math.abs(weights[2 * j]) * lower[at + 2];
            valueSize += Math.abs(scratch.hi);
        }
    }

    /** After a sure step D is only the rounding of the centres, so all of the term can go into its error. */
    private void dropDeviation(int next, int order) {
        double bound = Math.abs(deviation.hi) + deviationError;
        double[] reach = moments.vector(0);
        double error = moments.conditional ? reach[3 * next] + reach[3 * next + 2] : 1;
        for (int j = 1; j < order && bound > 0; j++) {
            double[] lower = j == 1 ? moments.centres() : moments.vector(j);
            double size = j == 1 ? 0 : Math.abs(lower[3 * next]);
            error = error * bound + constants.weights(order)[2 * j] * (size + moments.lowerError(lower, next));
        }
        value.set(0, 0);
        valueError = error * bound;
        valueSize = 0;
    }

    private void addChangeOfCentre(int state, int next) {
        double[] centres = moments.centres();
        scratch.set(centres[3 * next], centres[3 * next + 1]);
        if (constants.discounted) {
            scratch.multiply(constants.weights(1)[2], constants.weights(1)[3]);
            deviationError += 2 * DoubleDouble.EPSILON * Math.abs(scratch.hi);
        }
        scratch.add(-centres[3 * state], -centres[3 * state + 1]);
        deviation.add(scratch.hi, scratch.lo);
        deviationError += DoubleDouble.EPSILON * (Math.abs(scratch.hi) + Math.abs(deviation.hi));
    }

    /** Sets the power to E[(E[D] + g Y)^degree] by Horner's rule, with or without its last value. */
    private void expand(int next, int degree, boolean whole) {
        double[] reach = moments.vector(0);
        int at = moments.conditional ? 3 * next : 0;
        power.set(reach[at], reach[at + 1]);
        double error = reach[at + 2];
        double size = Math.abs(reach[at]);
        double magnitude = Math.abs(deviation.hi);
        double[] weights = constants.weights(degree);
        for (int j = 1; j <= degree; j++) {
            power.multiply(deviation.hi, deviation.lo);
            error = error * (magnitude + deviationError) + size * deviationError;
            size *= magnitude;
            if (j == degree && !whole) {
                break;
            }
            if (j == 1) {
                error += weights[2] * moments.lowerError(moments.centres(), next);
            } else {
                double[] lower = moments.vector(j);
                scratch.set(lower[3 * next], lower[3 * next + 1]);
                scratch.multiply(weights[2 * j], weights[2 * j + 1]);
                power.accumulate(scratch);
                error += weights[2 * j] * moments.lowerError(lower, next);
                size += Math.abs(scratch.hi);
            }
        }
        powerError = error;
        powerSize = size;
    }
}
