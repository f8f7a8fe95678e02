package org.mdpmoments.sim;

import java.util.concurrent.CancellationException;

/**
 * What one block may do. The budget of steps never ends a run that has begun: that would drop long runs more often than
 * short ones.
 */
record Quota(long runs, long steps, long stepLimit) {
    boolean allowsRun(Tally tally) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return tally.runs() < runs && tally.steps < steps;
    }
}
