package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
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
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.TextTable;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierPoint;
import org.mdpmoments.frontier.FrontierSearch;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.Report;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Solver;

/** {@code mdp frontier}. */
public final class FrontierCommand implements Command {
    private static final Option POINT = Option.of(
            Option.Group.OUTPUT, "--point", "N", "The point of the frontier that --policy-out writes, from 1.");

    private static final int SHOWN_POINTS = 20;
    private static final int SHOWN_CHANGES = 2;

    @Override
    public Usage usage() {
        List<Option> options = SimulationOptions.and(
                SolverOptions.BUDGET, OutputOptions.ALL_STATES, OutputOptions.POLICY_OUT, POINT, OutputOptions.REPORT);
        options.remove(QuestionOptions.GIVEN_REACHED);
        return new Usage(
                "frontier",
                List.of("MODEL"),
                "List the policies that trade some mean for less variance, or better worst runs.",
                options,
                """
                # What does certainty cost? With a plot to pick from
                mdp frontier examples/turnaround.csv --report trades.html
                # Save the third policy of the list
                mdp frontier examples/turnaround.csv --point 3 --policy-out steady.csv
                # What does a better mean of the worst 70% of runs cost in the mean?
                mdp frontier examples/pig.csv --cvar 0.7
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--target", "--cvar", "--point", "--policy-out", "--report", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        arguments.refuseWithout(POINT, OutputOptions.POLICY_OUT);
        arguments.refuseWithout(OutputOptions.POLICY_OUT, POINT);
        Optional<Long> picked = arguments.whole(POINT, 1, Long.MAX_VALUE);
        Solver solver = invocation.solver();
        FrontierSearch search = search(invocation, solver);
        Reports reports = Reports.simulatingByThemselves(invocation);
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        if (question.problem().objective().orElse(null) instanceof PrimaryObjective.Cvar) {
            return CvarTrades.run(invocation, question, picked, reports);
        }
        TradeQuestion traded = TradeQuestion.of(question);
        Frontier frontier = search.frontier(traded.problem());
        invocation.terminal().notes(frontier.notes());
        AnswerView answer = traded.answer(frontier.optimal(), solver);
        if (picked.isPresent()) {
            Policy policy = answer.isFinite()
                    ? traded.asAsked()
                            .apply(point(frontier.points(), picked.get()).policy())
                    : answer.policy();
            new Outputs(invocation).writePolicy(policy, answer);
        }
        reports.write(question, () -> Report.of(frontier));
        boolean all = invocation.has(OutputOptions.ALL_STATES);
        invocation.print(List.of(
                answer.withoutTable(),
                Section.of(json -> write(frontier, all, json), terminal -> print(frontier, answer, all, terminal))));
        return Exit.of(frontier.optimal().status());
    }

    static FrontierSearch search(Invocation invocation, Solver solver) {
        // The search evaluates many policies, whose phases would drown its own.
        FrontierSearch search = FrontierSearch.using(solver.withProgress(Progress.NONE))
                .withProgress(invocation.terminal().progress());
        return invocation
                .arguments()
                .seconds(SolverOptions.BUDGET)
                .map(search::withBudget)
                .orElse(search);
    }

    static <T> T point(List<T> points, long number) {
        if (number > points.size()) {
            throw new InputException(
                    "--point " + number + ": the frontier has only " + NumberText.count(points.size(), "point"));
        }
        return points.get((int) number - 1);
    }

    private static void write(Frontier frontier, boolean withChanges, JsonWriter json) {
        Model model = frontier.optimal().problem().model();
        json.object("frontier", () -> {
            writeEffort(frontier, json);
            json.objects("points", frontier.points(), point -> {
                json.number("mean", Decimals.value(point.moments().mean()));
                json.number("variance", Decimals.value(point.moments().variance()));
                json.field("evaluator", point.evaluatorId());
                json.field("changedStates", point.changedStates().size());
                if (withChanges) {
                    StationaryPolicy policy = point.policy();
                    json.objects("changes", point.changedStates(), state -> {
                        json.field("state", model.stateName(state));
                        json.field("action", model.actionName(state, policy.choice(state)));
                    });
                }
                json.moments(point.moments());
            });
        });
    }

    static void writeEffort(Frontier frontier, JsonWriter json) {
        json.field("complete", frontier.complete());
        json.field("budgetSpent", frontier.budgetSpent());
        json.field("policiesTried", frontier.policiesTried());
    }

    private static void print(Frontier frontier, AnswerView answer, boolean all, Terminal terminal) {
        List<FrontierPoint> points = frontier.points();
        if (points.isEmpty()) {
            return;
        }
        List<Integer> shown = frontier.highlights(all ? points.size() : SHOWN_POINTS);
        TextTable table = new TextTable()
                .alignRight(0)
                .row("point", "mean", "standard deviation", "variance", "differs from point 1");
        for (int position : shown) {
            FrontierPoint point = points.get(position);
            List<String> row = new ArrayList<>(List.of(Integer.toString(position + 1)));
            row.addAll(Summary.decimals(point.moments(), answer.digits()).subList(0, 3));
            row.add(changes(point, frontier.optimal().problem().model(), all ? Integer.MAX_VALUE : SHOWN_CHANGES));
            table.row(row);
        }
        table.print(terminal);
        terminal.println("");
        if (shown.size() < points.size()) {
            terminal.println("These are " + shown.size() + " of " + NumberText.count(points.size(), "point")
                    + "; --all-states, --json and --report give them all.");
        }
        terminal.paragraph("", frontier.coverage() + TradeQuestion.caveat(answer.question()));
        terminal.println("--point N --policy-out FILE writes the policy of a point.");
    }

    /** Where a policy leaves the optimal one. */
    public static String changes(FrontierPoint point, Model model, int most) {
        List<Integer> states = point.changedStates();
        if (states.size() > most) {
            return "in " + NumberText.count(states.size(), "state");
        }
        StationaryPolicy policy = point.policy();
        return states.stream()
                .map(state -> model.actionName(state, policy.choice(state)) + " in " + model.stateName(state))
                .collect(Collectors.joining(", "));
    }
}
