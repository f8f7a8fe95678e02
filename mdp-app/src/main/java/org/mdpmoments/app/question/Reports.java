package org.mdpmoments.app.question;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Version;
import org.mdpmoments.report.Report;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.document.Provenance;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Simulator;

/** {@code --report}. Its options are checked before any long work; without it, no class of the page is loaded. */
public final class Reports {
    /** Adds nothing to a report, and does not name its class. */
    public static final Consumer<Object> USUAL_PLOTS = report -> {};

    private static final long DEFAULT_RUNS = 100_000;
    private static final Option[] SIMULATION = {
        SimulationOptions.RUNS,
        SimulationOptions.SEED,
        SimulationOptions.STEP_LIMIT,
        SimulationOptions.STEP_BUDGET,
        SimulationOptions.THREADS,
        SimulationOptions.RUNNER
    };

    private final Invocation invocation;
    private final @Nullable Simulator simulator;

    private Reports(Invocation invocation, @Nullable Simulator simulator) {
        this.invocation = invocation;
        this.simulator = invocation.has(OutputOptions.REPORT) ? simulator : null;
    }

    /** For a command that simulates anyway. */
    public static Reports with(Invocation invocation, Simulator simulator) {
        return new Reports(invocation, simulator);
    }

    /** For a command that simulates only to draw the report. */
    public static Reports simulatingByThemselves(Invocation invocation) {
        if (invocation.has(OutputOptions.REPORT)) {
            Simulator simulator = invocation.simulator();
            return new Reports(
                    invocation, invocation.has(SimulationOptions.RUNS) ? simulator : simulator.withRuns(DEFAULT_RUNS));
        }
        invocation.noteUnused("nothing is simulated without --report", SIMULATION);
        return new Reports(invocation, null);
    }

    /** What the page of an answer by itself is about. */
    public static String kind(AnswerView answer) {
        if (answer.question().asksOnlyForChance()) {
            return "Chance of the target";
        }
        return answer.question().model().isChain() ? "Moments of the return" : Words.capital(answer.policyName());
    }

    /**
     * Writes the sections as a page, and after them the plots of the answer.
     *
     * @param kind what the page is about, such as "Validation"
     * @param more tells the report what else to show
     */
    public void write(String kind, AnswerView answer, List<? extends Section> sections, Consumer<? super Report> more) {
        if (simulator == null) {
            return;
        }
        Page page = page(invocation, sections);
        String label = answer.question().model().isChain() ? "Return" : Words.capital(answer.policyName());
        Report report = new Report(page, answer.result(), label, invocation.solver(), simulator);
        more.accept(report);
        Provenance provenance = provenance(invocation, answer.question().file());
        page.write(
                invocation.arguments().path(OutputOptions.REPORT).orElseThrow(),
                kind,
                report.draw()
                        .map(made -> provenance.withSimulation(made.runs(), made.seed()))
                        .orElse(provenance));
    }

    /** Writes a page that has only these sections, if one was asked for. */
    public static void write(Invocation invocation, String kind, String modelName, List<? extends Section> sections) {
        Optional<Path> file = invocation.arguments().path(OutputOptions.REPORT);
        if (file.isPresent()) {
            page(invocation, sections).write(file.get(), kind, provenance(invocation, modelName));
        }
    }

    private static Page page(Invocation invocation, List<? extends Section> sections) {
        invocation.terminal().progress().report("writing the report", 0, 0);
        Page page = new Page();
        invocation.terminal().notesSoFar().forEach(page::note);
        sections.forEach(section -> section.describe(page));
        return page;
    }

    private static Provenance provenance(Invocation invocation, String modelName) {
        List<String> words = new ArrayList<>(List.of("mdp"));
        words.addAll(invocation.words());
        return new Provenance(modelName, words, "mdp-moments " + Version.current() + ".");
    }
}
