package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.output.Terminal;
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
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.theory.AllOrders;

/** {@code mdp solve}. */
public final class SolveCommand implements Command {
    private static final Option ALL_ORDERS = Option.flag(
            Option.Group.METHOD, "--all-orders", "Go on past N until the policy is optimal at every order.");

    private static final int SHOWN_CHANGES = 12;

    /** A policy, with what is to be said about how it was found. */
    private record Found(
            AnswerView answer,
            List<Section> remarks,
            @Nullable Trade trade) {}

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
            found = allOrders(solver, question, outputs);
        } else {
            AnswerView best = outputs.answer(question, solver);
            found = new Found(
                    best,
                    MeanComparison.of(best, solver, invocation.terminal())
                            .<List<Section>>map(List::of)
                            .orElse(List.of()),
                    null);
        }
        AnswerView answer = found.answer;
        List<Section> sections = new ArrayList<>(List.of(outputs.lead(answer)));
        if (!tails.isEmpty()) {
            sections.addAll(TailQuestion.sections(tails, answer.result(), solver, Optional.empty()));
        }
        sections.addAll(outputs.states(answer));
        sections.addAll(found.remarks);
        Optional<MeanComparison> comparison = found.remarks.stream()
                .filter(MeanComparison.class::isInstance)
                .map(MeanComparison.class::cast)
                .findFirst();
        reports.write(answer, () -> found.trade == null ? reports.of(answer, comparison) : Report.of(found.trade));
        invocation.print(sections);
        return answer.exit();
    }

    private static Found allOrders(Solver solver, PosedQuestion question, Outputs outputs) {
        if (question.problem().horizon().isPresent()) {
            TradeQuestion unrolled = TradeQuestion.of(question);
            AllOrders all = AllOrders.solve(solver.withScope(Scope.WHOLE_POLICY), unrolled.problem());
            return new Found(unrolled.answer(all.solution(), solver), List.of(settlement(all)), null);
        }
        AllOrders all = AllOrders.solve(solver.withScope(outputs.scope(question)), question.problem());
        AnswerView answer = outputs.answer(
                        question, all.solution(), all.solution().policy(), solver)
                .listingUpTo(all.settledAt());
        return new Found(answer, answer.isFinite() ? List.of(settlement(all)) : List.of(), null);
    }

    private static Found giveUp(Invocation invocation, Loss loss, PosedQuestion question, Outputs outputs) {
        Solver solver = invocation.solver();
        FrontierSearch search = FrontierCommand.search(invocation, solver);
        TradeQuestion traded = TradeQuestion.of(question);
        Trade trade = search.giveUp(traded.problem(), loss);
        invocation.terminal().notes(trade.frontier().notes());
        if (trade.frontier().points().isEmpty()) {
            return new Found(outputs.answer(question, solver), List.of(), null);
        }
        Policy policy = traded.asAsked().apply(trade.chosen().policy());
        Scope scope = outputs.scope(question) == Scope.EVERY_STATE ? Scope.EVERY_STATE : Scope.START;
        Answer chosen =
                solver.withScope(scope).withOrder(Math.max(2, solver.order())).answer(question.problem(), policy);
        invocation.terminal().notes(chosen.notes());
        AnswerView answer = new AnswerView(question, chosen, solver.precision(), solver.order());
        return new Found(
                answer,
                List.of(Section.of(json -> write(trade, json), terminal -> print(trade, answer, terminal))),
                trade);
    }

    private static void write(Trade trade, JsonWriter json) {
        json.object("giveUp", () -> {
            FrontierCommand.writeEffort(trade.frontier(), json);
            json.field("changedStates", trade.chosen().changedStates().size());
            json.field("meanGivenUp", trade.meanGivenUp());
            json.field("varianceSaved", trade.varianceSaved());
            json.object("optimum", () -> AnswerView.writeStart(trade.frontier().optimal(), json));
        });
    }

    private static void print(Trade trade, AnswerView answer, Terminal terminal) {
        terminal.println("");
        terminal.paragraph("", trade.summary());
        if (!trade.chosen().changedStates().isEmpty()) {
            Map<String, List<String>> columns = new LinkedHashMap<>();
            columns.put("this policy", Summary.decimals(trade.chosen().moments(), answer.digits()));
            columns.put("best mean", Summary.decimals(trade.frontier().optimal().start(), answer.digits()));
            Summary.sideBySide(Summary.names(2), columns).print(terminal);
            terminal.println("");
            terminal.paragraph(
                    "",
                    "The policy differs: "
                            + FrontierCommand.changes(
                                    trade.chosen(),
                                    trade.frontier().optimal().problem().model(),
                                    SHOWN_CHANGES)
                            + ".");
        }
        terminal.paragraph("", trade.frontier().coverage() + TradeQuestion.caveat(answer.question()));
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
                terminal -> {
                    terminal.println("");
                    terminal.paragraph(
                            "",
                            (all.isProven() ? "The choice was settled at order " : "The last action fell at order ")
                                    + all.settledAt() + ". The policy is " + all.statement() + ".");
                });
    }
}
