package org.mdpmoments.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Moment;

/** The computed distributions of some policies, in the form that {@link SimulatedLaws} gives the simulated ones. */
final class ComputedLaws {
    private static final int MOST_SPIKES = 100;
    private static final int BARS = 70;
    private static final int CURVE_POINTS = 300;
    private static final int MOST_VALUES = 4000;
    private static final double MOST_WIDTH = 0.05;
    private static final double VISIBLE_DROP = 0.95;
    private static final Rational CURVE_TAIL = Rational.of(1, 1_000_000);
    private static final Rational HIDDEN_TAIL = Rational.of(3, 1000);

    private final boolean cost;
    private final boolean spikes;
    private final double from;
    private final double to;
    private final Rational width;

    /** A law with its curve, and the range that holds nearly all of it. */
    record Drawn(ReturnLaw law, Curve curve, double low, double high) {
        static Drawn of(ReturnLaw law) {
            Moment high = law.quantile(Rational.ONE.subtract(HIDDEN_TAIL));
            Moment low = law.quantile(HIDDEN_TAIL);
            if (law.rounding().isPresent() && high.upper() - high.lower() > MOST_WIDTH * (high.upper() - low.lower())) {
                throw new LimitException("the bounds that a second's work gives are too wide to draw");
            }
            Curve curve =
                    law.curve(high.isExact() && law.rounding().isEmpty() ? MOST_VALUES : CURVE_POINTS, CURVE_TAIL);
            return new Drawn(law, curve, low.lower(), high.upper());
        }

        List<Rational> values() {
            return curve.points().stream().map(Curve.Point::x).toList();
        }
    }

    ComputedLaws(Collection<Drawn> laws, boolean cost) {
        this.cost = cost;
        from = laws.stream().mapToDouble(Drawn::low).min().orElseThrow();
        to = laws.stream().mapToDouble(Drawn::high).max().orElseThrow();
        spikes = laws.stream()
                .allMatch(drawn -> drawn.curve.isSteps() && shown(drawn).size() <= MOST_SPIKES);
        double rough = Math.max((to - from) / BARS, Double.MIN_NORMAL);
        Rational round = Rational.of(BigDecimal.valueOf(rough).round(new MathContext(1, RoundingMode.UP)));
        Drawn first = laws.iterator().next();
        // A bar must span a whole number of the steps between values, or the bars would alternate in height.
        List<Rational> values = first.curve.isSteps() ? first.values() : List.of();
        width = IntStream.range(1, values.size())
                .mapToObj(i -> values.get(i).subtract(values.get(i - 1)))
                .min(Rational::compareTo)
                .map(gap -> gap.multiply(
                        Rational.of(round.divide(gap).negate().floor().negate())))
                .orElse(round);
    }

    /** The positions of the values that get a spike: all of a few, and otherwise those in the range. */
    private List<Integer> shown(Drawn drawn) {
        List<Rational> values = drawn.values();
        return IntStream.range(0, values.size())
                .filter(i -> values.size() <= MOST_SPIKES / 4
                        || (values.get(i).doubleValue() >= from && values.get(i).doubleValue() <= to))
                .boxed()
                .toList();
    }

    Map<String, Object> describe(Drawn drawn) {
        return JsonWriter.tree(
                "computed", true,
                "rounded", drawn.law.rounding().isPresent(),
                "bars", spikes ? spikes(drawn) : bars(drawn.law),
                "steps", drawn.curve.isSteps(),
                "tail", tail(drawn));
    }

    private List<List<Double>> spikes(Drawn drawn) {
        List<List<Double>> bars = new ArrayList<>();
        for (int i : shown(drawn)) {
            Curve.Point point = drawn.curve.points().get(i);
            double x = point.x().doubleValue();
            Moment atLeast = drawn.law.chance(Threshold.atLeast(point.x()));
            bars.add(List.of(x, x, Math.max(0, atLeast.value() - point.above().value())));
        }
        return bars;
    }

    private List<List<Double>> bars(ReturnLaw law) {
        List<List<Double>> bars = new ArrayList<>();
        Rational low = width.multiply(
                Rational.of(Rational.ofDecimal(from).divide(width).floor()));
        while (bars.isEmpty() || (low.doubleValue() <= to && bars.size() <= 2 * BARS)) {
            Rational high = low.add(width);
            double share = law.chance(Threshold.atLeast(low)).value()
                    - law.chance(Threshold.atLeast(high)).value();
            bars.add(List.of(low.doubleValue(), high.doubleValue(), Math.max(0, share)));
            low = high;
        }
        return bars;
    }

    /**
     * From the best value to the worst: each with the chance of it or worse, and the bounds on that if they can be seen.
     * Of many values, only those at which the curve has visibly dropped are kept, each with the one before it.
     */
    private List<List<Double>> tail(Drawn drawn) {
        List<Rational> values = drawn.values();
        List<List<Double>> all = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Rational x = values.get(cost ? i : values.size() - 1 - i);
            Moment chance = Figure.chance(drawn.law.chance(cost ? Threshold.atLeast(x) : Threshold.atMost(x)));
            boolean tooGood = values.size() > MOST_SPIKES / 4 && (cost ? x.doubleValue() < from : x.doubleValue() > to);
            if (chance.lower() >= CURVE_TAIL.doubleValue() && !tooGood) {
                all.add(
                        drawn.law.rounding().isEmpty()
                                ? List.of(x.doubleValue(), chance.value())
                                : List.of(x.doubleValue(), chance.value(), chance.lower(), chance.upper()));
            }
        }
        List<List<Double>> kept = new ArrayList<>();
        double level = Double.POSITIVE_INFINITY;
        for (int i = 0; i < all.size(); i++) {
            double next = i + 1 < all.size() ? all.get(i + 1).get(1) : 0;
            if (all.size() <= CURVE_POINTS || i == 0 || next < VISIBLE_DROP * level) {
                kept.add(all.get(i));
                level = all.get(i).get(1);
            }
        }
        return kept;
    }
}
