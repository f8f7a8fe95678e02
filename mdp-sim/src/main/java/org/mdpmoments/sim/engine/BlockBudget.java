package org.mdpmoments.sim.engine;

import org.mdpmoments.Interruption;
import org.mdpmoments.sim.tally.Tally;

/**
 * What one block may do. The budget of steps never ends a run that has begun: that would drop long runs more often than
 * short ones.
 */
public record BlockBudget(long runs, long steps, long stepLimit) {
    public boolean allowsRun(Tally tally) {
        Interruption.check();
        return tally.runs() < runs && tally.steps < steps;
    }
}
