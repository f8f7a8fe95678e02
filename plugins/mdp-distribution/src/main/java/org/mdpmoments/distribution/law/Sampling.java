package org.mdpmoments.distribution.law;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.solve.Moment;

/**
 * Where a law is sampled for a curve.
 *
 * @param points ascending
 * @param everyValue whether the return takes no other value from the first point to the last
 */
public record Sampling(List<Rational> points, boolean everyValue) {
    /** At most so many points, which leave out at most the share {@code tail} on either side. */
    static Sampling of(Enclosure laws, int most, Rational tail) {
        BoundingLaw high = laws.high();
        long before = laws.low().positionBelow(tail);
        Rational from = laws.low().tails().valueAt(before);
        long last = high.positionAbove(Rational.ONE.subtract(tail));
        Rational to = high.tails().valueAt(last);
        boolean discrete = laws.rounding().isEmpty() && high.tails().isDiscrete();
        if (discrete) {
            List<Rational> values = new ArrayList<>();
            long first = high.positionBelow(tail);
            if (addValues(high, Probe.at(high, first), Probe.at(high, last), most, values)) {
                return new Sampling(values, true);
            }
        }
        double spacing = to.subtract(from).doubleValue() / Math.max(1, most - 3);
        Lattice grid = Lattice.atLeast(spacing);
        Rational first =
                grid.unit().multiply(Rational.of(from.divide(grid.unit()).floor()));
        long count = grid.ceil(to.subtract(first));
        Rational unit = grid.unit();
        return new Sampling(
                LongStream.rangeClosed(0, count)
                        .mapToObj(i -> first.add(unit.multiply(Rational.of(i))))
                        .toList(),
                false);
    }

    /** Adding nothing changes no sum, so two positions with the same smaller tail have no value between them. */
    private record Probe(long position, Moment atMost, Moment above) {
        static Probe at(BoundingLaw side, long position) {
            Rational point = side.tails().valueAt(position);
            return new Probe(position, side.at(Measure.AT_MOST, point, false), side.at(Measure.ABOVE, point, false));
        }

        boolean isLevelWith(Probe later) {
            return later.atMost.value() <= 0.5
                    ? atMost.value() == later.atMost.value()
                    : above.value() == later.above.value();
        }
    }

    /** Adds the values after one position and up to another; false as soon as they are too many. */
    private static boolean addValues(BoundingLaw side, Probe after, Probe upTo, int most, List<Rational> values) {
        if (after.isLevelWith(upTo)) {
            return true;
        }
        if (upTo.position - after.position == 1) {
            values.add(side.tails().valueAt(upTo.position));
            return values.size() <= most;
        }
        Probe middle = Probe.at(side, after.position + (upTo.position - after.position) / 2);
        return addValues(side, after, middle, most, values) && addValues(side, middle, upTo, most, values);
    }
}
