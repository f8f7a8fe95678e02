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
     * The moments of the chosen actions, if optimising has already given them as {@link Evaluator#evaluate} would for
     * that very policy. Asked at the end, and only if every requested order was optimised.
     */
    default Optional<MomentTable> momentsOfChosen(Evaluator.Request request, Candidates candidates) {
        return Optional.empty();
    }
}
