package org.mdpmoments.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.Trade;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** A result as one HTML page that works offline. Each {@code with} method changes this report and returns it. */
public final class Report {
    final Evaluation evaluation;
    final Policy policy;
    final @Nullable Frontier frontier;
    final @Nullable Trade trade;

    @Nullable
    Simulation simulation;

    String verdict = "";
    List<Evaluation> evaluators = List.of();
    List<String> notes = List.of();

    private Report(Evaluation evaluation, Policy policy, @Nullable Frontier frontier, @Nullable Trade trade) {
        this.evaluation = evaluation;
        this.policy = policy;
        this.frontier = frontier;
        this.trade = trade;
    }

    public static Report of(Solution solution) {
        return of(solution, solution.policy());
    }

    public static Report of(Evaluation evaluation, Policy policy) {
        return new Report(evaluation, policy, null, null);
    }

    public static Report of(Frontier frontier) {
        return new Report(frontier.optimal(), frontier.optimal().policy(), frontier, null);
    }

    public static Report of(Trade trade) {
        Frontier frontier = trade.frontier();
        return new Report(frontier.optimal(), frontier.optimal().policy(), frontier, trade);
    }

    /** A simulation of the policy that was made already, so that the page shows the same runs. */
    public Report withSimulation(Simulation made) {
        simulation = made;
        return this;
    }

    /** The verdict of a validation, as a word, and the answers of all evaluators that took part. */
    public Report withVerdict(String word, List<Evaluation> evaluations) {
        verdict = word;
        evaluators = List.copyOf(evaluations);
        return this;
    }

    /** Notes from elsewhere, such as from reading the model. The result's own are always shown. */
    public Report withNotes(List<String> more) {
        notes = List.copyOf(more);
        return this;
    }

    /** Writes atomically. The solver fills in the states of a small model, and the simulator draws the distributions. */
    public void write(Path file, Provenance provenance, Solver solver, Simulator simulator) {
        new ResultPage(this, solver, simulator).page(provenance).write(file);
    }
}
