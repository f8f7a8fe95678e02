package org.mdpmoments.app.command;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.app.cli.Invocation;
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
import org.mdpmoments.app.question.Wording;
import org.mdpmoments.distribution.CvarFrontier;
import org.mdpmoments.report.Report;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** {@code mdp frontier --cvar S}. */
final class CvarTrades {
    private static final Duration DEFAULT_BUDGET = Duration.ofSeconds(10);

    private final CvarFrontier frontier;
    private final AnswerView boldest;
    private final List<Answer> points;

    private CvarTrades(CvarFrontier frontier, AnswerView boldest) {
        this.frontier = frontier;
        this.boldest = boldest;
        points = boldest.hasValue() ? frontier.answers() : List.of();
    }

    static Exit run(Invocation invocation, PosedQuestion question, Optional<Long> picked, Reports reports) {
        Solver solver = invocation.solver().withScope(Scope.START);
        Duration budget = invocation.arguments().seconds(SolverOptions.BUDGET).orElse(DEFAULT_BUDGET);
        CvarFrontier frontier = CvarFrontier.of(solver, question.problem(), budget);
        List<Answer> points = frontier.answers();
        AnswerView boldest = new AnswerView(question, points.get(0), solver.precision(), solver.order());
        invocation.terminal().notes(boldest.result().notes());
        Answer chosen = picked.isPresent() && boldest.hasValue()
                ? FrontierCommand.point(points, picked.get())
                : points.get(points.size() - 1);
        new Outputs(invocation).writePolicy(chosen.policy(), boldest);
        reports.write(question, () -> {
            Report report = Report.of(chosen.evaluation().orElseThrow(), chosen.policy());
            chosen.objective().ifPresent(value -> report.withObjective(Wording.objective(question.problem()), value));
            return report;
        });
        CvarTrades trades = new CvarTrades(frontier, boldest);
        invocation.print(List.of(
                boldest.hasValue() ? Section.of(boldest::write, question::print) : boldest,
                Section.of(trades::write, trades::print)));
        return boldest.exit();
    }

    private static Moments moments(Answer point) {
        return point.evaluation().orElseThrow().start();
    }

    private void write(JsonWriter json) {
        json.object("frontier", () -> {
            json.field("complete", frontier.isComplete());
            json.objects("points", points, point -> {
                json.number("mean", Decimals.value(moments(point).mean()));
                if (moments(point).order() > 1) {
                    json.number("variance", Decimals.value(moments(point).variance()));
                }
                json.number("cvar", Decimals.value(point.objective().orElseThrow()));
                json.field("objective", point.objective().orElseThrow());
                json.field("evaluator", point.evaluatorId());
                json.moments(moments(point));
            });
        });
    }

    private void print(Terminal terminal) {
        if (points.isEmpty()) {
            return;
        }
        TextTable table = new TextTable()
                .alignRight(0)
                .row("point", "mean", Wording.objective(boldest.question().problem()), "standard deviation");
        for (int position = 0; position < points.size(); position++) {
            Answer point = points.get(position);
            List<String> figures = Summary.decimals(moments(point), boldest.digits());
            table.row(
                    Integer.toString(position + 1),
                    figures.get(0),
                    Figure.of(point.objective().orElseThrow()).orElseThrow().decimal(boldest.digits()),
                    figures.size() > 1 ? figures.get(1) : "");
        }
        table.print(terminal);
        terminal.println("");
        terminal.paragraph(
                "",
                "Each point is the best of all policies for some weighted sum of the two means. "
                        + (frontier.isComplete()
                                ? "No policy lies beyond the lines between them."
                                : "There may be more between them; a longer --budget looks for them."));
        terminal.println("--point N --policy-out FILE writes the policy of a point.");
    }
}
