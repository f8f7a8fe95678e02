package org.mdpmoments.solver.iterative;

import java.util.Optional;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/** Central moments in floating point, component by component, within bounds that are proven. */
public final class IterativeEvaluator implements Evaluator {
    @Override
    public String id() {
        return "iterative";
    }

    @Override
    public String description() {
        return "floating point with proven bounds, for millions of states";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        return ChainSolver.of(chain).solve(request, 0, Integer.MAX_VALUE);
    }

    @Override
    public boolean supportsGivenReached() {
        return true;
    }

    @Override
    public Optional<OrderOptimiser> optimiser(PassageModel model, double precision) {
        return Optional.of(new BoundedOptimiser(model, precision));
    }
}
