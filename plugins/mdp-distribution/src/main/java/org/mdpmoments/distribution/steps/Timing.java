package org.mdpmoments.distribution.steps;

import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;

/**
 * When a run is stopped, and what each of its steps counts for.
 *
 * @param horizon {@link #ENDLESS} if there is none
 * @param stoppedCount whether a run that is stopped, or goes on for ever, has a return; if not, it is a miss
 */
public record Timing(long horizon, Correction correction, Rational discount, boolean stoppedCount) {
    public static final long ENDLESS = Long.MAX_VALUE;

    /** Of a problem whose horizon, if it has one, is in steps. */
    public static Timing of(Problem problem, boolean stoppedCount) {
        long horizon = problem.horizon().map(steps -> steps.floor().longValue()).orElse(ENDLESS);
        return new Timing(horizon, problem.correction(), problem.discount(), stoppedCount);
    }

    /** The most steps that a run takes. */
    public long steps() {
        return horizon == ENDLESS ? ENDLESS : correction.steps(horizon);
    }

    /** What a step counts for, apart from the discount. */
    public Rational weight(long step) {
        return correction == Correction.NONE ? Rational.ONE : correction.weight(step, horizon);
    }
}
