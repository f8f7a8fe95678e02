package org.mdpmoments.solve;

import java.util.List;
import java.util.SortedMap;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Threshold;

/**
 * The whole distribution of the return R from the start, under one policy. Every figure is exact or has bounds, and is
 * computed when it is asked for. For one thread at a time.
 */
public interface ReturnDistribution {
    /**
     * P(R &le; x) at some points.
     *
     * @param isSteps whether the return takes no other value from the first point to the last
     */
    record Table(SortedMap<Rational, Moment> atMost, boolean isSteps) {}

    /** The chance that the return meets the condition. */
    Moment chance(Threshold condition);

    /** P(R &le; x). */
    default Moment atMost(Rational x) {
        return chance(Threshold.atMost(x));
    }

    /** P(R &gt; x). */
    default Moment above(Rational x) {
        return chance(new Threshold(Threshold.Relation.ABOVE, x));
    }

    /** The least x with P(R &le; x) &ge; share. */
    Moment quantile(Rational share);

    /** The same for a share written as a decimal. */
    default Moment quantile(double share) {
        return quantile(Rational.ofDecimal(share));
    }

    /** The mean of the worst share of runs (CVaR): the highest costs or the lowest rewards. */
    Moment meanOfWorst(Rational share);

    /** The same for a share written as a decimal. */
    default Moment meanOfWorst(double share) {
        return meanOfWorst(Rational.ofDecimal(share));
    }

    /**
     * The distribution function at up to this many points, leaving out this share of the runs at either end. Its bounds
     * are not narrowed point by point.
     */
    Table table(int mostPoints, Rational tail);

    /** E[R] to E[R^order], summed from the chances, as a check on them. */
    List<Moment> rawMoments(int order);

    /** The same law, which refuses as a limit whatever would take more than a second or two. */
    ReturnDistribution whereCheap();

    /** The method that computes it, as an engine's id. */
    String engineId();

    /** What the user should know about the figures. */
    List<String> notes();
}
