package org.mdpmoments.app;

import java.util.function.UnaryOperator;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

/** The exact evaluator, with whatever fault a test gives it. */
public final class FaultyEvaluator implements Evaluator {
    static volatile UnaryOperator<Moments> fault = UnaryOperator.identity();

    @Override
    public String id() {
        return "faulty";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        MomentTable truth = Plugins.installed().get(Evaluator.class, "exact").evaluate(chain, request);
        UnaryOperator<Moments> current = fault;
        return state -> current.apply(truth.at(state));
    }
}
