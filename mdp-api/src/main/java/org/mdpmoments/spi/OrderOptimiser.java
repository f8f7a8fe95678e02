package org.mdpmoments.spi;

import java.util.Optional;

/** Steps 2 and 4 of the paper's algorithm on one model. It is called for orders 1, 2, 3, ... in turn. */
@FunctionalInterface
public interface OrderOptimiser {
    /**
     * Makes the chosen actions optimal at this order among the candidates, and removes the candidates that are worse.
     * The chosen actions must still be sure to reach the target.
     *
     * @param maximise whether a greater moment is the better one
     * @throws org.mdpmoments.LimitException if actions cannot be compared finely enough
     */
    void optimise(int order, boolean maximise, Candidates candidates);

    /**
     * The moments of the chosen actions, with the guarantees of {@link Evaluator#evaluate}, if optimising has made them
     * cheaper than that. Asked once, at the end. The request may go past the last order that was optimised.
     */
    default Optional<MomentTable> momentsOfChosen(Evaluator.Request request, Candidates candidates) {
        return Optional.empty();
    }
}
