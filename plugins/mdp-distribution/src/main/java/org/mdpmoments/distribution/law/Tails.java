package org.mdpmoments.distribution.law;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.solve.Moment;

/** The law of one return, as one method computes it. Runs that miss the target count on neither side. */
interface Tails {
    /**
     * A measure at a point.
     *
     * @param justBelow whether to take the limit from below, so that a return equal to the point counts as above it
     */
    Moment at(Measure measure, Rational point, boolean justBelow);

    /** The chance of all the runs that count. */
    Moment total();

    /** Ascending points to search along, from about where the mass begins. A discrete law has no other values. */
    Rational valueAt(long position);

    boolean isDiscrete();

    /** Works harder from now on, so that bounds get narrower; false if it cannot. */
    default boolean refine() {
        return false;
    }

    /** Throws a {@code TooFarException} at once if a point about this far from 0 could not be reached. */
    default void requireReach(double size) {}

    /** The law of the negative. */
    default Tails mirrored() {
        Tails inner = this;
        return new Tails() {
            @Override
            public Moment at(Measure measure, Rational point, boolean justBelow) {
                Measure opposite =
                        switch (measure) {
                            case AT_MOST -> Measure.ABOVE;
                            case ABOVE -> Measure.AT_MOST;
                            case SHORTFALL -> Measure.EXCESS;
                            case EXCESS -> Measure.SHORTFALL;
                        };
                return inner.at(opposite, point.negate(), !justBelow);
            }

            @Override
            public Moment total() {
                return inner.total();
            }

            @Override
            public Rational valueAt(long position) {
                return inner.valueAt(-position).negate();
            }

            @Override
            public boolean isDiscrete() {
                return inner.isDiscrete();
            }

            @Override
            public boolean refine() {
                return inner.refine();
            }

            @Override
            public void requireReach(double size) {
                inner.requireReach(size);
            }
        };
    }
}
