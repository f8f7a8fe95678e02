package org.mdpmoments.distribution.tail;

import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** The law of {@code offset + factor * X}, from that of X. */
record AffineTails(Tails inner, Rational offset, Rational factor) implements Tails {
    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        boolean mirrored = factor.signum() < 0;
        Moment found = inner.at(
                mirrored ? measure.opposite() : measure, point.subtract(offset).divide(factor), justBelow != mirrored);
        return measure.isChance() ? found : found.multiply(factor.abs());
    }

    @Override
    public Moment total() {
        return inner.total();
    }

    @Override
    public Rational valueAt(long position) {
        return offset.add(factor.multiply(inner.valueAt(factor.signum() * position)));
    }

    @Override
    public boolean isDiscrete() {
        return inner.isDiscrete();
    }

    @Override
    public boolean refine(boolean tie) {
        return inner.refine(tie);
    }

    @Override
    public void requireReach(double point) {
        inner.requireReach((point - offset.doubleValue()) / factor.doubleValue());
    }
}
