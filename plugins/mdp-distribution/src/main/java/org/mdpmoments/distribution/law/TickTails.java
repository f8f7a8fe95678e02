package org.mdpmoments.distribution.law;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.LayeredCounts;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.solve.Moment;

/**
 * A return that is the time of the N-th tick of a Poisson clock. It is at most x just if N is at most the number K of
 * ticks up to x, and it passes x by (N - K) ticks on average, so each measure is a Poisson mixture of that of N.
 */
record TickTails(LayeredCounts ticks, Rational rate) implements Tails {
    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        if (point.signum() > 0) {
            Moment mixed = ticks.mixed(measure, rate.multiply(point));
            return measure.isChance() ? mixed : mixed.multiply(rate.reciprocal());
        }
        if (measure.isChance()) {
            return ticks.at(measure, point.isZero() && !justBelow ? 0 : -1);
        }
        return measure.isUpper()
                ? ticks.at(measure, 0).multiply(rate.reciprocal()).subtract(total().multiply(point))
                : Moment.ZERO;
    }

    @Override
    public Moment total() {
        return ticks.total();
    }

    @Override
    public Rational valueAt(long position) {
        return Rational.of(position).divide(rate);
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public void requireReach(double size) {
        ticks.requireReach(size * rate.doubleValue());
    }
}
