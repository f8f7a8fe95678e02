package org.mdpmoments.sim;

import org.mdpmoments.sim.CrossCheck.Verdict;

/** How one check of a {@link Validation} turned out, with a sentence for the user. */
public record Check(Verdict verdict, String reason) {
    /** What is held against what. */
    public enum Kind {
        /** The moments against the runs. */
        MOMENTS,
        /** The value of the objective against the runs. */
        OBJECTIVE,
        /** The computed distribution against the runs. */
        DISTRIBUTION,
        /** The moments of the computed distribution against the evaluator's. */
        DISTRIBUTION_MOMENTS,
        /** Every action against the optimality equations. */
        EQUATIONS
    }

    static Check agree(String reason) {
        return new Check(Verdict.AGREE, reason);
    }

    static Check disagree(String reason) {
        return new Check(Verdict.DISAGREE, reason);
    }

    static Check inconclusive(String reason) {
        return new Check(Verdict.INCONCLUSIVE, reason);
    }
}
