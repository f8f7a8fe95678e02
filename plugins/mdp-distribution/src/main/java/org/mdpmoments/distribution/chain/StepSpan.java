package org.mdpmoments.distribution.chain;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.model.Distribution;

/**
 * How far a step's pay can go, up to rounding. An unbounded law passes its ends with a negligible chance.
 *
 * @param usual the size of a pay that is not rare
 */
public record StepSpan(double least, double greatest, double usual, boolean bounded) {
    static final StepSpan NONE = new StepSpan(0, 0, 0, true);

    /** Of one pay. */
    public static StepSpan of(StepPay pay) {
        double constant = pay.constant().doubleValue();
        StepSpan sum = new StepSpan(constant, constant, Math.abs(constant), true);
        for (StepPay.Term term : pay.terms()) {
            double factor = term.factor().doubleValue();
            double low = factor * term.function().low(Rounding.NEGLIGIBLE);
            double high = factor * term.function().high(Rounding.NEGLIGIBLE);
            boolean bounded =
                    term.law().least().isPresent() && term.law().greatest().isPresent();
            sum = new StepSpan(
                    sum.least + Math.min(low, high),
                    sum.greatest + Math.max(low, high),
                    sum.usual
                            + (bounded
                                    ? Math.max(Math.abs(low), Math.abs(high))
                                    : Math.abs(factor) * usual(term.law())),
                    sum.bounded && bounded);
        }
        return sum;
    }

    /** A law that is seldom far from 0 is measured by the times that it is. */
    private static double usual(Distribution law) {
        List<Rational> moments = law.moments(2);
        return law.least().equals(Optional.of(Rational.ZERO))
                ? moments.get(2).divide(moments.get(1)).doubleValue()
                : Math.sqrt(moments.get(2).doubleValue());
    }

    StepSpan union(StepSpan other) {
        return new StepSpan(
                Math.min(least, other.least),
                Math.max(greatest, other.greatest),
                Math.max(usual, other.usual),
                bounded && other.bounded);
    }

    /** The larger size of the two ends. */
    public double largest() {
        return Math.max(greatest, -least);
    }
}
