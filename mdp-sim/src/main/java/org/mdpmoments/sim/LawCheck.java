package org.mdpmoments.sim;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.ReturnDistribution;

/**
 * Holds a computed distribution function against the runs. By Dvoretzky, Kiefer and Wolfowitz, with Massart's (1990)
 * constant, the share of n runs at or below x is off by more than sqrt(ln(2 / level) / 2n) for some x with a chance of
 * at most the level, whatever the law.
 */
final class LawCheck {
    /** Agreement needs the band and the average width of the computed bounds to add up to less than this. */
    private static final double MAX_WIDTH = 0.1;

    private static final int DIGITS = 4;

    private LawCheck() {}

    /** Compares the two at each point. The level is the chance of a disagreement for a law that is right. */
    static Check of(ReturnDistribution.Table table, Sample sample, double level) {
        List<Map.Entry<Rational, Moment>> points = List.copyOf(table.atMost().entrySet());
        double band = Math.sqrt(Math.log(2 / level) / (2 * (double) sample.size()));
        double blur = 2 * sample.resolution();
        double widths = 0;
        for (int i = 0; i < points.size(); i++) {
            double x = points.get(i).getKey().doubleValue();
            Moment computed = points.get(i).getValue();
            double next = table.isSteps() && i + 1 < points.size()
                    ? points.get(i + 1).getKey().doubleValue()
                    : x;
            // A return within the rounding of x may lie on either side of it, unless x is a step.
            boolean clear = next - x > 2 * blur;
            double least = share(sample, bin -> bin.high() <= (clear ? x + blur : x - blur));
            double most = share(sample, bin -> bin.low() <= x + blur);
            if (computed.lower() > most + band || computed.upper() < least - band) {
                return Check.disagree("P(return <= " + NumberText.rounded(x, 2 * DIGITS) + ") is computed as "
                        + NumberText.rounded(computed.value(), DIGITS) + " and simulated as "
                        + NumberText.rounded(most, DIGITS));
            }
            if (clear && share(sample, bin -> bin.low() > x + blur && bin.high() < next - blur) > 0) {
                return Check.disagree("a run returned a value between " + NumberText.rounded(x, 2 * DIGITS) + " and "
                        + NumberText.rounded(next, 2 * DIGITS) + ", where the computed distribution has none");
            }
            widths += (computed.upper() - computed.lower()) / points.size();
        }
        String margin = NumberText.rounded(band + widths, 2);
        return !points.isEmpty() && band + widths <= MAX_WIDTH
                ? Check.agree("the computed distribution agrees with the runs at "
                        + NumberText.count(points.size(), "point") + ", to within about " + margin)
                : Check.inconclusive("the runs and the bounds test the distribution only to within " + margin);
    }

    private static double share(Sample sample, Predicate<Bin> counted) {
        return (double) sample.bins().stream()
                        .filter(counted)
                        .mapToLong(Bin::count)
                        .sum()
                / (double) sample.size();
    }

    /** Holds E[R], E[R^2], ..., as summed from a computed distribution, against an evaluator's. */
    static Check ofMoments(List<Moment> summed, Moments evaluated) {
        double widest = 0;
        for (int k = 1; k <= summed.size(); k++) {
            Moment gap = summed.get(k - 1).subtract(evaluated.raw(k));
            if (gap.certainSign() != 0) {
                return Check.disagree("raw moment " + k + " of the computed distribution is off the evaluator's by "
                        + NumberText.of(gap.toDecimal(3).abs()));
            }
            double spread = evaluated.order() < 2 ? 0 : Math.pow(evaluated.standardDeviation(), k);
            double scale = Math.max(Math.abs(evaluated.raw(k).value()), spread);
            widest = Math.max(widest, (gap.upper() - gap.lower()) / (scale > 0 ? scale : 1));
        }
        return widest <= MAX_WIDTH
                ? Check.agree("the moments of the computed distribution agree with the evaluator's up to order "
                        + summed.size())
                : Check.inconclusive("the moments of the computed distribution are too vague to test");
    }
}
