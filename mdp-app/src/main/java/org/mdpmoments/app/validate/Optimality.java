package org.mdpmoments.app.validate;

import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.model.Problem;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.check.CheckResult;
import org.mdpmoments.sim.check.OptimalityCheck;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Has the simulator's module check the optimality equations, which needs the optimal moments of every state. */
final class Optimality {
    private Optimality() {}

    /** For an answer with a value, whose policy was found and not given. */
    static CheckResult of(Invocation invocation, AnswerView answer, CheckRunner runner) {
        if (!OptimalityCheck.covers(answer.question().problem())) {
            return CheckResult.inconclusive("the optimality equations are not checked for this kind of question");
        }
        Solver solver = invocation
                .solver(answer.result().evaluatorId())
                .withScope(Scope.EVERY_STATE)
                .withProgress(Progress.NONE);
        return runner.run(
                "checking the optimality equations",
                () -> check(solver, answer),
                failure -> CheckResult.inconclusive("the optimality equations were not checked: " + failure.message()));
    }

    private static CheckResult check(Solver solver, AnswerView answer) {
        Solution whole = everywhere(solver, answer.question().problem());
        CheckResult equations = OptimalityCheck.of(whole, whole.policy());
        Optional<Difference> difference = Difference.between(answer.evaluation(), whole);
        if (equations.verdict() == Verdict.DISAGREE || difference.isEmpty()) {
            return equations;
        }
        int order = difference.get().order();
        if (order > 1 && Difference.isSlight(answer.evaluation().start(), whole.start(), order, answer.precision())) {
            return equations;
        }
        return new CheckResult(
                order <= 1 || answer.result().tiesAreProven() ? Verdict.DISAGREE : Verdict.INCONCLUSIVE,
                "the optimality equations hold for another policy, which differs in "
                        + difference.get().what());
    }

    /** Where the higher moments of some far state are out of reach, the means are still worth checking. */
    private static Solution everywhere(Solver solver, Problem problem) {
        try {
            return solver.solve(problem);
        } catch (LimitException e) {
            return solver.withOrder(1).solve(problem);
        }
    }
}
