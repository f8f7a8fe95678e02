package org.mdpmoments.distribution.law;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.solve.Moment;

/** A return whose values and their chances are all known as fractions. */
final class AtomTails implements Tails {
    private final Rational[] values;
    private final Rational[] mass; // of the values before each, and of all
    private final Rational[] mean; // likewise, times the value

    AtomTails(SortedMap<Rational, Rational> chances) {
        values = chances.keySet().toArray(new Rational[0]);
        mass = new Rational[values.length + 1];
        mean = new Rational[values.length + 1];
        mass[0] = Rational.ZERO;
        mean[0] = Rational.ZERO;
        int i = 0;
        for (Map.Entry<Rational, Rational> atom : chances.entrySet()) {
            mass[i + 1] = mass[i].add(atom.getValue());
            mean[i + 1] = mean[i].add(atom.getValue().multiply(atom.getKey()));
            i++;
        }
    }

    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        int found = Arrays.binarySearch(values, point);
        int before = found < 0 ? -found - 1 : justBelow ? found : found + 1;
        Rational above = mass[values.length].subtract(mass[before]);
        return Moment.of(
                switch (measure) {
                    case AT_MOST -> mass[before];
                    case ABOVE -> above;
                    case SHORTFALL -> point.multiply(mass[before]).subtract(mean[before]);
                    case EXCESS -> mean[values.length].subtract(mean[before]).subtract(point.multiply(above));
                });
    }

    @Override
    public Moment total() {
        return Moment.of(mass[values.length]);
    }

    @Override
    public Rational valueAt(long position) {
        int nearest = (int) Math.max(0, Math.min(values.length - 1, position));
        return (values.length == 0 ? Rational.ZERO : values[nearest]).add(Rational.of(position - nearest));
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
