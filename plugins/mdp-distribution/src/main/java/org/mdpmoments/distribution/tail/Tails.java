package org.mdpmoments.distribution.tail;

import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** The law of one number, as one method computes it. Runs that miss the target count on neither side. */
public interface Tails {
    /**
     * A measure at a point.
     *
     * @param justBelow whether to take the limit from below, so that a value equal to the point counts as above it
     */
    Moment at(Measure measure, Rational point, boolean justBelow);

    /** The chance of all the runs that count. */
    default Moment total() {
        return Moment.ONE;
    }

    /** Ascending points to search along, from about where the mass begins. A discrete law has no other values. */
    Rational valueAt(long position);

    boolean isDiscrete();

    /** Works harder from now on, so that bounds get narrower, or to settle a tie; false if it cannot. */
    default boolean refine(boolean tie) {
        return false;
    }

    /** Refuses at once, as a limit, if this point could not be reached. */
    default void requireReach(double point) {}

    /** The law of {@code offset + factor * X}, for a factor that is not 0. */
    default Tails affine(Rational offset, Rational factor) {
        return new AffineTails(this, offset, factor);
    }
}
