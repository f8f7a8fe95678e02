package org.mdpmoments.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.ReturnDistribution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;

/**
 * Holds an answer against a simulation of its policy, the other installed evaluators, its computed distribution and the
 * optimality equations. Immutable; each {@code with} method returns a changed copy.
 *
 * <pre>Validation.of(answer).withSeed(1).run().requireAgreement();</pre>
 */
public final class Validation {
    /** The chance of a false alarm from each statistical check besides that of the moments. */
    private static final double LEVEL = 1e-4;

    private static final Duration USUAL_LIMIT = Duration.ofSeconds(20);
    private static final Duration LIMIT_FOR_DISTRIBUTION = Duration.ofSeconds(5);
    private static final int POINTS = 200;
    private static final Rational TAIL = Rational.of(1, 1000);
    private static final int MOST_SUMMED_ORDERS = 4;

    private final Answer answer;
    private final Simulator simulator;
    private final Optional<Duration> limit;

    private Validation(Answer answer, Simulator simulator, Optional<Duration> limit) {
        this.answer = answer;
        this.simulator = simulator;
        this.limit = limit;
    }

    /** With a million runs, a fresh seed, and the order and progress of the answer's solver. */
    public static Validation of(Answer answer) {
        Solver solver = answer.question().solver();
        Simulator simulator = Simulator.create()
                .withOrder(Math.min(Simulator.MAX_ORDER, solver.order()))
                .withProgress(solver.progress());
        return new Validation(answer, simulator, Optional.empty());
    }

    public Validation withSeed(long seed) {
        return withSimulator(simulator.withSeed(seed));
    }

    public Validation withRuns(long runs) {
        return withSimulator(simulator.withRuns(runs));
    }

    /** Replaces every setting of the simulation, the seed and the runs included. */
    public Validation withSimulator(Simulator other) {
        return new Validation(answer, other, limit);
    }

    /** How long to wait for each check but the simulation. The default is 20 seconds, and 5 for the distribution. */
    public Validation withTimeLimit(Duration time) {
        if (time.isNegative() || time.isZero()) {
            throw new InputException("the time limit must be above 0");
        }
        return new Validation(answer, simulator, Optional.of(time));
    }

    /** Makes the checks. One that fails or runs out of time is named in the result; only the simulator's errors are thrown. */
    public ValidationResult run() {
        Problem problem = answer.problem();
        Optional<Evaluation> finite = answer.evaluation().filter(found -> found.status() == Status.FINITE);
        // This comes first, so that no check that was left behind can hold the lock of a policy made on demand.
        Optional<Simulation> runs = finite.isPresent() || answer.objective().isPresent()
                ? Optional.of(simulator.run(problem, answer.policy()))
                : Optional.empty();
        Optional<CrossCheck> moments = finite.flatMap(found -> runs.map(made -> found.reachProbability()
                .map(chance -> CrossCheck.of(found.start(), chance, made))
                .orElseGet(() -> CrossCheck.of(found.start(), made))));
        Map<Check.Kind, Check> checks = new EnumMap<>(Check.Kind.class);
        moments.ifPresent(check -> checks.put(Check.Kind.MOMENTS, new Check(check.verdict(), check.reason())));
        answer.objective()
                .ifPresent(value ->
                        checks.put(Check.Kind.OBJECTIVE, ObjectiveCheck.of(problem, value, runs.orElseThrow(), LEVEL)));
        boolean sought = runs.isPresent() && answer.computedBy().containsKey(Answer.Part.POLICY);
        List<SecondOpinion> opinions = secondOpinions(sought);
        if (sought) {
            checks.put(
                    Check.Kind.EQUATIONS,
                    timed(USUAL_LIMIT).check("the optimality equations", () -> OptimalityCheck.of(answer)));
        }
        if (finite.isPresent()) {
            checkDistribution(runs.flatMap(Simulation::sample), checks);
        }
        List<String> uncalled = underTest().stream()
                .map(Evaluator::id)
                .filter(id -> !wasCalled(id, opinions))
                .toList();
        return new ValidationResult(answer, runs, moments, checks, opinions, uncalled);
    }

    private TimedChecks timed(Duration usual) {
        return new TimedChecks(limit.orElse(usual), solver().progress());
    }

    private Solver solver() {
        return answer.question().solver();
    }

    /** The evaluator that was chosen; without one, each that is installed beside the two that auto relies on. */
    private List<Evaluator> underTest() {
        List<String> usual = Stream.of(true, false)
                .flatMap(exact -> solver().autoEvaluator(exact).stream())
                .map(Evaluator::id)
                .toList();
        return solver().chosenEvaluator()
                .map(List::of)
                .orElseGet(() -> solver().plugins().all(Evaluator.class).stream()
                        .filter(other -> !usual.contains(other.id()))
                        .toList());
    }

    private boolean wasCalled(String id, List<SecondOpinion> opinions) {
        return Stream.concat(Stream.of(answer), opinions.stream().flatMap(opinion -> opinion.answer().stream()))
                .anyMatch(some -> some.computedBy().containsValue(id));
    }

    /** Exact evaluators come last, as the likeliest to run out of time. */
    private List<SecondOpinion> secondOpinions(boolean sought) {
        TimedChecks timed = timed(USUAL_LIMIT);
        List<SecondOpinion> opinions = new ArrayList<>();
        solver().plugins().all(Evaluator.class).stream()
                .filter(other -> !other.id().equals(answer.evaluatorId()))
                .sorted(Comparator.comparing(Evaluator::isExact))
                .forEach(other -> opinions.add(new EvaluatorComparison(answer, other, false).opinion(timed)));
        if (answer.computedBy().values().stream().allMatch(answer.evaluatorId()::equals)) {
            return opinions;
        }
        // An engine did some of the work, so an evaluator that does it all is both called and independent.
        List<Evaluator> unrolling = underTest().stream()
                .filter(other -> other.leavesLayersToEngines() && !wasCalled(other.id(), opinions))
                .toList();
        if (unrolling.isEmpty() && sought && opinions.stream().noneMatch(opinion -> opinion.isIndependentOf(answer))) {
            unrolling = solver().autoEvaluator(false).or(() -> solver().autoEvaluator(true)).stream()
                    .toList();
        }
        unrolling.forEach(other -> opinions.add(new EvaluatorComparison(answer, other, true).opinion(timed)));
        return opinions;
    }

    private void checkDistribution(Optional<Sample> sample, Map<Check.Kind, Check> checks) {
        record Computed(ReturnDistribution law, ReturnDistribution.Table table) {}
        TimedChecks timed = timed(LIMIT_FOR_DISTRIBUTION);
        // Work that ran out of time may still be using the law, so it is asked again only if it came back.
        Optional<Computed> computed = timed.run(
                "computing the distribution",
                () -> {
                    ReturnDistribution law = answer.distribution().whereCheap();
                    return Optional.of(new Computed(law, law.table(POINTS, TAIL)));
                },
                failure -> {
                    String reason = "the distribution was not computed: " + failure.message();
                    checks.put(Check.Kind.DISTRIBUTION, Check.inconclusive(reason));
                    return Optional.empty();
                });
        computed.ifPresent(found -> {
            sample.ifPresent(runs -> checks.put(Check.Kind.DISTRIBUTION, LawCheck.of(found.table, runs, LEVEL)));
            int orders = Math.min(MOST_SUMMED_ORDERS, answer.moments().order());
            Supplier<Check> summed = () -> LawCheck.ofMoments(found.law.rawMoments(orders), answer.moments());
            checks.put(Check.Kind.DISTRIBUTION_MOMENTS, timed.check("the moments of the distribution", summed));
        });
    }

    @Override
    public String toString() {
        return "Validation[" + answer + ", " + simulator + "]";
    }
}
