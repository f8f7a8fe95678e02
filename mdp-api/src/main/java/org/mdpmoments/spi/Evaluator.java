package org.mdpmoments.spi;

import java.util.Optional;

/**
 * Computes the moments of the return in a Markov chain. That alone is enough to evaluate any policy and to find an
 * optimal one; the solver prepares the chains and runs the policy improvement.
 *
 * <p>{@link PassageModel} states the recursion. Arithmetic on a {@code Moment} rounds outwards, and {@code
 * org.mdpmoments.graph} has the strongly connected components that the built-in evaluators use.
 */
public interface Evaluator extends Plugin {
    /**
     * What is asked of one evaluation.
     *
     * @param order the highest moment
     * @param precision as in {@link org.mdpmoments.solve.Moments#meets}
     * @param everyState whether the precision is needed in every state, or only in {@link PassageModel#start()}
     */
    record Request(int order, double precision, boolean everyState) {}

    /**
     * The moments from every state, exactly or within bounds that are proven, rounding included.
     *
     * @param chain has one choice in every state but the target, and is discounted or sure to reach the target
     * @throws org.mdpmoments.LimitException if the precision is out of reach
     */
    MomentTable evaluate(PassageModel chain, Request request);

    /** Whether every result is an exact fraction, so that ties between actions are decided exactly. */
    default boolean isExact() {
        return false;
    }

    /** Whether it honours {@link PassageModel#isLost}. If not, it is never given a chain with lost branches. */
    default boolean supportsGivenReached() {
        return false;
    }

    /** Whether it honours {@link PassageModel#discountsByTime}. If not, it is never given such a model. */
    default boolean supportsDiscountRate() {
        return false;
    }

    /**
     * Whether {@code auto} may pick it. Of those that offer themselves, {@code auto} takes the first exact one and the
     * first other one, and the built-in ones come first.
     */
    default boolean offersItselfForAuto() {
        return false;
    }

    /**
     * Whether an engine may solve a layered problem (a horizon, a budget, a threshold) in its place, one layer at a
     * time, in fractions if it {@link #isExact} and else within bounds. That is faster, and needs no room for all the
     * layers. If not, the problem is unrolled into one model for {@link #evaluate}.
     */
    default boolean leavesLayersToEngines() {
        return false;
    }

    /** A faster way to optimise the orders of one model than policy improvement through {@link #evaluate}. */
    default Optional<OrderOptimiser> optimiser(PassageModel model, double precision) {
        return Optional.empty();
    }
}
