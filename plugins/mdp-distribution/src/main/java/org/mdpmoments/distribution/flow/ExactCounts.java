package org.mdpmoments.distribution.flow;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** The law of a layered walk in fractions, as far as an allowance goes. Here the upper side may be a difference. */
final class ExactCounts {
    private final ExactFlow flow;
    private final long lastChange;
    private final Allowance allowance;
    private final Supplier<Remainder> remainder;
    private final TreeMap<Long, Sums> sums =
            new TreeMap<>(Map.of(Long.MIN_VALUE, new Sums(Rational.ZERO, Rational.ZERO)));
    private final Map<Measure, Optional<Rational>> whole = new EnumMap<>(Measure.class);

    /** P(N &le; k) and E[N; N &le; k]. */
    private record Sums(Rational mass, Rational mean) {}

    ExactCounts(LayeredWalk walk, Allowance allowance, Supplier<Remainder> remainder) {
        flow = new ExactFlow(walk, allowance);
        lastChange = walk.timetable().lastChange();
        this.allowance = allowance;
        this.remainder = remainder;
    }

    /** Empty where the allowance does not reach, or an evaluator gave only bounds. */
    Optional<Rational> at(Measure measure, long point) {
        if (!reach(measure.isUpper() ? Math.max(point, lastChange) : point)) {
            return Optional.empty();
        }
        Sums below = upTo(point);
        Rational k = Rational.of(point);
        return switch (measure) {
            case AT_MOST -> Optional.of(below.mass);
            case SHORTFALL -> Optional.of(k.multiply(below.mass).subtract(below.mean));
            case ABOVE -> whole(measure).map(total -> total.subtract(below.mass));
            case EXCESS ->
                at(Measure.ABOVE, point)
                        .flatMap(above -> whole(measure)
                                .map(mean -> mean.subtract(below.mean).subtract(k.multiply(above))));
        };
    }

    private Sums upTo(long point) {
        return sums.headMap(point, true).lastEntry().getValue();
    }

    private boolean reach(long point) {
        while (flow.layer() < point && !flow.waiting().isEmpty()) {
            if (!allowance.covers(1)) {
                return false;
            }
            Rational arrived = flow.advance();
            if (!arrived.isZero()) {
                Sums last = sums.lastEntry().getValue();
                allowance.spend(2, arrived);
                sums.put(
                        flow.layer(),
                        new Sums(last.mass.add(arrived), last.mean.add(arrived.multiply(Rational.of(flow.layer())))));
            }
        }
        return true;
    }

    /** The total chance for ABOVE, and the mean for EXCESS. */
    private Optional<Rational> whole(Measure measure) {
        return whole.computeIfAbsent(measure, unused -> {
            Sums last = sums.lastEntry().getValue();
            Moment above = flow.beyond(Measure.ABOVE, remainder.get());
            return measure == Measure.ABOVE
                    ? above.exact().map(last.mass::add)
                    : flow.beyond(measure, remainder.get())
                            .add(above.multiply(Rational.of(flow.layer())))
                            .exact()
                            .map(last.mean::add);
        });
    }
}
