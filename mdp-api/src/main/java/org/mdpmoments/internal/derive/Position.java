package org.mdpmoments.internal.derive;

import org.mdpmoments.Rational;

/**
 * A state of a {@link Product}: a state of the model, and what is remembered of the run. What does not matter is 0.
 *
 * @param memory that of a given policy
 * @param step the number of choices made; {@link #ENDED} once the run is over
 * @param watched the amount as a given policy counts it
 * @param excess the return so far, less the level that an objective holds it against
 */
public record Position(int state, int memory, int step, Rational watched, Rational excess) {
    static final int ENDED = -1;

    /** Whether the run is over. */
    public boolean hasEnded() {
        return step == ENDED;
    }
}
