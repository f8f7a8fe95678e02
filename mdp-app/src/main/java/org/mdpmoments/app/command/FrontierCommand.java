package org.mdpmoments.app.command;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.distribution.CvarFrontier;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierSearch;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/** {@code mdp frontier}. */
public final class FrontierCommand implements Command {
    private static final Option POINT = Option.of(
            Option.Group.OUTPUT, "--point", "N", "The point of the frontier that --policy-out writes, from 1.");

    private static final String KIND = "Frontier of mean and risk";
    private static final Duration CVAR_BUDGET = Duration.ofSeconds(10);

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
        if (question.problem().primary().worstShare().isPresent()) {
            return ofCvar(invocation, question, picked, reports);
        }
        TradeQuestion traded = TradeQuestion.of(question);
        Frontier frontier = search.frontier(traded.problem());
        invocation.terminal().notes(frontier.notes());
        AnswerView answer =
                traded.answer(frontier.optimal(), solver, solver.order()).named("policy with the best mean");
        if (picked.isPresent()) {
            Policy policy = answer.isFinite()
                    ? traded.asAsked()
                            .apply(point(frontier.points(), picked.get()).policy())
                    : answer.policy();
            new Outputs(invocation).writePolicy(policy, answer);
        }
        List<Section> sections = List.of(
                answer.withoutTable(), new FrontierSection(frontier, answer, invocation.has(OutputOptions.ALL_STATES)));
        reports.write(KIND, answer, sections, report -> report.withFrontier(frontier));
        invocation.print(sections);
        return Exit.of(frontier.optimal().status());
    }

    private static Exit ofCvar(Invocation invocation, PosedQuestion question, Optional<Long> picked, Reports reports) {
        Solver solver = invocation.solver();
        invocation.noteUnused("with --cvar every point is listed, and none has changes", OutputOptions.ALL_STATES);
        Duration budget = invocation.arguments().seconds(SolverOptions.BUDGET).orElse(CVAR_BUDGET);
        CvarFrontier frontier = CvarFrontier.of(solver, question.problem(), budget);
        List<Answer> points = frontier.answers().stream().map(Claims::checked).toList();
        AnswerView first = new AnswerView(question, points.get(0), solver.precision(), solver.order());
        invocation.terminal().notes(first.result().notes());
        long number = first.hasValue() ? picked.orElse((long) points.size()) : 1;
        AnswerView chosen = new AnswerView(question, point(points, number), solver.precision(), solver.order())
                .named("policy of point " + number);
        new Outputs(invocation).writePolicy(chosen.policy(), first);
        Section trades = new CvarTrades(first.hasValue() ? points : List.of(), frontier.isComplete(), first);
        reports.write(KIND, chosen, List.of(chosen.withoutTable(), trades), Reports.USUAL_PLOTS);
        invocation.print(List.of(first.hasValue() ? Section.of(first::write, question::describe) : first, trades));
        return first.exit();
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

    private static <T> T point(List<T> points, long number) {
        if (number > points.size()) {
            throw new InputException(
                    "--point " + number + ": the frontier has only " + NumberText.count(points.size(), "point"));
        }
        return points.get((int) number - 1);
    }
}
