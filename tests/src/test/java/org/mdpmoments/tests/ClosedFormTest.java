package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.tests.Checks.assertEncloses;
import static org.mdpmoments.tests.Checks.assertRaw;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Each kind of model and policy against a known law, with both evaluators and the simulator. */
class ClosedFormTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational TWO = Rational.of(2);

    private static void assertLaw(Problem problem, Policy policy, String... rawMoments) {
        for (String id : List.of("exact", "iterative")) {
            Moments moments = Solver.using(id)
                    .withOrder(rawMoments.length)
                    .evaluate(problem, policy)
                    .start();
            assertRaw(moments, rawMoments);
            Simulator simulator = Simulator.create()
                    .withOrder(rawMoments.length)
                    .withRuns(200_000)
                    .withSeed(1);
            assertThat(CrossCheck.of(moments, simulator.run(problem, policy))
                            .verdict()
                            .name())
                    .isEqualTo("AGREE");
        }
    }

    /** Two states that lead to each other and stop with probability 1/2, so the number of steps is geometric. */
    private static ModelBuilder geometric(Reward reward) {
        return Model.builder()
                .add("a", "", "b", HALF, reward)
                .add("a", "", "end", HALF, reward)
                .add("b", "", "a", HALF, reward)
                .add("b", "", "end", HALF, reward);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void geometricMomentsAreTwiceTheOrderedBellNumbersUpToOrderSixty(String id) {
        Moments moments = Solver.using(id)
                .withOrder(60)
                .solve(Problem.of(geometric(Reward.TIME).build()))
                .start();
        Rational[] bell = new Rational[61];
        bell[0] = Rational.ONE;
        for (int n = 1; n <= 60; n++) {
            bell[n] = Rational.ZERO;
            Rational binomial = Rational.ONE;
            for (int j = 1; j <= n; j++) {
                binomial = binomial.multiply(Rational.of(n - j + 1, j));
                bell[n] = bell[n].add(binomial.multiply(bell[n - j]));
            }
            assertEncloses(moments.raw(n), TWO.multiply(bell[n]));
        }
    }

    @Test
    void aGeometricSumOfExponentialsIsExponential() {
        Distribution unit = new Distribution.Exponential(Rational.ONE);
        assertLaw(Problem.of(geometric(Reward.of(unit)).build()), Policy.empty(), "2", "8", "48", "384");
        Model timed = geometric(Reward.TIME)
                .holdingTime("a", "", unit)
                .holdingTime("b", "", unit)
                .build();
        assertLaw(Problem.of(timed), Policy.empty(), "2", "8", "48", "384");
    }

    @Test
    void poissonRewardsAddUp() {
        Model model = Model.builder()
                .add("a", "", "b", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.of(1, 4))))
                .add("b", "", "end", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.of(3, 4))))
                .build();
        assertLaw(Problem.of(model), Policy.empty(), "1", "2", "5", "15");
    }

    @Test
    void discountedNormalRewardsAreNormal() {
        // Mean 1 / (1 - g) and variance 1 / (1 - g^2) with g = 1/2.
        Reward reward = Reward.of(new Distribution.Normal(Rational.ONE, Rational.ONE));
        Model model = Model.builder()
                .add("a", "", "b", Rational.ONE, reward)
                .add("b", "", "a", Rational.ONE, reward)
                .build();
        assertLaw(Problem.of(model).withDiscount(HALF), Policy.empty(), "2", "16/3", "16", "160/3");
    }

    @Test
    void aLumpAndARateShareOneUniformHoldingTime() {
        // 1 + 2T with T uniform on [0, 1] is uniform on [1, 3].
        Model model = Model.builder()
                .add("a", "", "end", Rational.ONE, Reward.of(Rational.ONE, TWO))
                .holdingTime("a", "", new Distribution.Uniform(Rational.ZERO, Rational.ONE))
                .build();
        assertLaw(Problem.of(model), Policy.empty(), "2", "13/3", "10", "121/5");
    }

    @Test
    void holdingTimesOfOneMeanAreRankedByTheirSpread() {
        Map<String, Distribution> times = Map.of(
                "exponential", new Distribution.Exponential(Rational.ONE),
                "erlang", new Distribution.Gamma(TWO, TWO),
                "given", new Distribution.ByMoments(List.of(Rational.ONE, Rational.of(3, 2), Rational.of(5, 2))));
        ModelBuilder builder = Model.builder();
        times.forEach((name, time) ->
                builder.add("job", name, "end", Rational.ONE, Reward.TIME).holdingTime("job", name, time));
        for (Solver solver : Checks.allSolvers()) {
            Solution solution =
                    solver.withOrder(3).solve(Problem.of(builder.build()).withDirection(Direction.MIN));
            assertThat(solution.policy().action("job")).contains("given");
            assertThat(solution.decidedAt(0)).hasValue(3);
            assertRaw(solution.start(), "1", "3/2", "5/2");
        }
    }

    private static Problem exam() {
        return Problem.of(Model.builder()
                .add("open", "guess", "done", 0.5, 1)
                .add("open", "guess", "open", 0.5, 1)
                .add("open", "study", "done", 1, 3)
                .build());
    }

    @Test
    void aFiniteMemoryPolicyGuessesOnceAndThenStudies() {
        Policy policy = Policy.builder(exam().model())
                .choose("fresh", "open", "guess", Rational.ONE, "burnt")
                .choose("burnt", "open", "study", Rational.ONE, "burnt")
                .build();
        // 1 or 4, equally likely.
        assertLaw(exam(), policy, "5/2", "17/2", "65/2", "257/2");
    }

    @Test
    void aRandomisedPolicyKeepsEachActionsOwnReward() {
        Policy policy = Policy.builder(exam().model())
                .choose("open", "guess", HALF)
                .choose("open", "study", HALF)
                .build();
        // Failed guesses have mean 1/3 and variance 4/9; the last step pays 1 or 3, with mean 7/3 and variance 8/9.
        assertLaw(exam(), policy, "8/3", "76/9");
    }

    @Test
    void aStartDistributionIncludesTheSpreadBetweenStarts() {
        Model model = Model.builder()
                .add("a", "", "b", 1, 2)
                .add("b", "", "end", 1, 1)
                .build();
        Problem problem = Problem.of(model).withStart(Map.of(0, HALF, 1, HALF));
        assertLaw(problem, Policy.empty(), "2", "5", "14", "41");
        assertLaw(problem.withDiscount(HALF), Policy.empty(), "7/4", "29/8");
    }

    @Test
    void conditioningWeighsRunsByTheirEnd() {
        // A win after one step has probability 1/2 and a win after two has 1/4.
        Model model = Model.builder()
                .add("a", "", "won", 0.5, 1)
                .add("a", "", "b", 0.5, 1)
                .add("b", "", "won", 0.5, 1)
                .add("b", "", "lost", 0.5, 1)
                .build();
        Problem problem = Problem.of(model).withTarget("won");
        assertThat(Solver.auto().solve(problem).notes())
                .anyMatch(note -> note.contains(OptionName.of("given-reached")));
        assertLaw(problem.withGivenReached(true), Policy.empty(), "4/3", "2", "10/3", "6");
        assertEncloses(
                Solver.auto()
                        .solve(problem.withGivenReached(true))
                        .reachProbability()
                        .orElseThrow(),
                Rational.of(3, 4));
        assertThatThrownBy(() -> Solver.auto().solve(exam().withGivenReached(true)))
                .hasMessageContaining(OptionName.of("given-reached"));
    }
}
