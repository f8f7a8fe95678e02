package org.mdpmoments.app;

import java.util.List;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** {@code mdp solve}. */
final class SolveCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "solve",
                List.of("MODEL"),
                "Find the best policy by mean, then variance, and so on; give its moments.",
                Option.solvingAnd(Option.ALL_STATES, Option.POLICY_OUT, Option.OUTPUT),
                """
                # Four moments, and the policy saved for later
                mdp solve repair.csv --policy-out best.csv
                # The question that you would ask PRISM
                mdp solve coin.prism --const K=4 --property 'R{"steps"}min=? [F "finished"]'
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        Solver solver = invocation.solver();
        Question question = Question.toSolve(invocation);
        boolean everyState = invocation.has(Option.ALL_STATES) || invocation.has(Option.OUTPUT);
        boolean wholePolicy =
                invocation.has(Option.POLICY_OUT) || (!invocation.has(Option.JSON) && PolicyText.isShort(question));
        Solution solution = solver.withScope(
                        everyState ? Scope.EVERY_STATE : wholePolicy ? Scope.WHOLE_POLICY : Scope.START)
                .solve(question.problem());
        terminal.notes(solution.notes());
        Answer answer = new Answer(question, solution, solver.precision());
        StateRows rows = new StateRows(answer, solution.policy());
        invocation
                .arguments()
                .path(Option.POLICY_OUT)
                .ifPresent(file -> invocation.files().writePolicy(solution.policy(), question.model(), file));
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
                    } else {
                        PolicyText.print(question, solution, terminal);
                    }
                });
        return Exit.of(solution.status());
    }
}
