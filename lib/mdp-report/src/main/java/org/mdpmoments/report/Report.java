package org.mdpmoments.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.Trade;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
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

    Optional<Aim> aim = Optional.empty();
    Optional<Rival> rival = Optional.empty();
    Optional<Rational> unit = Optional.empty();
    String criterion = "";
    String verdict = "";
    List<Evaluation> evaluators = List.of();
    List<String> notes = List.of();

    /** What came before the moments, such as "mean of the worst 5%", and its value under the policy. */
    record Aim(String name, Moment value) {}

    /** The policy with the best mean, and its value of the same objective. */
    record Rival(Evaluation evaluation, Policy policy, Moment value) {}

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

    /** The value of the objective that came before the moments, and what to call it. */
    public Report withObjective(String name, Moment value) {
        aim = Optional.of(new Aim(name, value));
        return this;
    }

    /** Says that the policy was found, not given, and by what rule, such as "least mean, then least variance". */
    public Report withCriterion(String words) {
        criterion = words;
        return this;
    }

    /** The policy with the best mean, to be shown beside this one, with its value of the objective. */
    public Report withMeanOptimal(Evaluation moments, Policy other, Moment objective) {
        rival = Optional.of(new Rival(moments, other, objective));
        return this;
    }

    /** The unit to which the distribution rounds rewards, in place of one chosen by its cost. */
    public Report withUnit(Rational chosen) {
        unit = Optional.of(chosen);
        return this;
    }

    /** Whether the policy was found by a search. */
    boolean isOptimised() {
        return !evaluation.problem().model().isChain() && (evaluation instanceof Solution || !criterion.isEmpty());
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

    /** Writes atomically. The solver computes the distributions where that is cheap, and the simulator checks them. */
    public void write(Path file, Provenance provenance, Solver solver, Simulator simulator) {
        new ResultPage(this, solver, simulator).page(provenance).write(file);
    }
}
