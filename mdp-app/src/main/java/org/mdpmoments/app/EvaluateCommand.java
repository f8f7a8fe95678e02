package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.report.Report;
import org.mdpmoments.solve.Solver;

/** {@code mdp evaluate}. */
final class EvaluateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "evaluate",
                List.of("MODEL"),
                "Give the moments of your own policy.",
                Option.simulatingAnd(Option.REPORT, Option.POLICY, Option.ALL_STATES, Option.TAIL, Option.OUTPUT),
                """
                # A deterministic, randomised or finite-memory policy
                mdp evaluate repair.csv --policy mine.csv
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        invocation.arguments().require(Option.POLICY, "the policy to evaluate; 'mdp solve' finds one");
        List<Tail> tails = Tail.parseAll(invocation.arguments());
        Solver solver = invocation.solver();
        Reports reports = Reports.simulatingByThemselves(invocation);
        Outputs outputs = new Outputs(invocation);
        Answer answer = outputs.answer(Question.toSolve(invocation), solver);
        List<Section> sections = new ArrayList<>(List.of(answer));
        sections.addAll(Tail.sections(tails, answer.evaluation(), Optional.empty()));
        sections.addAll(outputs.states(answer));
        reports.write(answer.question(), () -> Report.of(answer.evaluation(), answer.policy()));
        invocation.print(sections);
        return Exit.of(answer.evaluation().status());
    }
}
