package org.mdpmoments.app.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Destinations;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.SweepReport;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.spi.Runner;

/** {@code mdp sweep}. */
public final class SweepCommand implements Command {
    private static final int MOST_NOTES = 10;

    @Override
    public Usage usage() {
        return new Usage(
                "sweep",
                List.of("MODEL"),
                "Solve for every combination of constants, with one CSV row each.",
                SolverOptions.and(
                        QuestionOptions.POLICY,
                        SimulationOptions.THREADS,
                        SimulationOptions.RUNNER,
                        OutputOptions.OUTPUT,
                        OutputOptions.RESTART,
                        OutputOptions.REPORT),
                """
                # Ranges are FROM:STEP:TO; the same command resumes a sweep that was stopped
                mdp sweep examples/retry.prism --const N=2:2:10 --target delivered --min --output retry.csv
                # A list of values, with a plot
                mdp sweep examples/retry.prism --const N=2,3,5,8 --target delivered --min --report retry.html
                # A discount, a horizon, a share of worst runs and a goal can be swept too
                mdp sweep examples/pump.csv --discount 0.5:0.1:0.9
                mdp sweep examples/pig.csv --chance-of '>=8:4:20' --horizon 5,10
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--const", "--target", "--horizon", "--output", "--report");
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        arguments.refuseWithout(OutputOptions.RESTART, OutputOptions.OUTPUT);
        arguments.path(OutputOptions.OUTPUT).map(SweepFile::stampOf).ifPresent(invocation.fileRecord()::addOutput);
        SweepInputs inputs = SweepInputs.of(invocation, SweepGrid.parse(arguments));
        Runner runner = invocation.runner();
        int threads = invocation.threads();
        Map<List<String>, SweepRow> finished = new LinkedHashMap<>();
        Optional<Path> output = arguments.path(OutputOptions.OUTPUT);
        if (output.isEmpty()) {
            new Run(invocation, inputs, runner, finished, row -> {}).solveTheRest(threads);
        } else {
            try (SweepFile file = new SweepFile(output.get(), inputs)) {
                file.resume(arguments.has(OutputOptions.RESTART)).forEach(row -> finished.put(row.point(), row));
                new Run(invocation, inputs, runner, finished, file::append).solveTheRest(threads);
                Set<SweepRow> all = new LinkedHashSet<>(inOrder(inputs.grid(), finished));
                if (all.addAll(finished.values())) {
                    invocation
                            .terminal()
                            .note("the rows of earlier points outside this range are kept at the end of "
                                    + output.get());
                }
                file.rewrite(List.copyOf(all));
            } catch (IOException e) {
                throw Destinations.unwritable(output.get(), e);
            }
        }
        return conclude(invocation, inputs, inOrder(inputs.grid(), finished));
    }

    private static List<SweepRow> inOrder(SweepGrid grid, Map<List<String>, SweepRow> finished) {
        return IntStream.range(0, grid.size())
                .mapToObj(grid::point)
                .map(finished::get)
                .toList();
    }

    private record Run(
            Invocation invocation,
            SweepInputs inputs,
            Runner runner,
            Map<List<String>, SweepRow> finished,
            Consumer<SweepRow> journal) {
        void solveTheRest(int threads) {
            int done = inputs.grid().size() - unfinished().length;
            if (done > 0) {
                invocation
                        .terminal()
                        .note("resuming with " + NumberText.grouped(done) + " of "
                                + NumberText.count(inputs.grid().size(), "point") + " finished");
            }
            solve(threads, threads == 1);
            // A point that ran out of memory may have lost it to another one.
            solve(1, true);
        }

        private int[] unfinished() {
            return IntStream.range(0, inputs.grid().size())
                    .filter(number -> !finished.containsKey(inputs.grid().point(number)))
                    .toArray();
        }

        private void solve(int threads, boolean lastTry) {
            int[] points = unfinished();
            if (points.length == 0) {
                return;
            }
            Terminal terminal = invocation.terminal();
            int before = finished.size();
            terminal.progress().report("solving the points", 0, points.length);
            runner.run(new SweepWork(inputs, points, invocation.plugins()), points.length, threads, (result, piece) -> {
                if (lastTry || !result.outOfMemory()) {
                    journal.accept(result.row());
                    finished.put(result.row().point(), result.row());
                }
                if (terminal.notesSoFar().size() < MOST_NOTES) {
                    terminal.notes(result.notes());
                } else if (!terminal.notesSoFar()
                        .containsAll(result.notes().stream().map(Flags::spell).toList())) {
                    terminal.note("further points have other notes; mdp solve shows those of one point");
                }
                terminal.progress().report("solving the points", finished.size() - before, points.length);
            });
        }
    }

    private static Exit conclude(Invocation invocation, SweepInputs inputs, List<SweepRow> rows) {
        Terminal terminal = invocation.terminal();
        List<SweepRow> failed = rows.stream().filter(row -> !row.isFinite()).toList();
        if (!failed.isEmpty()) {
            terminal.note("no answer at " + NumberText.grouped(failed.size()) + " of "
                    + NumberText.count(rows.size(), "point") + "; the first reason: "
                    + failed.get(0).reason());
        }
        int shown = IntStream.range(0, rows.size())
                .filter(number -> rows.get(number).isFinite())
                .findFirst()
                .orElse(0);
        Section question = page -> inputs.questionAt(shown, invocation).ifPresent(posed -> {
            page.paragraph(failed.size() < rows.size() ? "At the first point with an answer:" : "At the first point:");
            posed.describe(page);
        });
        if (invocation.has(OutputOptions.REPORT)) {
            SweepReport plot = new SweepReport(
                    rows.stream().map(row -> plotted(row, inputs)).toList(),
                    invocation.has(QuestionOptions.CVAR) ? "mean of the worst runs" : "chance");
            Reports.write(
                    invocation,
                    "Sweep over constants",
                    invocation.arguments().operands().get(0),
                    List.of(question, plot));
        }
        Optional<Path> output = invocation.arguments().path(OutputOptions.OUTPUT);
        invocation.print(List.of(Section.of(
                json -> json.objects("points", rows, row -> write(row, inputs, json)), document -> {
                    if (output.isPresent()) {
                        document.line("Wrote " + NumberText.count(rows.size(), "point") + " to " + output.get());
                    } else {
                        String header = SweepRow.header(inputs.grid().names(), inputs.columns());
                        terminal.print(out -> SweepFile.write(header, rows, out));
                    }
                })));
        if (failed.stream().anyMatch(row -> row.exit() == Exit.INTERNAL_ERROR)) {
            return Exit.INTERNAL_ERROR;
        }
        return failed.size() < rows.size() ? Exit.DONE : failed.get(0).exit();
    }

    private static SweepReport.Row plotted(SweepRow row, SweepInputs inputs) {
        SweepColumns columns = inputs.columns();
        return new SweepReport.Row(
                inputs.grid().named(row.point()),
                row.number(columns, "mean"),
                row.number(columns, "standard_deviation"),
                row.number(columns, SweepColumns.OBJECTIVE),
                row.reason());
    }

    private static void write(SweepRow row, SweepInputs inputs, JsonWriter json) {
        json.object("constants", () -> inputs.grid().named(row.point()).forEach(json::field));
        json.field("status", row.status());
        List<String> names = inputs.columns().names();
        for (int i = 0; i < names.size(); i++) {
            String cell = row.figures().get(i);
            if (names.get(i).equals(SweepColumns.VERDICT)) {
                json.field(SweepColumns.VERDICT, cell.isEmpty() ? null : cell);
            } else if (row.isFinite()) {
                json.number(Words.camelCase(names.get(i)), cell.isEmpty() ? "null" : cell);
            }
        }
        if (row.isFinite()) {
            json.number("states", row.states());
            json.field("evaluator", row.evaluator());
        } else {
            json.field("reason", row.reason());
        }
    }
}
