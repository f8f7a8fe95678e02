package org.mdpmoments.theory;

import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * The constants of the paper's Assumption A, which the user vouches for in every state of a countable model. They are
 * checked where the model is explored, but cannot be checked beyond.
 *
 * @param alpha from every state and under every policy, the target is reached within N steps with at least this
 *     probability
 * @param steps N
 * @param rewardBound M, which no one-step reward exceeds in magnitude. For a random reward X it is enough that E[X^K]
 *     &le; M^K, where K is the order rounded up to an even number
 */
public record PassageConstants(Rational alpha, int steps, Rational rewardBound) {
    public PassageConstants {
        if (alpha.signum() <= 0 || alpha.compareTo(Rational.ONE) > 0) {
            throw new InputException("alpha must be above 0 and at most 1, not " + alpha);
        }
        if (steps < 1) {
            throw new InputException("N must be at least 1, not " + steps);
        }
        if (rewardBound.signum() < 0) {
            throw new InputException("the reward bound M must be at least 0, not " + rewardBound);
        }
    }
}
