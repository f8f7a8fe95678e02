package org.mdpmoments.distribution.law;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Counts;
import org.mdpmoments.distribution.flow.LayeredCounts;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.solve.Moment;

/**
 * A return that is a count plus an offset, in units of a lattice.
 *
 * @param first a count near which the mass begins
 */
record LatticeTails(Counts counts, Lattice lattice, long offset, long first) implements Tails {
    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        if (measure.isChance()) {
            return counts.at(measure, (justBelow ? lattice.ceil(point) - 1 : lattice.floor(point)) - offset);
        }
        long position = measure.isUpper() ? lattice.ceil(point) : lattice.floor(point);
        Moment whole = counts.at(measure, position - offset).multiply(lattice.unit());
        Rational between = lattice.valueOf(position).subtract(point).abs();
        return between.isZero()
                ? whole
                : whole.add(at(measure.isUpper() ? Measure.ABOVE : Measure.AT_MOST, point, false)
                        .multiply(between));
    }

    @Override
    public Moment total() {
        return counts.total();
    }

    @Override
    public Rational valueAt(long position) {
        return lattice.valueOf(position + first + offset);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public boolean refine() {
        return counts.refine();
    }

    @Override
    public void requireReach(double size) {
        if (counts instanceof LayeredCounts layered) {
            layered.requireReach(size / lattice.unit().doubleValue() - offset);
        }
    }
}
