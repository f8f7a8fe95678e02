package org.mdpmoments.distribution.cdf;

import java.util.Arrays;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.solve.Moment;

/**
 * The Poisson probabilities that are not negligible, by recurrence from the mode and division by their sum (Fox and
 * Glynn, Commun. ACM 31, 1988). About 60 times the root of the mean are kept, each with a proven relative error, which
 * a library's density does not state.
 */
public final class PoissonWeights {
    private final long first;
    private final double[] weights;
    private final double[] from; // the sum of each weight and those after it

    /** For a mean that may have been rounded twice. */
    public PoissonWeights(double mean) {
        long mode = (long) mean;
        long low = Math.max(0, mode - (long) (31 * Math.sqrt(mean)) - 1);
        double[] all = new double[(int) (last(mean) - low + 1)];
        int centre = (int) (mode - low);
        all[centre] = 1;
        int begin = centre;
        while (begin > 0 && all[begin] > Rounding.NEGLIGIBLE) {
            all[begin - 1] = all[begin] * ((low + begin) / mean);
            begin--;
        }
        int end = centre;
        while (end + 1 < all.length && all[end] > Rounding.NEGLIGIBLE && mean > 0) {
            all[end + 1] = all[end] * (mean / (low + end + 1));
            end++;
        }
        first = low + begin;
        weights = Arrays.copyOfRange(all, begin, end + 1);
        double sum = Arrays.stream(weights).sum();
        from = new double[weights.length + 1];
        for (int i = weights.length - 1; i >= 0; i--) {
            weights[i] /= sum;
            from[i] = from[i + 1] + weights[i];
        }
    }

    /** A count whose chance of being passed is negligible, by Bernstein's inequality. */
    public static double last(double mean) {
        return Math.ceil(mean + 31 * Math.sqrt(mean) + 320);
    }

    /** The least count that is kept. */
    public long first() {
        return first;
    }

    /** The greatest count that is kept. */
    public long last() {
        return first + weights.length - 1;
    }

    /** The first count that is passed with no more than about this chance. */
    public long lastAbove(double chance) {
        long count = first;
        while (atLeast(count + 1) > chance) {
            count++;
        }
        return count;
    }

    /** 0 for a count that is not kept. */
    public double weight(long count) {
        return count < first || count > last() ? 0 : weights[(int) (count - first)];
    }

    /** The chance of this count or more. */
    public double atLeast(long count) {
        return from[(int) Math.max(0, Math.min(weights.length, count - first))];
    }

    /** The error, as in {@link Rounding}, of a weight or of a sum of them. */
    public double error() {
        return 10.0 * (weights.length + 1) * Rounding.UNIT;
    }

    /** {@link #weight} with its bounds, for a count that is kept. */
    public Moment bounds(long count) {
        return Rounding.bounds(weight(count), error(), 0);
    }

    /** A bound on the chance of more than this count. */
    public double past(long count) {
        return Rounding.bounds(atLeast(count + 1), error(), Rounding.LOST).upper();
    }
}
