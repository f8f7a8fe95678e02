package org.mdpmoments.app;

import java.util.List;
import org.mdpmoments.model.Policy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** {@code mdp evaluate}. */
final class EvaluateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "evaluate",
                List.of("MODEL"),
                "Give the moments of your own policy.",
                Option.solvingAnd(Option.POLICY, Option.ALL_STATES, Option.OUTPUT),
                """
                # A deterministic, randomised or finite-memory policy
                mdp evaluate repair.csv --policy mine.csv
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        Solver solver = invocation.solver();
        Question question = Question.toSolve(invocation);
        Policy policy = invocation.policy(question.model());
        boolean everyState = invocation.has(Option.ALL_STATES) || invocation.has(Option.OUTPUT);
        Evaluation evaluation =
                solver.withScope(everyState ? Scope.EVERY_STATE : Scope.START).evaluate(question.problem(), policy);
        terminal.notes(evaluation.notes());
        Answer answer = new Answer(question, evaluation, solver.precision());
        StateRows rows = new StateRows(answer, policy);
        invocation.arguments().path(Option.OUTPUT).ifPresent(file -> Destinations.write(file, rows::writeCsv));
        invocation.print(
                json -> {
                    answer.write(json);
                    if (invocation.has(Option.ALL_STATES)) {
                        rows.write(json);
                    }
                },
                () -> {
                    answer.print(terminal);
                    if (invocation.has(Option.ALL_STATES)) {
                        rows.print(terminal);
                    }
                });
        return Exit.of(evaluation.status());
    }
}
