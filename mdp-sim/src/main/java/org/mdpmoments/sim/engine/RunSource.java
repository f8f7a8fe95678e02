package org.mdpmoments.sim.engine;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.sim.tally.Tally;

/** A model under a policy, ready to be run. Safe to share between threads. */
public interface RunSource extends Serializable {
    /** Makes the runs of one block, and records them in the tally. */
    void walk(UniformRandomProvider random, BlockBudget budget, Tally tally);

    /** How many transitions the walker reports to {@link Tally#visit}. */
    default int countedTransitions() {
        return 0;
    }

    /** Whether it is known, without running, that a run can get stuck. */
    default boolean canGetStuck() {
        return false;
    }

    /** False only if the tally shows that the runs met everything that can happen, many times. */
    default boolean mayHideRareOutcomes(Tally tally) {
        return true;
    }
}
