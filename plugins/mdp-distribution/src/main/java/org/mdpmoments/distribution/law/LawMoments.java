package org.mdpmoments.distribution.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * The raw moments of a computed law, summed from its chances, so that they can be held against an evaluator's. Only
 * the two far tails are not summed: Cauchy and Schwarz bound them by an evaluator's moment of twice the order.
 */
public final class LawMoments {
    private static final int POINTS = 4000;
    private static final Rational TAIL = Rational.of(1, 1_000_000_000_000L);

    private LawMoments() {}

    /** E[R] to E[R^order]; {@code evaluated} gives an evaluator's moments up to an order. */
    public static List<Moment> of(Law law, int order, Optional<Moments> hint, IntFunction<Moments> evaluated) {
        Sampling sampling = law.sampling(POINTS, TAIL, hint);
        List<Rational> points = sampling.points();
        int last = points.size() - 1;
        List<Moment> from = new ArrayList<>(); // P(R >= point)
        List<Moment> above = new ArrayList<>();
        for (Rational point : points) {
            from.add(rough(law.chanceSoFar(Measure.ABOVE, point, true)));
            above.add(rough(law.chanceSoFar(Measure.ABOVE, point, false)));
        }
        Moment outside = law.chanceSoFar(Measure.AT_MOST, points.get(0), true).add(above.get(last));
        List<Moment> raw = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            // Summation by parts gives the mean of the power of the return clamped to the points.
            Moment sum = Moment.of(points.get(0).pow(k));
            for (int i = 0; i < last; i++) {
                Moment between = Law.spanning(above.get(i), from.get(i + 1));
                sum = sum.add(rise(points.get(i), points.get(i + 1), k, between));
            }
            if (outside.upper() > 0) {
                double edge = Math.max(
                        points.get(0).abs().doubleValue(),
                        points.get(last).abs().doubleValue());
                double square = evaluated.apply(2 * order).raw(2 * k).upper();
                double clamping = Math.sqrt(outside.upper() * square) + outside.upper() * Math.pow(edge, k);
                sum = sum.add(Moment.around(0, 1.01 * clamping));
            }
            raw.add(sum);
        }
        return raw;
    }

    /** Long fractions would make the sum slow, and it has bounds anyway. */
    private static Moment rough(Moment chance) {
        boolean isLong = chance.exact()
                .filter(exact -> exact.denominator().bitLength() > 256)
                .isPresent();
        return isLong ? Moment.within(chance.value(), chance.lower(), chance.upper()) : chance;
    }

    /** The integral of the derivative of x^k times a chance that is known only within bounds; 0 splits the signs. */
    private static Moment rise(Rational from, Rational to, int k, Moment chance) {
        return from.signum() < 0 && to.signum() > 0
                ? rise(from, Rational.ZERO, k, chance).add(rise(Rational.ZERO, to, k, chance))
                : chance.multiply(to.pow(k).subtract(from.pow(k)));
    }
}
