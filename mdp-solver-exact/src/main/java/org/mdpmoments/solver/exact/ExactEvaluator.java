package org.mdpmoments.solver.exact;

import java.util.Optional;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/** Moments of any order as fractions, by sparse elimination component by component. */
public final class ExactEvaluator implements Evaluator {
    @Override
    public String id() {
        return "exact";
    }

    @Override
    public String description() {
        return "fractions at any order, with ties decided exactly";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        return new ExactChainSolver(chain, request.order()).table();
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public boolean offersItselfForAuto() {
        return true;
    }

    @Override
    public boolean leavesLayersToEngines() {
        return true;
    }

    @Override
    public boolean supportsGivenReached() {
        return true;
    }

    @Override
    public boolean supportsDiscountRate() {
        return true;
    }

    @Override
    public Optional<OrderOptimiser> optimiser(PassageModel model, double precision) {
        return Optional.of(new ExactOptimiser(model));
    }
}
