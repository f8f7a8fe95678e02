package org.mdpmoments.distribution;

import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solver;

/**
 * Answers any {@link Problem}.
 *
 * @deprecated {@link Solver#answer(Problem)} does
 */
@Deprecated(since = "0.2.0")
public final class Analysis {
    private final Solver solver;

    private Analysis(Solver solver) {
        this.solver = solver;
    }

    /** Takes the evaluator, order, precision, scope and progress from the solver. */
    public static Analysis using(Solver solver) {
        return new Analysis(solver);
    }

    /** As {@link Solver#answer(Problem)}. */
    public Result solve(Problem problem) {
        return new AnswerAsResult(solver.answer(problem));
    }

    /** As {@link Solver#answer(Problem, Policy)}. */
    public Result evaluate(Problem problem, Policy policy) {
        return new AnswerAsResult(solver.answer(problem, policy));
    }

    /** As {@link Solver#withPickedStart}. */
    public Problem withPickedStart(Problem problem) {
        return solver.withPickedStart(problem);
    }
}
