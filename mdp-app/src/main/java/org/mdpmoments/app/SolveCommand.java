package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.theory.AllOrders;

/** {@code mdp solve}. */
final class SolveCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "solve",
                List.of("MODEL"),
                "Find the best policy by mean, then variance, and so on; give its moments.",
                Option.solvingAnd(Option.ALL_ORDERS, Option.TAIL, Option.ALL_STATES, Option.POLICY_OUT, Option.OUTPUT),
                """
                # Four moments, and the policy saved for later
                mdp solve repair.csv --policy-out best.csv
                # The question that you would ask PRISM
                mdp solve coin.prism --const K=4 --property 'R{"steps"}min=? [F "finished"]'
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        arguments.refuseTogether(Option.ALL_ORDERS, Option.GIVEN_REACHED, "no policy is sought for such moments");
        List<Tail> tails = Tail.parseAll(arguments);
        Solver solver = arguments.has(Option.ALL_ORDERS) ? exactSolver(invocation) : invocation.solver();
        Question question = Question.toSolve(invocation);
        Outputs outputs = new Outputs(invocation);
        List<Section> remarks = new ArrayList<>();
        Answer answer;
        if (arguments.has(Option.ALL_ORDERS)) {
            AllOrders all = AllOrders.solve(solver.withScope(outputs.scope(question)), question.problem());
            answer = outputs.answer(question, all.solution(), all.solution().policy(), solver)
                    .listingUpTo(all.settledAt());
            if (answer.isFinite()) {
                remarks.add(settlement(all));
            }
        } else {
            answer = outputs.answer(question, solver);
        }
        List<Section> sections = new ArrayList<>(List.of(answer));
        sections.addAll(Tail.sections(tails, answer.evaluation(), Optional.empty()));
        sections.addAll(outputs.states(answer));
        sections.addAll(remarks);
        invocation.print(sections);
        return Exit.of(answer.evaluation().status());
    }

    private static Solver exactSolver(Invocation invocation) {
        String asked = invocation.arguments().text(Option.EVALUATOR).orElse(Solver.AUTO);
        String id = asked.equals(Solver.AUTO) ? "exact" : asked;
        if (!invocation.plugins().get(Evaluator.class, id).isExact()) {
            throw new InputException("--all-orders cannot be combined with --evaluator " + id
                    + ": only an exact evaluator can tell that actions tie at every order");
        }
        return invocation.solver(id);
    }

    private static Section settlement(AllOrders all) {
        return Section.of(
                json -> {
                    json.field("settledAt", all.settledAt());
                    json.object("allOrders", () -> {
                        json.field("proven", all.isProven());
                        all.holdsUpTo().ifPresent(order -> json.field("holdsUpTo", order));
                        json.field("statement", all.statement());
                    });
                },
                terminal -> {
                    terminal.println("");
                    terminal.paragraph(
                            "",
                            (all.isProven() ? "The choice was settled at order " : "The last action fell at order ")
                                    + all.settledAt() + ". The policy is " + all.statement() + ".");
                });
    }
}
