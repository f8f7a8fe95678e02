package org.mdpmoments.app.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.MeanComparison;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.frontier.FrontierSearch;
import org.mdpmoments.frontier.Loss;
import org.mdpmoments.frontier.Trade;
import org.mdpmoments.model.Policy;
import org.mdpmoments.report.Report;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.theory.AllOrders;

/** {@code mdp solve}. */
public final class SolveCommand implements Command {
    private static final Option ALL_ORDERS = Option.flag(
            Option.Group.METHOD, "--all-orders", "Go on past N until the policy is optimal at every order.");

    /** A policy, with what is to be said and drawn of how it was found. */
    private record Found(AnswerView answer, List<Section> remarks, Consumer<? super Report> plots) {
        Found(AnswerView answer, List<Section> remarks) {
            this(answer, remarks, Reports.USUAL_PLOTS);
        }
    }

    @Override
    public Usage usage() {
        return new Usage(
                "solve",
                List.of("MODEL"),
                "Find the best policy by mean, then variance, and so on; give its moments.",
                SimulationOptions.and(
                        ALL_ORDERS,
                        SolverOptions.GIVE_UP,
                        SolverOptions.BUDGET,
                        OutputOptions.REPORT,
                        OutputOptions.TAIL,
                        OutputOptions.ALL_STATES,
                        OutputOptions.POLICY_OUT,
                        OutputOptions.OUTPUT),
                """
                # Four moments, and the policy saved for later
                mdp solve examples/pump.csv --policy-out best.csv
                # Up to 2% worse on average, for as little variance as possible; with a page to pass on
                mdp solve examples/turnaround.csv --give-up 2% --report turnaround.html
                # The best chance of 12 points or more; the best mean of the worst tenth of runs
                mdp solve examples/pig.csv --chance-of '>=12'
                mdp solve examples/pump.csv --cvar 0.1
                # The question that you would ask PRISM
                mdp solve examples/retry.prism --const N=5 --property 'R{"time"}min=? [F "delivered"]'
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of(
                "--target",
                "--reward",
                "--min",
                "--const",
                "--horizon",
                "--give-up",
                "--policy-out",
                "--report",
                "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        arguments.refuseTogether(ALL_ORDERS, QuestionOptions.GIVEN_REACHED, "no policy is sought for such moments");
        arguments.refuseTogether(
                SolverOptions.GIVE_UP, QuestionOptions.GIVEN_REACHED, "no policy is sought for such moments");
        arguments.refuseTogether(
                SolverOptions.GIVE_UP, ALL_ORDERS, "a policy that gives up mean is optimal at no order");
        arguments.refuseWithout(SolverOptions.BUDGET, SolverOptions.GIVE_UP);
        Optional<Loss> loss = arguments.text(SolverOptions.GIVE_UP).map(Loss::parse);
        List<TailQuestion> tails = TailQuestion.parseAll(arguments);
        Solver solver = arguments.has(ALL_ORDERS) ? exactSolver(invocation.solver()) : invocation.solver();
        Reports reports = Reports.simulatingByThemselves(invocation);
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        Outputs outputs = new Outputs(invocation).showingStatesIfIdle(question);
        Found found;
        if (loss.isPresent()) {
            found = giveUp(invocation, loss.get(), question, outputs);
        } else if (arguments.has(ALL_ORDERS)) {
            found = allOrders(invocation, solver, question, outputs);
        } else {
            AnswerView best = outputs.answer(question, solver);
            found = MeanComparison.of(best, solver, invocation.terminal())
                    .map(rival ->
                            new Found(best, List.of(rival), report -> report.withMeanOptimal(rival.meanOptimal())))
                    .orElseGet(() -> new Found(best, List.of()));
        }
        List<Section> sections = outputs.sections(found.answer, tails, solver);
        sections.addAll(found.remarks);
        reports.write(Reports.kind(found.answer), found.answer, sections, found.plots);
        invocation.print(sections);
        return found.answer.exit();
    }

    private static Found allOrders(Invocation invocation, Solver solver, PosedQuestion question, Outputs outputs) {
        TradeQuestion unrolled = TradeQuestion.of(question);
        Scope scope = question.problem().horizon().isPresent() ? Scope.WHOLE_POLICY : outputs.scope(question);
        AllOrders all = AllOrders.solve(solver.withScope(scope), unrolled.problem());
        invocation.terminal().notes(all.solution().notes());
        AnswerView answer = unrolled.answer(all.solution(), solver, Math.max(solver.order(), all.settledAt()));
        return new Found(answer, answer.isFinite() ? List.of(settlement(all)) : List.of());
    }

    private static Found giveUp(Invocation invocation, Loss loss, PosedQuestion question, Outputs outputs) {
        Solver solver = invocation.solver();
        FrontierSearch search = FrontierCommand.search(invocation, solver);
        TradeQuestion traded = TradeQuestion.of(question);
        Trade trade = search.giveUp(traded.problem(), loss);
        invocation.terminal().notes(trade.frontier().notes());
        if (trade.frontier().points().isEmpty()) {
            return new Found(outputs.answer(question, solver), List.of());
        }
        Policy policy = traded.asAsked().apply(trade.chosen().policy());
        Scope scope = outputs.scope(question) == Scope.EVERY_STATE ? Scope.EVERY_STATE : Scope.START;
        Answer chosen =
                solver.withScope(scope).withOrder(Math.max(2, solver.order())).answer(question.problem(), policy);
        invocation.terminal().notes(chosen.notes());
        AnswerView answer = new AnswerView(question, chosen, solver.precision(), solver.order()).named("chosen policy");
        return new Found(
                answer,
                List.of(new TradeSection(trade, answer)),
                report -> report.withChosen(trade.frontier(), trade.chosen()));
    }

    private static Solver exactSolver(Solver solver) {
        String reason = "only an exact evaluator can tell that actions tie at every order";
        Evaluator evaluator = solver.chosenEvaluator()
                .or(() -> solver.autoEvaluator(true))
                .orElseThrow(() -> new InputException("--all-orders: " + reason + ", and none is installed"));
        if (!evaluator.isExact()) {
            throw new InputException(
                    "--all-orders cannot be combined with --evaluator " + evaluator.id() + ": " + reason);
        }
        return solver.withEvaluator(evaluator.id());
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
                document -> document.paragraph(
                        (all.isProven() ? "The choice was settled at order " : "The last action fell at order ")
                                + all.settledAt() + ". The policy is " + all.statement() + "."));
    }
}
