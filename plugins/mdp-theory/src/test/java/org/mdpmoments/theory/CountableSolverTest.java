package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mdpmoments.theory.SmallModels.EXACT;
import static org.mdpmoments.theory.SmallModels.HALF;
import static org.mdpmoments.theory.SmallModels.assertEncloses;
import static org.mdpmoments.theory.SmallModels.exact;
import static org.mdpmoments.theory.SmallModels.pays;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class CountableSolverTest {
    private static final Rational ONE = Rational.ONE;
    private static final int END = -1;
    private static final CountableSolver SOLVER = CountableSolver.using(Solver.using("iterative"));

    private record Numbered(IntFunction<List<Action<Integer>>> rule) implements CountableModel<Integer> {
        @Override
        public Integer start() {
            return 0;
        }

        @Override
        public boolean isTarget(Integer state) {
            return state == END;
        }

        @Override
        public List<Action<Integer>> actions(Integer state) {
            return rule.apply(state);
        }
    }

    private static CountableProblem<Integer> problem(IntFunction<List<Action<Integer>>> rule) {
        return CountableProblem.of(new Numbered(rule), Direction.MAX);
    }

    private static Action<Integer> onOrEnd(String name, int next, Rational ending, Reward reward) {
        return new Action<>(
                name, List.of(new Outcome<>(next, ONE.subtract(ending), reward), new Outcome<>(END, ending, reward)));
    }

    private static CountableProblem<Integer> ladder(Rational ending) {
        return problem(state -> List.of(onOrEnd("up", state + 1, ending, pays("1"))));
    }

    /** A finite problem with a step counter in its state: infinite, but with the same answer. */
    private static CountableProblem<Integer> unrolled(Problem finite, boolean counting) {
        Model model = finite.model();
        int size = model.stateCount();
        IntFunction<List<Action<Integer>>> rule = code -> {
            List<Action<Integer>> actions = new ArrayList<>();
            for (int choice = model.firstChoice(code % size); choice < model.firstChoice(code % size + 1); choice++) {
                List<Outcome<Integer>> outcomes = new ArrayList<>();
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    int next = model.successor(branch);
                    outcomes.add(new Outcome<>(
                            finite.isTarget(next) ? END : next + (counting ? (code / size + 1) * size : 0),
                            model.probability(branch),
                            finite.reward().reward(branch)));
                }
                actions.add(new Action<>(model.actionLabel(choice), outcomes));
            }
            return actions;
        };
        return CountableProblem.of(new Numbered(rule), finite.direction());
    }

    private static void assertAllEnclosed(Moments bounds, Moments truth) {
        for (int k = 1; k <= truth.order(); k++) {
            assertEncloses(bounds.raw(k), exact(truth.raw(k)));
            assertEncloses(bounds.central(k), exact(truth.central(k)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aFiniteModelIsExploredInFull(String evaluator) {
        for (long seed = 0; seed < 10; seed++) {
            Problem finite = SmallModels.tied(seed, true);
            CountableResult<Integer> result =
                    CountableSolver.using(Solver.using(evaluator)).solve(unrolled(finite, false));
            assertThat(result.guarantee()).isEqualTo(CountableResult.Guarantee.WHOLE_MODEL);
            assertAllEnclosed(result.moments(), SmallModels.bestByEnumeration(finite, 4));
            assertAllEnclosed(
                    EXACT.solve(SOLVER.explore(unrolled(finite, false))).start(),
                    EXACT.solve(finite).start());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void boundsOnAnUnrolledModelEncloseTheFiniteAnswer(String evaluator) {
        // Each step moves on with probability 1/2, and three such steps reach the target.
        PassageConstants constants = new PassageConstants(Rational.of(1, 8), 3, Rational.of(17));
        for (long seed = 0; seed < (evaluator.equals("exact") ? 2 : 10); seed++) {
            Problem finite = SmallModels.tied(seed, false);
            CountableProblem<Integer> infinite = unrolled(finite, true).withConstants(constants);
            CountableSolver solver =
                    CountableSolver.using(Solver.using(evaluator).withOrder(3).withPrecision(0.01));
            CountableResult<Integer> given = solver.evaluate(infinite, state -> "a0");
            Moments truth = EXACT.withOrder(3)
                    .evaluate(finite, SmallModels.everyPolicy(finite.model()).get(0))
                    .start();
            assertAllEnclosed(given.moments(), truth);

            CountableResult<Integer> best = solver.solve(infinite);
            double optimum = SmallModels.bestByEnumeration(finite, 1).mean().value();
            double gap = best.meanGap().orElseThrow();
            assertThat(optimum)
                    .isBetween(
                            best.moments().mean().lower() - gap,
                            best.moments().mean().upper() + gap);
        }
    }

    @Test
    void theRemainderCoversTheWorstThatCanLieBeyondAnyBoundary() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            Rational ending = Rational.of(1 + random.nextInt(9), 10);
            int depth = 1 + random.nextInt(40);
            Reward near = Reward.of(Rational.of(random.nextInt(5) - 2, 2));
            Reward far = pays(random.nextBoolean() ? "1" : "-1");
            CountableProblem<Integer> whole = problem(
                    state -> List.of(onOrEnd("up", Math.min(state + 1, depth), ending, state < depth ? near : far)));
            Truncation<Integer> part = new Truncation<>(whole.model());
            part.growTo(depth);
            Problem truncated = part.problem(Direction.MAX);
            double leaving = new Escape(truncated, part.boundary()).underAnyPolicy(1e-6)[0];
            double truth = ONE.subtract(ending).pow(depth).doubleValue();
            assertThat(leaving).isBetween(truth, truth * (1 + 1e-12));
            Solver solver = EXACT.withOrder(6);
            assertAllEnclosed(
                    new BeyondTruncation(new PassageConstants(ending, 1, ONE))
                            .widen(solver.solve(truncated).start(), leaving),
                    solver.solve(SOLVER.explore(whole)).start());
        }
    }

    @Test
    void exponentialHoldingTimesNeedOnlyABoundOnTheirNorm() {
        // A geometric sum of exponential times of mean 1 is exponential of mean 2, and 4! is below 3^4.
        Distribution time = new Distribution.Exponential(ONE);
        CountableProblem<Integer> problem = problem(state -> List.of(
                new Action<>("up", onOrEnd("up", state + 1, HALF, Reward.TIME).outcomes(), time)));
        Moments moments = SOLVER.solve(problem.withConstants(new PassageConstants(HALF, 1, Rational.of(3))))
                .moments();
        assertEncloses(moments.raw(4), Rational.of(24 * 16));
        assertThatThrownBy(() -> SOLVER.solve(problem.withConstants(new PassageConstants(HALF, 1, Rational.of(2)))))
                .hasMessageContaining("M = 2 does not hold in state '0'");
    }

    @Test
    void doesNotCallAnActionOptimalWhenTheTruncationBrokeATie() {
        // Both have mean 2. The truncation takes a little from the ladder's cost, so the ladder and its variance win.
        CountableProblem<Integer> tie = problem(state -> state == 0
                        ? List.of(onOrEnd("sure", END, ONE, pays("-2")), onOrEnd("ladder", 1, HALF, pays("-1")))
                        : List.of(onOrEnd("up", state + 1, HALF, pays("-1"))))
                .withConstants(new PassageConstants(HALF, 1, Rational.of(2)));
        CountableResult<Integer> result = CountableSolver.using(EXACT).solve(tie);
        assertThat(result.decisions()).containsOnlyKeys("0");
        assertThat(result.decisions().get("0")).isEqualTo(new CountableResult.Decision("ladder", false));
        assertEncloses(result.moments().variance(), Rational.of(2));
        assertThat(result.notes()).anyMatch(note -> note.contains("may tie on the mean"));
    }

    @Test
    void growsUntilAPrizeFarAwayIsSeen() {
        // Stopping pays 0.5 at once. The ladder pays only from step 50 on, but 0.99^50 * 100 in all.
        Rational ending = Rational.of(1, 100);
        CountableProblem<Integer> problem = problem(state -> List.of(
                        onOrEnd("stop", END, ONE, pays("0.5")),
                        onOrEnd("up", state + 1, ending, pays(state < 50 ? "0" : "1"))))
                .withConstants(new PassageConstants(ending, 1, ONE));
        CountableResult<Integer> result = SOLVER.solve(problem);
        assertThat(result.action(0)).contains("up");
        assertEncloses(result.moments().mean(), Rational.of(99, 100).pow(50).multiply(Rational.of(100)));
    }

    private static CountableProblem<Integer> sellOrHold(int from) {
        return problem(step -> List.of(
                onOrEnd("sell", END, ONE, pays(step < from ? "100" : "1000")),
                new Action<>("hold", List.of(new Outcome<>(step + 1, ONE, pays("-1"))))));
    }

    @ParameterizedTest
    @ValueSource(ints = {99, 100, 700})
    void anEstimateSeesAPrizeAnywhereInTheLargestPart(int from) {
        CountableResult<Integer> result = SOLVER.withStateLimit(3000).solve(sellOrHold(from));
        assertThat(result.guarantee()).isEqualTo(CountableResult.Guarantee.ESTIMATE);
        assertEncloses(result.moments().mean(), Rational.of(1000 - from));
        assertThat(result.action(0)).contains("hold");
    }

    @Test
    void aPrizeThatOnlyTheLargestPartHoldsGivesNoEstimate() {
        assertThatThrownBy(() -> SOLVER.withStateLimit(800).solve(sellOrHold(700)))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void estimatesTheBusyPeriodOfAHeavilyLoadedQueue() {
        // M/M/1 at load r, served at rate 1: the mean is 1 / (1 - r), the variance (1 + r) / (1 - r)^3.
        Distribution time = new Distribution.Exponential(Rational.parse("1.99"));
        CountableProblem<Integer> queue = problem(waiting -> List.of(new Action<>(
                "serve",
                List.of(
                        new Outcome<>(waiting + 1, Rational.of(99, 199), Reward.TIME),
                        new Outcome<>(waiting - 1, Rational.of(100, 199), Reward.TIME)),
                time)));
        Moments moments = SOLVER.withStateLimit(20_000).solve(queue).moments();
        assertThat(moments.mean().value()).isCloseTo(100, withinPercentage(1e-4));
        assertThat(moments.variance().value()).isCloseTo(1.99e6, withinPercentage(1e-4));
    }

    @Test
    void exploringStopsAtAnInterrupt() {
        CountableProblem<Integer> interrupting = problem(state -> {
            assertThat(state).isLessThanOrEqualTo(10);
            if (state == 10) {
                Thread.currentThread().interrupt();
            }
            return List.of(onOrEnd("up", state + 1, HALF, pays("1")));
        });
        Throwable thrown = catchThrowable(() -> SOLVER.solve(interrupting));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesConstantsThatTheExploredPartRefutes() {
        assertThatThrownBy(() ->
                        SOLVER.solve(ladder(HALF).withConstants(new PassageConstants(Rational.of(4, 5), 2, ONE))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Assumption A does not hold with alpha = 4/5 and N = 2");
        assertEncloses(
                SOLVER.solve(ladder(HALF).withConstants(new PassageConstants(Rational.of(3, 4), 2, ONE)))
                        .moments()
                        .mean(),
                Rational.of(2));
    }

    @Test
    void givesNoNumberPastTheStateLimit() {
        CountableSolver small = SOLVER.withStateLimit(100);
        Rational rare = Rational.of(1, 1000);
        assertThatThrownBy(() -> small.solve(ladder(rare).withConstants(new PassageConstants(rare, 1, ONE))))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> small.explore(ladder(HALF))).isInstanceOf(LimitException.class);
        // Every truncation has the same moments, but the runs never end.
        assertThatThrownBy(() ->
                        small.solve(problem(state -> List.of(onOrEnd("up", state + 1, Rational.ZERO, pays("0"))))))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void aDeadlockIsNoTarget() {
        assertThat(SOLVER.solve(problem(state -> state == 0 ? List.of(onOrEnd("up", 1, HALF, pays("1"))) : List.of()))
                        .status())
                .isEqualTo(Status.MISSES_TARGET);
    }

    @Test
    void namesTheStateOfAFaultyModelOrPolicy() {
        Action<Integer> leaky = new Action<>("leak", List.of(new Outcome<>(END, HALF, pays("1"))));
        Action<Integer> stop = onOrEnd("stop", END, ONE, pays("1"));
        assertThatThrownBy(() -> SOLVER.solve(problem(state -> List.of(leaky))))
                .hasMessageContaining("state '0', action 'leak': the probabilities sum to 0.5");
        assertThatThrownBy(() -> SOLVER.solve(problem(state -> List.of(stop, stop))))
                .hasMessageContaining("two actions named 'stop'");
        assertThatThrownBy(() -> SOLVER.evaluate(problem(state -> List.of(stop, leaky)), state -> "stpo"))
                .hasMessageContaining("unknown action of state '0': 'stpo'");
    }
}
