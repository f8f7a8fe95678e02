package org.mdpmoments.sim;

import java.io.Serializable;
import org.mdpmoments.LimitException;

/** All that is kept of a number of runs. Its size does not grow with them. */
final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Covers the rounding of the reward, the discount and the sum, in one step. */
    private static final double ROUNDING_A_STEP = 0x1p-51;

    long steps;
    long finished;
    long stuck;
    long cutOff;

    /** The most that rounding changed a return, apart from rounding it to a double. */
    double rounding;

    /** The most that ending a discounted run at its horizon is expected to have changed a return. */
    double bias;

    final long[] visits; // by transition
    final double[] thresholds;
    final long[] atLeast; // by threshold
    final long[] atMost;
    final Sketch sketch = new Sketch();
    final MomentSums moments;

    Tally(int order, double[] thresholds, int transitions) {
        this.thresholds = thresholds;
        visits = new long[transitions];
        atLeast = new long[thresholds.length];
        atMost = new long[thresholds.length];
        moments = new MomentSums(order);
    }

    long runs() {
        return finished + stuck + cutOff;
    }

    /** Records a return that was summed exactly, and only then rounded to a double. */
    void addExact(double value) {
        record(value, 0);
    }

    /** Records a sum of {@code terms} rounded rewards whose absolute values add up to {@code size}. */
    void add(double value, double size, long terms, double leftOut) {
        if (!(size < Double.MAX_VALUE / 4)) {
            throw new LimitException("a simulated return is past the range of floating point; scale the rewards down");
        }
        double error = ROUNDING_A_STEP * (double) (terms + 2) * size;
        if (error > rounding) {
            rounding = error;
        }
        if (leftOut > bias) {
            bias = leftOut;
        }
        record(value, error + leftOut);
    }

    /** A return that cannot be told from a threshold counts as equal to it. */
    private void record(double value, double error) {
        finished++;
        for (int i = 0; i < thresholds.length; i++) {
            atLeast[i] += value + error >= thresholds[i] ? 1 : 0;
            atMost[i] += value - error <= thresholds[i] ? 1 : 0;
        }
        sketch.add(value);
        moments.add(value);
    }

    /** Adds all but the moments: what is added here comes out the same in any order. */
    void addCounts(Tally other) {
        steps += other.steps;
        finished += other.finished;
        stuck += other.stuck;
        cutOff += other.cutOff;
        rounding = Math.max(rounding, other.rounding);
        bias = Math.max(bias, other.bias);
        addTo(visits, other.visits);
        addTo(atLeast, other.atLeast);
        addTo(atMost, other.atMost);
        sketch.addAll(other.sketch);
    }

    private static void addTo(long[] sums, long[] terms) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += terms[i];
        }
    }
}
