package org.mdpmoments.distribution.tail;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.solve.Moment;

/** The law of a whole number, from its measures at whole points. */
public interface CountTails extends Tails {
    /** The whole numbers. */
    Lattice COUNTS = new Lattice(Rational.ONE);

    Moment at(Measure measure, long point);

    @Override
    default Moment at(Measure measure, Rational point, boolean justBelow) {
        if (measure.isChance()) {
            return at(measure, justBelow ? COUNTS.ceil(point) - 1 : COUNTS.floor(point));
        }
        long whole = measure.isUpper() ? COUNTS.ceil(point) : COUNTS.floor(point);
        Rational between = Rational.of(whole).subtract(point).abs();
        Measure slope = measure.isUpper() ? Measure.ABOVE : Measure.AT_MOST;
        return at(measure, whole)
                .add(between.isZero() ? Moment.ZERO : at(slope, point, false).multiply(between));
    }

    @Override
    default Rational valueAt(long position) {
        return Rational.of(position);
    }

    @Override
    default boolean isDiscrete() {
        return true;
    }
}
