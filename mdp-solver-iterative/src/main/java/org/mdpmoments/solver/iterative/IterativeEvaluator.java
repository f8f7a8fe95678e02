package org.mdpmoments.solver.iterative;

import java.util.Optional;
import java.util.function.Supplier;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solver.iterative.optimise.BoundedOptimiser;
import org.mdpmoments.solver.iterative.proof.ChainSolver;
import org.mdpmoments.solver.iterative.proof.SolvingOrder;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/** Central moments in floating point, component by component, within bounds that are proven. */
public final class IterativeEvaluator implements Evaluator {
    private final Supplier<MethodSelector> methods;

    public IterativeEvaluator() {
        this(MethodSelector::new);
    }

    /** For tests that force a method. */
    IterativeEvaluator(Supplier<MethodSelector> methods) {
        this.methods = methods;
    }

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
        return ChainSolver.of(chain, SolvingOrder.of(chain), methods.get(), false)
                .solve(request, 0);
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
        return Optional.of(new BoundedOptimiser(model, methods.get()));
    }
}
