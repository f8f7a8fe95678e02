package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_DOMINANT_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_GUIDED_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_HUGE_COMPONENT;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_LARGE_COMPONENT;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_PARALLEL_WORK;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_QUOTIENT_BRANCHES;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_STATES_TO_ITERATE_FIRST;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_STATES_TO_REORDER;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_WAVEFRONT_STAGES;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_WAVEFRONT_WIDTH;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_COARSEST_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_DISSECTED_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_EXACT_FIRST_BRANCHES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_PLAIN_ITERATION_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_REFINED_BRANCHES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_REVISITED_BRANCHES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_REVISITED_BRANCHES_FOR_ALL;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_SPARSE_ELIMINATION_STATES;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.OpenTies;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * Sends small models down every path that a size picks, and holds the answers against trying every policy. The log shows
 * that the path was taken. {@code -Dseeds=N} tries more models.
 */
class EveryPathTest {
    private static final int ORDER = 3;
    private static final int SEEDS = Integer.getInteger("seeds", 16);
    private static final int WITHOUT_DRIFT = 53; // a seed whose drift only rounding tells from none
    private static final int STATES = NearTieModel.STATES;
    private static final long NEVER = Integer.MAX_VALUE;
    private static final SizeThresholds USUAL = SizeThresholds.USUAL;
    private static final SizeThresholds ITERATED = USUAL.with(0, MOST_SPARSE_ELIMINATION_STATES, MOST_DISSECTED_STATES);
    private static final SizeThresholds LARGE =
            USUAL.with(0, LEAST_LARGE_COMPONENT, MOST_REVISITED_BRANCHES, MOST_REVISITED_BRANCHES_FOR_ALL);
    private static final Map<Integer, Case> CASES = new HashMap<>();

    /** Each has its evaluator, its copies of every state, its thresholds, and a pattern that only it logs. */
    private enum Path {
        ELIMINATION("iterative", 1, USUAL, "Elimination for a block.*"),
        REFINED_MEANS("iterative", 1, USUAL, "ties are open; adding digits.*"),
        ONE_SEARCH(
                "iterative",
                1,
                USUAL.with(0, MOST_REFINED_BRANCHES, MOST_REVISITED_BRANCHES, MOST_REVISITED_BRANCHES_FOR_ALL),
                "order 1 leaves [1-9]\\d* states open"),
        POLICY_IMPROVEMENT("iterative-only", 1, USUAL, "order 2: .*"),
        QUOTIENT("iterative", 3, USUAL.with(0, LEAST_QUOTIENT_BRANCHES), "the quotient of 16 states has \\d"),
        EXACT_QUOTIENT("exact", 3, USUAL.with(0, LEAST_QUOTIENT_BRANCHES), "the quotient of 16 states has \\d"),
        CUT_QUOTIENT(
                "iterative", 1, USUAL.with(0, LEAST_QUOTIENT_BRANCHES, LEAST_DOMINANT_STATES), "cutting a component.*"),
        WAVEFRONT(
                "iterative",
                4,
                USUAL.with(
                        0,
                        LEAST_STATES_TO_ITERATE_FIRST,
                        LEAST_WAVEFRONT_STAGES,
                        LEAST_WAVEFRONT_WIDTH,
                        LEAST_STATES_TO_REORDER),
                "WaveSolver for all.*",
                "search on \\d+ states by a wave.*",
                "numbering .*"),
        JACOBI(
                "iterative",
                4,
                USUAL.with(0, LEAST_STATES_TO_ITERATE_FIRST, MOST_DISSECTED_STATES),
                "MixingSolver for all.*"),
        NESTED_DISSECTION(
                "iterative",
                8,
                USUAL.with(0, MOST_SPARSE_ELIMINATION_STATES),
                "eliminating a block of \\d+ states in ([2-9]|\\d\\d+) fronts"),
        ITERATION(
                "iterative",
                4,
                ITERATED,
                "Iteration for a block.*",
                "order \\d modulo a prime: .*; [1-9]\\d* states in those not eliminated"),
        MULTIGRID("iterative", 8, ITERATED.with(2, MOST_COARSEST_STATES), "plain multigrid .* coarsened again"),
        WEIGHTED_MULTIGRID(
                "iterative",
                8,
                ITERATED.with(0, MOST_PLAIN_ITERATION_STATES).with(2, MOST_COARSEST_STATES),
                "weighted multigrid.*"),
        LARGE_COMPONENT("iterative", 2, LARGE, "searching the gains .* large"),
        HUGE_COMPONENT("iterative", 2, LARGE.with(0, LEAST_HUGE_COMPONENT), "searching the gains .* huge"),
        PARALLEL(
                "iterative",
                3,
                USUAL.with(0, LEAST_PARALLEL_WORK, LEAST_QUOTIENT_BRANCHES),
                "sharing \\d+ rows between cores"),
        LIFTING("exact", 2, USUAL.with(NEVER, LEAST_GUIDED_STATES), "lifted \\d+ states.*"),
        GUIDED_EXACT("exact", 2, USUAL.with(0, LEAST_GUIDED_STATES), "order 1 starts from the guide's policy"),
        FLOATING_POINT_FIRST(Solver.AUTO, 1, USUAL.with(0, MOST_EXACT_FIRST_BRANCHES), "solving .* with 'iterative'");

        final String evaluator;
        final int copies;
        final SizeThresholds thresholds;
        final List<String> logged;

        Path(String evaluator, int copies, SizeThresholds thresholds, String... logged) {
            this.evaluator = evaluator;
            this.copies = copies;
            this.thresholds = thresholds;
            this.logged = List.of(logged);
        }

        Solver solver(Scope scope) {
            Solver solver = evaluator.endsWith("-only")
                    ? Solver.using(Checks.evaluatingOnly("iterative"))
                    : Solver.using(evaluator);
            return solver.withOrder(ORDER).withScope(scope);
        }
    }

    /** A model with its optimum, and the moments of its policy with memory; null where that misses the target. */
    private record Case(NearTieModel model, BestOfAllPolicies best, Moments remembering) {
        static Case of(int seed) {
            NearTieModel model = new NearTieModel(seed);
            Problem chain = model.rememberingChain();
            Oracle oracle = new Oracle(chain);
            int[] only = oracle.allPolicies().get(0);
            BigFraction[][] moments = oracle.moments(only, ORDER);
            boolean finite = chain.start().keySet().stream().allMatch(state -> oracle.finite(only)[state]);
            return new Case(
                    model,
                    new BestOfAllPolicies(model.problem(1), ORDER),
                    finite ? mixed(chain.start(), state -> moments) : null);
        }
    }

    private static Moments mixed(Map<Integer, Rational> start, IntFunction<BigFraction[][]> tables) {
        return Moments.ofRaw(IntStream.rangeClosed(1, ORDER)
                .mapToObj(k -> Moment.of(start.keySet().stream()
                        .map(state ->
                                Oracle.rational(tables.apply(state)[k][state]).multiply(start.get(state)))
                        .reduce(Rational.ZERO, Rational::add)))
                .toList());
    }

    @ParameterizedTest
    @EnumSource(Path.class)
    void claimsNothingThatTryingEveryPolicyRefutes(Path path) {
        Set<String> log = new HashSet<>();
        List<String> refusals = new ArrayList<>();
        for (int seed : IntStream.concat(IntStream.range(0, SEEDS), IntStream.of(WITHOUT_DRIFT))
                .toArray()) {
            Case known = CASES.computeIfAbsent(seed, Case::of);
            Problem problem = known.model.problem(path.copies);
            Solver solver = path.solver(seed % 3 == 0 && seed % 4 != 3 ? Scope.START : Scope.values()[seed / 3 % 3]);
            Evaluation[] answers = new Evaluation[2];
            try {
                log.addAll(RecordedLog.of(() -> path.thresholds.during(() -> {
                    answers[1] = solver.evaluate(problem, NearTieModel.remembering(problem.model()));
                    return answers[0] = solver.solve(problem);
                })));
                assertOptimal((Solution) answers[0], solver.scope(), known.best);
                assertThat(answers[1].status() == Status.FINITE).isEqualTo(known.remembering != null);
                if (known.remembering != null) {
                    assertEncloses(answers[1].start(), known.remembering);
                }
            } catch (LimitException e) {
                assertThat(e.getMessage()).as("seed %d", seed).doesNotContain("checker", "at fault");
                refusals.add(seed + ": " + e.getMessage());
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        boolean mayRefuse = !path.evaluator.equals("exact") && !path.evaluator.equals(Solver.AUTO);
        assertThat(refusals).hasSizeLessThanOrEqualTo(mayRefuse ? SEEDS / 3 : 0);
        path.logged.forEach(pattern -> assertThat(log.stream().anyMatch(line -> line.matches(pattern)))
                .as(pattern)
                .isTrue());
    }

    private static void assertOptimal(Solution solution, Scope scope, BestOfAllPolicies best) {
        Problem problem = solution.problem();
        assertThat(solution.notes()).noneMatch(note -> note.contains("checker"));
        for (int state = 0; state < problem.model().stateCount() - 1; state++) {
            int small = state % STATES;
            assertThat(solution.status(state))
                    .isIn(
                            scope == Scope.START ? Optional.empty() : Optional.of(best.status[small]),
                            Optional.of(best.status[small]));
            solution.moments(state)
                    .ifPresent(found ->
                            assertClose(solution, found, mixed(Map.of(small, Rational.ONE), at -> best.moments[at])));
            int shift =
                    problem.model().firstChoice(state) - best.problem.model().firstChoice(small);
            for (int k = 1;
                    k <= ORDER
                            && solution.optimalChoicesAreProven()
                            && solution.policy().choice(state) >= 0;
                    k++) {
                assertThat(solution.optimalChoices(state, k).stream().map(choice -> choice - shift))
                        .containsExactlyElementsOf(best.optimalChoices(small, k));
            }
        }
        boolean finite = problem.start().keySet().stream().allMatch(state -> best.status[state] == Status.FINITE);
        assertThat(solution.status() == Status.FINITE).isEqualTo(finite);
        if (finite) {
            assertClose(solution, solution.start(), mixed(problem.start(), state -> best.moments[state]));
            assertEncloses(
                    solution.start(),
                    Solver.using("exact")
                            .withOrder(ORDER)
                            .withScope(Scope.START)
                            .evaluate(problem, solution.policy())
                            .start());
        }
    }

    /** The mean always encloses the optimum. A higher moment does if every action is decided, and else is as near as is said. */
    private static void assertClose(Solution solution, Moments found, Moments optimum) {
        assertEncloses(found.mean(), optimum.mean().exact().orElseThrow());
        if (solution.optimalChoicesAreProven()) {
            assertEncloses(found, optimum);
        }
        int firstOpen = solution.openTies().map(OpenTies::order).orElse(ORDER + 1);
        for (int k = 2; k < firstOpen; k++) {
            double truth = optimum.central(k).value();
            double scale = Math.max(Math.abs(truth), Math.pow(optimum.standardDeviation(), k));
            assertThat(Math.abs(found.central(k).value() - truth)).isLessThanOrEqualTo(2e-6 * scale + 2e-9);
        }
    }
}
