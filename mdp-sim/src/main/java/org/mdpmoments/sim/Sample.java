package org.mdpmoments.sim;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.tally.CentralSums;
import org.mdpmoments.sim.tally.Tally;

/**
 * The figures of two or more simulated returns. Orders count from 1.
 *
 * <p>Standard errors of central moments come from the delta method. A return within the {@link #resolution} of a
 * threshold counts as equal to it. The interval of a CVaR is unbounded with fewer than ten runs in the tail.
 */
public final class Sample {
    private final Tally tally;
    private final int order;
    private final Direction direction;
    private final boolean mayHideRareOutcomes;
    private final Ranks ranks;

    Sample(Tally tally, int order, Direction direction, boolean mayHideRareOutcomes) {
        this.tally = tally;
        this.order = order;
        this.direction = direction;
        this.mayHideRareOutcomes = mayHideRareOutcomes;
        ranks = new Ranks(tally.sketch.bins(Bin::new));
    }

    /** The number of returns. */
    public long size() {
        return tally.finished;
    }

    /** The number of moments that were estimated; asking for another is an {@link IllegalArgumentException}. */
    public int order() {
        return order;
    }

    /** E[R^k]. */
    public Estimate raw(int k) {
        requireOrder(k);
        return new Estimate(tally.moments.raw.moment(k), tally.moments.raw.standardError(k));
    }

    /** E[(R - mean)^k], about the sample's own mean and divided by its size. */
    public Estimate central(int k) {
        requireOrder(k);
        CentralSums sums = tally.moments.central;
        int bits = k * sums.exponent();
        return new Estimate(Math.scalb(sums.moment(k), bits), k == 1 ? 0 : Math.scalb(sums.standardError(k), bits));
    }

    private void requireOrder(int k) {
        if (k < 1 || k > order) {
            throw new IllegalArgumentException("moment " + k + " was not simulated; orders 1 to " + order + " were");
        }
    }

    public Estimate mean() {
        return raw(1);
    }

    public Estimate variance() {
        return central(2);
    }

    public double min() {
        return bins().get(0).low();
    }

    public double max() {
        return bins().get(bins().size() - 1).high();
    }

    /** The least value with at least this share of the returns at or below it. The interval includes its bin. */
    public Interval quantile(double share) {
        requireShare(share);
        return ranks.quantile(share);
    }

    /**
     * The conditional value at risk: the mean of the worst returns, which are the lowest rewards or the highest costs.
     * The interval includes the widths of the bins.
     *
     * @param share how many count as the worst, such as 0.05
     */
    public Interval cvar(double share) {
        return cvar(share, Interval.Z);
    }

    Interval cvar(double share, double critical) {
        requireShare(share);
        return ranks.tailMean(share, direction == Direction.MIN, critical);
    }

    /** How far rounding, and ending discounted runs early, may have moved a return. */
    public double resolution() {
        return tally.rounding + 2 * tally.bias + 2 * Math.ulp(Math.max(-min(), max()));
    }

    private static void requireShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new InputException("a share of the returns must be above 0 and at most 1, not " + share);
        }
    }

    /** P(R &ge; threshold), counted run by run, for one of {@link Simulator#withThresholds}. */
    public Interval atLeast(double threshold) {
        return Interval.ofShare(tally.atLeast[position(threshold)], size());
    }

    /** P(R &le; threshold), counted run by run, for one of {@link Simulator#withThresholds}. */
    public Interval atMost(double threshold) {
        return Interval.ofShare(tally.atMost[position(threshold)], size());
    }

    private int position(double threshold) {
        for (int i = 0; i < tally.thresholds.length; i++) {
            if (tally.thresholds[i] == threshold) {
                return i;
            }
        }
        throw new IllegalArgumentException("the threshold " + threshold + " was not given to the simulator");
    }

    /**
     * All that is known of the distribution: at most 4,096 bins in rising order, with exact counts, each from its least
     * return to its greatest. With no more distinct returns than that, each has a bin of its own.
     */
    public List<Bin> bins() {
        return ranks.bins();
    }

    /** The histogram from the least return to the greatest. */
    public List<Bin> histogram(int maxBars) {
        return histogram(maxBars, min(), max());
    }

    /**
     * At most {@code maxBars} bars that cover a range: one for each value if there are that few, and otherwise bars of
     * one round width, each with its low end and without its high end. Returns beyond the bars are left out.
     */
    public List<Bin> histogram(int maxBars, double from, double to) {
        if (maxBars < 2 || !Double.isFinite(from) || !Double.isFinite(to) || from > to) {
            throw new InputException("a histogram needs at least 2 bars and a finite range, not " + maxBars + " from "
                    + from + " to " + to);
        }
        return RoundBars.of(ranks, maxBars, from, to);
    }

    @Override
    public String toString() {
        return "Sample[" + NumberText.count(size(), "return") + ", mean " + mean()
                + (order > 1 ? ", variance " + variance() : "") + "]";
    }

    Tally tally() {
        return tally;
    }

    /** False only if the runs took every transition that a run can take, many times. */
    public boolean mayHideRareOutcomes() {
        return mayHideRareOutcomes;
    }
}
