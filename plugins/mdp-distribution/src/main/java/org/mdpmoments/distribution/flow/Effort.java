package org.mdpmoments.distribution.flow;

import org.mdpmoments.Progress;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.solve.Solver;

/**
 * The solver's settings, and the most operations that one computation may take.
 *
 * @param once whether a single chance is all that will be asked
 */
public record Effort(Solver solver, double mostOperations, boolean once) {
    /** All that fits. */
    public static Effort of(Solver solver) {
        return new Effort(solver, Workload.MOST_OPERATIONS, false);
    }

    public Effort atMost(double operations) {
        return new Effort(solver, operations, once);
    }

    public Effort forOneChance() {
        return new Effort(solver, mostOperations, true);
    }

    public Progress progress() {
        return solver.progress();
    }

    /** Throws a {@link TooFarException} unless the workload is allowed. */
    public void require(Workload workload) {
        if (!workload.fits() || workload.operations() > mostOperations) {
            throw new TooFarException(workload);
        }
    }
}
