package org.mdpmoments.distribution.steps;

import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.walk.Rounder;

/** Takes {@link JointLaw} from the start to the end of all runs. */
public abstract sealed class Driver permits BandDriver, StepDriver, SliceDriver {
    /** A row drops what is below this share of the tolerance. */
    static final double TRIMMED = 1e-6;

    /** A cost is projected only after about a second of work, since the first steps say little. */
    static final double TRIAL_OPERATIONS = 5e8;

    /** Goes on until the mass that is left is below the tolerance; may throw a {@code TooFarException}. */
    abstract JointLaw run(Rounder rounder, double tolerance, Effort effort);

    /** A bound on the mean of |return| over runs of this total chance. */
    abstract double sizeOf(double mass);

    /** Whether some runs may have no return. */
    abstract boolean mayMiss();
}
