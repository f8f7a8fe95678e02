package org.mdpmoments.app.question;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Version;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.ChanceReport;
import org.mdpmoments.report.Provenance;
import org.mdpmoments.report.Report;
import org.mdpmoments.sim.Simulator;

/** {@code --report}. Its options are checked before any long work; without it, no class of the report is loaded. */
public final class Reports {
    private static final long DEFAULT_RUNS = 100_000;
    private static final List<Option> SIMULATION = List.of(
            SimulationOptions.RUNS,
            SimulationOptions.SEED,
            SimulationOptions.STEP_LIMIT,
            SimulationOptions.STEP_BUDGET,
            SimulationOptions.RUNNER);

    private final Invocation invocation;
    private final @Nullable Simulator simulator;

    private Reports(Invocation invocation, @Nullable Simulator simulator) {
        this.invocation = invocation;
        this.simulator = simulator;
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
        for (Option option : SIMULATION) {
            if (invocation.has(option)) {
                invocation
                        .terminal()
                        .note(option.flag() + " has no effect here, since nothing is simulated without --report");
            }
        }
        return new Reports(invocation, null);
    }

    /** The page of an answer, with its objective and how its policy was found. */
    public Report of(AnswerView answer) {
        Report report = Report.of(answer.evaluation(), answer.policy());
        Problem problem = answer.question().problem();
        answer.result().objective().ifPresent(value -> report.withObjective(Wording.objective(problem), value));
        return invocation.has(QuestionOptions.POLICY)
                ? report
                : report.withCriterion(Claims.optimality(answer.result(), answer.policyOrder()));
    }

    /** The same beside the policy with the best mean, if there is a comparison. */
    public Report of(AnswerView answer, Optional<MeanComparison> comparison) {
        Report report = of(answer);
        comparison
                .map(MeanComparison::meanOptimal)
                .ifPresent(rival -> report.withMeanOptimal(
                        rival.evaluation().orElseThrow(),
                        rival.policy(),
                        rival.objective().orElseThrow()));
        return report;
    }

    public void write(PosedQuestion question, Supplier<Report> report) {
        Optional<Path> file = invocation.arguments().path(OutputOptions.REPORT);
        if (file.isPresent() && simulator != null) {
            invocation.terminal().progress().report("writing the report", 0, 0);
            report.get()
                    .withNotes(invocation.terminal().notesSoFar())
                    .write(file.get(), provenance(invocation, question.file()), invocation.solver(), simulator);
        }
    }

    /** The same, but a {@code P} property gets a page of its own. */
    public void write(AnswerView answer, Supplier<Report> report) {
        if (answer.question().asksOnlyForChance()) {
            writeChance(answer);
        } else {
            write(answer.question(), report);
        }
    }

    private void writeChance(AnswerView answer) {
        invocation.arguments().path(OutputOptions.REPORT).ifPresent(file -> {
            PosedQuestion question = answer.question();
            List<String> sentences = new ArrayList<>(List.of(question.event()));
            answer.verdict().ifPresent(sentences::add);
            if (!invocation.has(QuestionOptions.POLICY) && !question.model().isChain()) {
                sentences.add("policy: " + Claims.optimality(answer.result(), 1));
            }
            sentences.addAll(invocation.terminal().notesSoFar());
            new ChanceReport(
                            question.problem(),
                            answer.policy(),
                            answer.result().objective().orElseThrow(),
                            sentences,
                            state -> PolicyRules.inWords(answer, state))
                    .write(file, provenance(invocation, question.file()));
        });
    }

    public static Provenance provenance(Invocation invocation, String modelName) {
        List<String> words = new ArrayList<>(List.of("mdp"));
        words.addAll(invocation.words());
        return new Provenance(modelName, words, Version.current());
    }
}
