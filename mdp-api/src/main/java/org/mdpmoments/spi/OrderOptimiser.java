package org.mdpmoments.spi;

import java.util.Optional;

/**
 * Solves the optimality equations of one model, for orders 1, 2, 3, ... in turn; order 1 may be asked for twice. It only
 * proposes: the solver checks its policy against every action.
 */
@FunctionalInterface
public interface OrderOptimiser {
    /** How hard to try to tell close rivals apart. */
    enum Effort {
        /** Gains of mere rounding size may be left alone, as among actions that are in doubt anyway. */
        LEAST,
        USUAL,
        /** To the last digit that can be had, also where that is slow. */
        UTMOST
    }

    /**
     * Makes the chosen actions optimal at this order among the candidates, and removes the candidates that are worse.
     * The chosen actions must still be sure to reach the target.
     *
     * @param maximise whether a greater moment is the better one
     * @throws org.mdpmoments.LimitException if actions cannot be compared finely enough
     */
    void optimise(int order, boolean maximise, Candidates candidates);

    /** A hint for the orders to come. */
    default void setEffort(Effort effort) {}

    /**
     * The chosen actions' moment of the order just optimised, in every state in play, with the guarantees of {@link
     * Evaluator#evaluate}. The checker needs it, and without it the policy is evaluated once more.
     */
    default Optional<MomentVector> optimisedMoments() {
        return Optional.empty();
    }

    /**
     * The moments of the chosen actions, with the guarantees of {@link Evaluator#evaluate}, if optimising has made them
     * cheaper than that. Asked once, at the end. The request may go past the last order that was optimised.
     */
    default Optional<MomentTable> momentsOfChosen(Evaluator.Request request, Candidates candidates) {
        return Optional.empty();
    }
}
