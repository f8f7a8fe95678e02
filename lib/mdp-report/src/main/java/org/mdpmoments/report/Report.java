package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierPoint;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.PolicyWords;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * What a page shows of an answer beyond the words of the terminal: its plots and long tables. The solver computes the
 * distributions where that is cheap, and the simulator checks them. Each {@code with} method changes this report.
 */
public final class Report {
    private static final String BEST_MEAN = "Best mean";
    private static final int MOST_STATES_TO_EVALUATE = 2000;
    private static final int MOST_SIMULATED_POINTS = 40;
    private static final int LEAST_SIMULATED_POINTS = 3;
    private static final double STEPS_FOR_POINTS = 1.5e8;
    private static final int STEPS_TO_PREPARE_A_BRANCH = 20;

    private final Page page;
    private final Solver solver;
    private Simulator simulator;
    private Answer answer;
    private String label;
    private Rational worstShare;
    private Optional<Rational> unit = Optional.empty();
    private Optional<Simulation> simulation = Optional.empty();
    private @Nullable Rival rival;
    private @Nullable Frontier frontier;

    private record Rival(String label, Policy policy, Moments moments) {}

    /** The label is what legends call the answer's policy. */
    public Report(Page page, Answer answer, String label, Solver solver, Simulator simulator) {
        this.page = page;
        this.answer = answer;
        this.label = label;
        this.solver = solver;
        this.simulator = simulator.withOrder(Math.max(2, Math.min(solver.order(), CheckSection.MOST_ORDERS)));
        worstShare = answer.problem().primary().worstShare().orElse(Distributions.USUAL_SHARE);
    }

    /** Shows the policy with the best mean beside this one. */
    public Report withMeanOptimal(Answer other) {
        rival = new Rival(BEST_MEAN, other.policy(), other.moments());
        return this;
    }

    /** Shows the policy with the best mean in the answer's place, and beside it any point that the reader picks. */
    public Report withFrontier(Frontier points) {
        frontier = points;
        answer = Answer.of(points.optimal().problem(), points.optimal());
        label = BEST_MEAN;
        return this;
    }

    /** The same with one point, which was picked already. */
    public Report withChosen(Frontier points, FrontierPoint chosen) {
        if (points.points().size() > 1) {
            rival = new Rival(label, chosen.policy(), chosen.moments());
        }
        return withFrontier(points);
    }

    /** The unit to which the distribution rounds rewards, if not one chosen by its cost, and the tail to mark. */
    public Report withDistribution(Optional<Rational> chosenUnit, Optional<Rational> share) {
        unit = chosenUnit;
        worstShare = share.orElse(worstShare);
        return this;
    }

    /** A simulation of the policy that was made already, so that the page shows the same runs. */
    public Report withSimulation(Simulation made) {
        simulation = Optional.of(made);
        return this;
    }

    /** Adds its parts to the page, and returns the simulation of the policy if there was one. */
    public Optional<Simulation> draw() {
        Problem problem = answer.problem();
        Map<String, PolicyWords> policies = new LinkedHashMap<>();
        PolicyWords own = new PolicyWords(problem, answer.policy());
        policies.put(label, own);
        if (rival != null) {
            policies.put(rival.label, new PolicyWords(problem, rival.policy));
        }
        Optional<Evaluation> finite = answer.evaluation().filter(found -> found.status() == Status.FINITE);
        List<Subject> subjects = finite.isPresent() ? subjects() : List.of();
        if (finite.isPresent()) {
            drawDistributions(subjects);
        }
        PolicyMap.draw(page, own);
        if (finite.isPresent()) {
            CheckSection.draw(page, subjects);
            SourcesSection.draw(page, own, subjects);
        }
        boolean hasPolicy = finite.isPresent()
                || (answer.objective().isPresent() && !problem.model().isChain());
        if (hasPolicy) {
            Optional<VarianceSources> sources = subjects.stream().findFirst().flatMap(Subject::sources);
            new PolicyTable(answer, policies, finite.flatMap(this::byState), sources).draw(page);
        }
        ModelGraph.draw(page, problem, Optional.of(own).filter(words -> hasPolicy), label);
        return simulation;
    }

    private List<Subject> subjects() {
        simulation = simulation.or(() -> simulate(answer.policy()));
        simulation.ifPresent(made -> simulator = simulator.withSeed(made.seed()));
        List<Subject> subjects =
                new ArrayList<>(List.of(subject(label, answer.policy(), answer.moments(), simulation)));
        if (rival != null) {
            subjects.add(subject(rival.label, rival.policy, rival.moments, simulate(rival.policy)));
        }
        return subjects;
    }

    private Subject subject(String name, Policy policy, Moments moments, Optional<Simulation> runs) {
        runs.ifPresent(made -> made.notes().forEach(page::note));
        return new Subject(name, policy, moments, runs, VarianceSources.of(answer.problem(), policy, moments));
    }

    private Optional<Simulation> simulate(Policy policy) {
        try {
            return Optional.of(simulator.run(answer.problem(), policy));
        } catch (InputException | LimitException e) {
            page.note("the return was not simulated: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Evaluation> byState(Evaluation evaluation) {
        Problem problem = answer.problem();
        try {
            if (evaluation.moments(problem.start().firstKey()).isPresent()) {
                return Optional.of(evaluation);
            }
            return problem.model().stateCount() > MOST_STATES_TO_EVALUATE
                            || !problem.extensions().isEmpty()
                            || !answer.policy().inputs().isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            solver.withOrder(2).withScope(Scope.EVERY_STATE).evaluate(problem, answer.policy()));
        } catch (LimitException e) {
            page.note("the moments from other states than the start are left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private void drawDistributions(List<Subject> subjects) {
        Map<Integer, Subject> shown = new LinkedHashMap<>(); // by position on the frontier, or among the subjects
        subjects.forEach(subject -> shown.put(shown.size(), subject));
        if (frontier != null && rival == null && simulation.isPresent()) {
            double steps = simulation.get().steps()
                    + (double) STEPS_TO_PREPARE_A_BRANCH
                            * answer.problem().model().branchCount();
            double count = Math.max(LEAST_SIMULATED_POINTS, Math.min(MOST_SIMULATED_POINTS, STEPS_FOR_POINTS / steps));
            for (int position : frontier.highlights((int) count)) {
                FrontierPoint point = frontier.points().get(position);
                shown.computeIfAbsent(
                        position,
                        unused -> new Subject(
                                "", point.policy(), point.moments(), simulate(point.policy()), Optional.empty()));
            }
        }
        Distributions distributions = new Distributions(page, answer.problem(), worstShare, shown, this::law);
        if (frontier != null && frontier.points().size() > 1) {
            new FrontierPlot(frontier, subjects.get(0).sources()).draw(page, distributions, rival != null);
        }
        distributions.draw(frontier == null);
        distributions.notes.stream()
                .filter(note -> !page.hasNote(note))
                .forEach(note -> page.note("in the distribution, " + note));
    }

    private ReturnLaw law(Policy policy) {
        ReturnLaw law = policy.equals(answer.policy())
                ? ReturnLaw.of(solver, answer)
                : ReturnLaw.of(solver, answer.problem(), policy);
        return unit.map(law::withUnit).orElse(answer.objective().isPresent() ? law : law.whereCheap());
    }
}
