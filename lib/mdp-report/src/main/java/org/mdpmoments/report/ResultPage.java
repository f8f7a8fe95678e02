package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierPoint;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Gathers what a {@link Report} shows beyond the result itself, and puts its sections in order. */
final class ResultPage {
    private static final List<String> SCRIPTS =
            List.of("dom.js", "plot.js", "distribution.js", "map.js", "graph.js", "frontier.js", "result.js");
    private static final String BEST_MEAN = "Best mean"; // as in the terminal, wherever it stands beside a safer policy
    private static final int MOST_STATES_TO_EVALUATE = 2000;
    private static final int MOST_SIMULATED_POINTS = 40;
    private static final int LEAST_SIMULATED_POINTS = 3;
    private static final double STEPS_FOR_POINTS = 1.5e8;
    private static final int STEPS_TO_PREPARE_A_BRANCH = 20;

    private final Report report;
    private final Evaluation evaluation;
    private final Problem problem;
    private final Solver solver;
    private final List<String> notes;
    private final List<Subject> subjects = new ArrayList<>();
    private final List<Html> sections = new ArrayList<>();
    private final Map<String, Object> data = new LinkedHashMap<>();
    private Simulator simulator;

    ResultPage(Report report, Solver solver, Simulator simulator) {
        this.report = report;
        this.solver = solver;
        evaluation = report.evaluation;
        problem = evaluation.problem();
        this.simulator = simulator.withOrder(Math.max(2, Math.min(evaluation.order(), 12)));
        notes = new ArrayList<>(report.notes);
        notes.addAll(report.frontier == null ? evaluation.notes() : report.frontier.notes());
    }

    Page page(Provenance given) {
        data.put("noun", AnswerSection.noun(problem));
        data.put("cost", problem.direction() == Direction.MIN);
        data.put("trade", report.trade != null);
        if (evaluation.status() == Status.FINITE) {
            addSubjects();
            addDetails();
        } else if (report.aim.isPresent()) {
            addMap();
        }
        if (ModelGraph.fits(problem.model())) {
            sections.add(ModelGraph.section());
            data.put("graph", ModelGraph.data(problem, subjects));
        }
        AnswerSection answer = new AnswerSection(report, subjects);
        sections.add(
                0,
                answer.html(
                        sentences(answer.headline()),
                        notes.stream().map(Flags::spell).distinct().toList()));
        Optional<Simulation> simulation = subjects.stream().findFirst().flatMap(Subject::simulation);
        Provenance provenance =
                simulation.map(made -> given.withSeed(made.seed())).orElse(given);
        sections.add(Page.reproduction(
                provenance,
                "Evaluator: " + evaluation.evaluatorId() + "."
                        + simulation
                                .map(made -> " Simulation: " + NumberText.count(made.runs(), "run") + " with seed "
                                        + made.seed() + ".")
                                .orElse("")));
        return new Page(kind(), provenance, sections, data, SCRIPTS);
    }

    private String kind() {
        if (report.frontier != null) {
            return report.trade != null ? "A trade of mean for certainty" : "Frontier of mean and risk";
        }
        if (!report.verdict.isEmpty()) {
            return "Validation";
        }
        if (problem.model().isChain()) {
            return "Moments of the return";
        }
        return report.isOptimised() ? "Optimal policy" : "Evaluation of a policy";
    }

    private List<String> sentences(String headline) {
        Frontier frontier = report.frontier;
        if (frontier == null || frontier.points().isEmpty()) {
            return report.verdict.isEmpty()
                    ? List.of(headline)
                    : List.of("Verdict of the checks: " + report.verdict + ". " + headline);
        }
        if (report.trade != null) {
            return List.of(report.trade.summary(), frontier.coverage());
        }
        int count = frontier.points().size();
        Moments safest = frontier.points().get(count - 1).moments();
        String others = count == 1
                ? " No policy " + (frontier.complete() ? "" : "that was found ") + "has less variance."
                : (count == 2
                                ? " One other policy trades"
                                : " Another " + NumberText.grouped(count - 1) + " policies trade")
                        + " mean for certainty, as far as mean " + PageText.of(safest.mean())
                        + " with standard deviation " + PageText.deviation(safest) + ".";
        return List.of(headline + others, frontier.coverage());
    }

    private void addSubjects() {
        Optional<Simulation> simulation = Optional.ofNullable(report.simulation).or(() -> simulate(report.policy));
        simulation.ifPresent(made -> {
            simulator = simulator.withSeed(made.seed());
            notes.addAll(made.notes());
        });
        subjects.add(new Subject(
                label(),
                report.policy,
                evaluation.start(),
                byState(),
                simulation,
                report.policy instanceof RangePolicy
                        ? Optional.empty()
                        : VarianceSources.of(problem, report.policy, evaluation.start())));
        report.rival.ifPresent(rival -> subjects.add(new Subject(
                BEST_MEAN,
                rival.policy(),
                rival.evaluation().start(),
                Optional.empty(),
                simulate(rival.policy()),
                Optional.empty())));
        if (report.trade != null && report.trade.frontier().points().size() > 1) {
            FrontierPoint chosen = report.trade.chosen();
            Policy policy = chosen.policy();
            Optional<Simulation> other = simulate(policy);
            other.ifPresent(made -> notes.addAll(made.notes()));
            subjects.add(new Subject(
                    "Chosen policy",
                    policy,
                    chosen.moments(),
                    Optional.empty(),
                    other,
                    VarianceSources.of(problem, policy, chosen.moments())));
        }
    }

    private String label() {
        if (problem.model().isChain()) {
            return "Return";
        }
        if (report.frontier != null) {
            return BEST_MEAN;
        }
        return report.isOptimised() ? "Optimal policy" : "Given policy";
    }

    private Optional<Simulation> simulate(Policy policy) {
        try {
            return Optional.of(simulator.run(problem, policy));
        } catch (InputException | LimitException e) {
            notes.add("the return was not simulated: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Evaluation> byState() {
        try {
            if (evaluation.moments(problem.start().firstKey()).isPresent()) {
                return Optional.of(evaluation);
            }
            return problem.model().stateCount() > MOST_STATES_TO_EVALUATE
                            || !problem.extensions().isEmpty()
                            || report.policy instanceof RangePolicy
                    ? Optional.empty()
                    : Optional.of(
                            solver.withOrder(2).withScope(Scope.EVERY_STATE).evaluate(problem, report.policy));
        } catch (LimitException e) {
            notes.add("the moments from other states than the start are left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private void addDetails() {
        Subject first = subjects.get(0);
        data.put("label", first.label());
        Map<Integer, Sample> samples = samples();
        Map<Integer, Map<String, Object>> distributions = computed(samples);
        boolean computed = !distributions.isEmpty();
        if (!computed) {
            distributions = simulated(samples);
        }
        if (report.frontier != null && report.frontier.points().size() > 1) {
            FrontierPlot plot = new FrontierPlot(report.frontier, first.sources());
            sections.add(plot.section(report.trade != null));
            data.put("frontier", plot.data(distributions));
        }
        if (distributions.containsKey(0)) {
            sections.add(Distributions.section(problem.direction() == Direction.MIN, computed));
            data.put("distribution", distributions.get(0));
            if (report.rival.isPresent() && distributions.containsKey(1)) {
                data.put(
                        "rival",
                        JsonWriter.tree("label", subjects.get(1).label(), "distribution", distributions.get(1)));
            }
        }
        addMap();
        sections.add(CheckSection.of(subjects, report.evaluators));
        sections.add(SourcesSection.of(problem, subjects));
        PolicyTable table = new PolicyTable(evaluation, subjects);
        sections.add(table.section());
        data.put("table", table.data());
    }

    private void addMap() {
        PolicyMap.of(problem, report.policy).ifPresent(map -> {
            sections.add(map.section());
            data.put("map", map.data());
        });
    }

    /** By position on the frontier, or else among the subjects. */
    private Map<Integer, Sample> samples() {
        Map<Integer, Sample> samples = new LinkedHashMap<>();
        for (int i = 0; i < subjects.size(); i++) {
            int position = i;
            subjects.get(i).sample().ifPresent(sample -> samples.put(position, sample));
        }
        Frontier frontier = report.frontier;
        if (frontier != null && report.trade == null && samples.containsKey(0)) {
            double steps = subjects.get(0).simulation().orElseThrow().steps()
                    + (double) STEPS_TO_PREPARE_A_BRANCH * problem.model().branchCount();
            double count = Math.max(LEAST_SIMULATED_POINTS, Math.min(MOST_SIMULATED_POINTS, STEPS_FOR_POINTS / steps));
            for (int position : frontier.highlights((int) count)) {
                if (position > 0) {
                    simulate(frontier.points().get(position).policy())
                            .flatMap(Simulation::sample)
                            .ifPresent(sample -> samples.put(position, sample));
                }
            }
        }
        samples.values().removeIf(sample -> !Distributions.canShow(sample));
        return samples;
    }

    private Map<Integer, Map<String, Object>> simulated(Map<Integer, Sample> samples) {
        Map<Integer, Map<String, Object>> described = new LinkedHashMap<>();
        if (samples.containsKey(0)) {
            Distributions common = new Distributions(samples.values(), problem.direction());
            samples.forEach(
                    (position, sample) -> described.put(position, common.describe(sample, momentsAt(position))));
        }
        return described;
    }

    /** Of the subjects and of all that was simulated; empty unless every one of them is cheap. */
    private Map<Integer, Map<String, Object>> computed(Map<Integer, Sample> samples) {
        Map<Integer, Map<String, Object>> described = new LinkedHashMap<>();
        try {
            Map<Integer, ComputedLaws.Drawn> laws = new LinkedHashMap<>();
            IntStream.concat(
                            IntStream.range(0, subjects.size()),
                            samples.keySet().stream().mapToInt(i -> i))
                    .distinct()
                    .forEach(position -> laws.put(position, ComputedLaws.Drawn.of(lawAt(position))));
            ComputedLaws common = new ComputedLaws(laws.values(), problem.direction());
            laws.forEach((position, drawn) -> {
                Map<String, Object> law =
                        common.describe(drawn, momentsAt(position).mean().value());
                Sample sample = samples.get(position);
                if (sample != null) {
                    law.put("runs", sample.size());
                    law.put("simulated", Distributions.tail(sample, problem.direction() == Direction.MIN));
                }
                described.put(position, law);
            });
            laws.values().stream()
                    .limit(1)
                    .flatMap(drawn -> drawn.law().notes().stream())
                    .forEach(note -> notes.add("in the distribution, " + note));
            return described;
        } catch (InputException | LimitException e) {
            notes.add("the distribution is simulated, not computed: " + e.getMessage());
            return Map.of();
        }
    }

    private ReturnLaw lawAt(int position) {
        Policy policy = position < subjects.size()
                ? subjects.get(position).policy()
                : Objects.requireNonNull(report.frontier).points().get(position).policy();
        ReturnLaw law = position == 0
                ? ReturnLaw.of(solver, Answer.of(problem, policy, evaluation, true))
                : ReturnLaw.of(solver, problem, policy);
        ReturnLaw chosen = report.unit.map(law::withUnit).orElse(law);
        return report.unit.isPresent() || report.aim.isPresent() ? chosen : chosen.whereCheap();
    }

    private Moments momentsAt(int position) {
        return position < subjects.size()
                ? subjects.get(position).moments()
                : Objects.requireNonNull(report.frontier).points().get(position).moments();
    }
}
