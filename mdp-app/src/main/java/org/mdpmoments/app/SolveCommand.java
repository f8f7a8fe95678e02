package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.List;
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
        Solver solver = invocation.solver();
        Outputs outputs = new Outputs(invocation);
        Answer answer = outputs.answer(Question.toSolve(invocation), solver);
        List<Section> sections = new ArrayList<>(List.of(answer));
        sections.addAll(outputs.states(answer));
        invocation.print(sections);
        return Exit.of(answer.evaluation().status());
    }
}
