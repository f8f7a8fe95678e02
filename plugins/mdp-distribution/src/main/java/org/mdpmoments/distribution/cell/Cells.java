package org.mdpmoments.distribution.cell;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Numbered cells of one kind of arithmetic, for one thread. A score has order 0, and moments count from 1. */
public interface Cells {
    /** Sets a cell, which must not be among the terms, to their mixture. */
    void mix(int into, Mixture terms);

    void copy(int from, int into);

    /** Makes the cell that of a run which fails. */
    void clear(int cell);

    /** The lower orders must tie. */
    Comparison compare(int cell, int other, int order);

    /**
     * Widens the bounds of a chosen score or mean to hold whatever a rival might give instead.
     *
     * @return whether the bounds allow the rival to be as good
     */
    boolean cover(int chosen, int rival, boolean maximise);

    /** Kept beside the numbers, if at all. */
    default @Nullable ResidueCells residues() {
        return null;
    }

    /** The expected value of what the objective makes of a run. */
    interface OfScores extends Cells {
        void set(int cell, Moment score);

        /** Its bounds hold for the choices made and for the best ones. */
        Moment score(int cell);

        /** Widens the bounds, if there are any, to hold this number. */
        default void include(int cell, double score) {}
    }

    /** The moments of the return that is still to come. */
    interface OfMoments extends Cells {
        void set(int cell, Moments moments);

        /** Of the runs that do not fail. */
        Moments moments(int cell);

        /** The chance that a run does not fail. */
        Moment mass(int cell);
    }
}
