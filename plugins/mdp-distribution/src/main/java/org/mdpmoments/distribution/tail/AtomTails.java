package org.mdpmoments.distribution.tail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** Values whose chances are known as fractions. */
public final class AtomTails implements Tails {
    private final List<Rational> values = new ArrayList<>();
    private final List<Rational> mass =
            new ArrayList<>(List.of(Rational.ZERO)); // of the values before each, and of all
    private final List<Rational> mean = new ArrayList<>(List.of(Rational.ZERO)); // likewise, times the value

    /** Adds a value above all the others. */
    public void add(Rational value, Rational chance) {
        mass.add(mass.get(values.size()).add(chance));
        mean.add(mean.get(values.size()).add(chance.multiply(value)));
        values.add(value);
    }

    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        int found = Collections.binarySearch(values, point);
        int before = found < 0 ? -found - 1 : justBelow ? found : found + 1;
        Rational chance = part(mass, before, measure);
        return Moment.of(
                measure.isChance()
                        ? chance
                        : part(mean, before, measure)
                                .subtract(point.multiply(chance))
                                .abs());
    }

    private Rational part(List<Rational> sums, int before, Measure measure) {
        return measure.isUpper() ? sums.get(values.size()).subtract(sums.get(before)) : sums.get(before);
    }

    @Override
    public Moment total() {
        return Moment.of(mass.get(values.size()));
    }

    @Override
    public Rational valueAt(long position) {
        int nearest = (int) Math.max(0, Math.min(values.size() - 1, position));
        return (values.isEmpty() ? Rational.ZERO : values.get(nearest)).add(Rational.of(position - nearest));
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
