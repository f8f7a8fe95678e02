package org.mdpmoments.distribution.steps;

import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.layer.Rounding;

/** A method that follows all runs to their end, with a row of amounts for each node. */
public interface RowMethod {
    /** A row drops what is below this share of the tolerance. */
    double TRIMMED = 1e-6;

    /** A cost is projected only after about a second of work, since the first steps say little. */
    double TRIAL_OPERATIONS = 5e8;

    /**
     * Where the runs end.
     *
     * @param stride how many positions of the lattice one cell of the row stands for
     * @param unplaced a bound on the mass that was dropped
     * @param error as in {@link Rounding}
     */
    record Arrivals(Row row, long stride, double unplaced, double error, double operations, double bytes) {}

    /** Goes on until the mass that is left is below the tolerance. */
    Arrivals run(Rounder rounder, double tolerance);

    /** A bound on the mean of |return| over runs of this total chance. */
    double sizeOf(double mass);

    /** Whether some runs may have no return. */
    boolean mayMiss();
}
