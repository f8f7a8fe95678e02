package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Models on which floating point goes wrong unless it is careful. */
class HardNumbersTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Solver ITERATIVE = Solver.using("iterative");

    private static void assertAgreesWithExact(Problem problem) {
        Solution exact = Solver.using("exact").solve(problem);
        Solution bounded = ITERATIVE.solve(problem);
        for (int state = 0; state < problem.model().stateCount(); state++) {
            assertEncloses(
                    bounded.moments(state).orElseThrow(), exact.moments(state).orElseThrow());
            for (int k = 1; k <= 4; k++) {
                assertThat(bounded.optimalChoices(state, k)).isEqualTo(exact.optimalChoices(state, k));
            }
        }
    }

    /** The wait for a run of heads: 2^(length + 1) - 2 tosses on average. */
    private static Problem runOfHeads(int length) {
        ModelBuilder builder = Model.builder();
        for (int heads = 0; heads < length; heads++) {
            builder.add("" + heads, "", "" + (heads + 1), 0.5, 1).add("" + heads, "", "0", 0.5, 1);
        }
        return Problem.of(builder.build());
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 50, 70, 90, 110, 150, 220})
    void aStiffChainKeepsItsPrecision(int length) {
        assertAgreesWithExact(runOfHeads(length));
    }

    @Test
    void whereFloatingPointGivesUpAutoGoesToExact() {
        ModelBuilder builder = Model.builder();
        int length = 25_000;
        for (int step = 0; step < length; step++) {
            builder.add("" + step, "", "" + (step + 1), 1, 1e100);
        }
        Problem overflowing = Problem.of(builder.build());
        assertThatThrownBy(() -> ITERATIVE.solve(overflowing))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("moment 3 passes");
        Solution solution = Solver.auto().solve(overflowing);
        assertThat(solution.evaluatorId()).isEqualTo("exact");
        assertThat(solution.notes()).anyMatch(note -> note.contains("gave up"));
        assertEncloses(solution.start().raw(4), Rational.parse("25000e100").pow(4));
    }

    @Test
    void aTinySpreadSurvivesBesideAHugeMean() {
        assertAgreesWithExact(Problem.of(Model.builder()
                .add("s", "wide", "m", 0.5, 1e14 - 2)
                .add("s", "wide", "m", 0.5, 1e14 + 2)
                .add("s", "narrow", "m", 0.5, 1e14 - 1)
                .add("s", "narrow", "m", 0.5, 1e14 + 1)
                .add("m", "", "s", 0.5, -1e14)
                .add("m", "", "end", 0.5, 0.1)
                .build()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "1e-12", "1e-20", "1e-40"})
    void aNearTieIsNoTie(String gap) {
        Model model = Model.builder()
                .add("s", "safe", "end", 1, 1)
                .add("s", "risky", "end", HALF, Reward.of(Rational.of(-99)))
                .add("s", "risky", "end", HALF, Reward.of(Rational.of(101).add(Rational.parse(gap))))
                .build();
        for (Solver solver : Checks.allSolvers()) {
            Solution solution = solver.solve(Problem.of(model));
            assertThat(solution.policy().action("s")).contains("risky");
            assertThat(solution.optimalChoicesAreProven()).isTrue();
        }
    }

    @Test
    void aSmallDifferenceInARareExitDecidesTheMean() {
        ModelBuilder builder = Model.builder();
        for (String exit : List.of("1.0001e-12", "1e-12")) {
            builder.add("a", exit, "end", Rational.parse(exit), Reward.TIME)
                    .add("a", exit, "b", Rational.ONE.subtract(Rational.parse(exit)), Reward.TIME);
        }
        Problem problem = Problem.of(builder.add("b", "", "a", 1, 1).build());
        assertThat(ITERATIVE.solve(problem).policy().action("a")).contains("1e-12");
        assertAgreesWithExact(problem);
    }

    @Test
    void aCycleThatPaysVeryLittleIsStillUnbounded() {
        Model model = Model.builder()
                .add("a", "leave", "end", 1, 1)
                .add("a", "loop", "b", 1, 1e-20)
                .add("b", "", "a", 1, 0)
                .build();
        assertThat(ITERATIVE.solve(Problem.of(model)).status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void aLongFairWalkMatchesItsClosedForm() {
        int half = 5000;
        ModelBuilder builder = Model.builder();
        for (int at = 1; at < 2 * half; at++) {
            builder.add("" + at, "", "" + (at - 1), 0.5, 1).add("" + at, "", "" + (at + 1), 0.5, 1);
        }
        Rational square = Rational.of(half).pow(2);
        for (Solver solver : List.of(ITERATIVE, Solver.using("exact").withOrder(2))) {
            Moments moments = solver.solve(Problem.of(builder.build()).withStart("" + half))
                    .start();
            assertEncloses(moments.mean(), square);
            assertEncloses(
                    moments.variance(),
                    square.multiply(square.subtract(Rational.ONE)).multiply(Rational.of(2, 3)));
        }
    }

    @Test
    void boundsDoNotCompoundAcrossThousandsOfComponents() {
        ModelBuilder builder = Model.builder();
        for (int stage = 0; stage < 5000; stage++) {
            builder.add("a" + stage, "", "b" + stage, 1, 0)
                    .add("b" + stage, "", "a" + stage, 0.5, 1)
                    .add("b" + stage, "", "a" + (stage + 1), 0.5, 1);
        }
        Moments moments = ITERATIVE.solve(Problem.of(builder.build())).start();
        assertEncloses(moments.mean(), Rational.of(10_000));
        assertEncloses(moments.variance(), Rational.of(10_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void plantedTiesInLargerComponentsMatchExact(int seed) {
        assertAgreesWithExact(RandomModels.problem(seed, 80, 4, seed == 4 ? Rational.of(9, 10) : Rational.ONE, false));
    }

    /**
     * Layers that fill in under elimination. Every step of the good action leaves its layer with probability 1/100, so
     * the time is a sum of geometric ones, however the states are wired; rewards that telescope hide that.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void iteratedComponentsMatchTheirClosedForm(boolean torus) {
        int side = torus ? 120 : 50;
        int size = side * side;
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 2 * size; state++) {
            int layer = state / size * size;
            for (int slowness = 2; slowness >= 1; slowness--) {
                int[] next = torus
                        ? new int[] {state + 1, state + size - 1, state + side, state + size - side}
                        : new int[] {state + 1, random.nextInt(size), random.nextInt(size), random.nextInt(size)};
                for (int to : next) {
                    builder.add(
                            "" + state,
                            "" + slowness,
                            "" + (layer + to % size),
                            0.2475,
                            slowness + state % 7 - (layer + to % size) % 7);
                }
                int exit = Math.min(2 * size, state + size);
                builder.add(
                        "" + state,
                        "" + slowness,
                        "" + exit,
                        0.01,
                        slowness + state % 7 - (exit == 2 * size ? 0 : exit % 7));
            }
        }
        Moments moments = ITERATIVE
                .withScope(Scope.START)
                .solve(Problem.of(builder.build()).withDirection(Direction.MIN))
                .start();
        assertEncloses(moments.mean(), Rational.of(200));
        assertEncloses(moments.variance(), Rational.of(2 * 9900));
        assertEncloses(moments.central(3), Rational.of(2 * 9900 * 199));
    }

    /** Quitting is the only way out of the component, and the best policy never quits. */
    @Test
    void aDiscountedComponentThatIsIteratedNeedsNoExit() {
        int size = 3000;
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < size; state++) {
            for (int coin = 0; coin < 4; coin++) {
                builder.add(
                        "" + state,
                        "toss",
                        "" + (coin == 0 ? (state + 1) % size : random.nextInt(size)),
                        0.25,
                        coin % 2);
            }
            builder.add("" + state, "quit", "door", 1, -100);
        }
        builder.add("door", "", "0", 0.5, 0).add("door", "", "end", 0.5, 0);
        Solution solution = ITERATIVE.solve(Problem.of(builder.build()).withDiscount(HALF));
        for (String state : List.of("0", "1234", "2999")) {
            // Fair binary digits make a uniform law on [0, 2].
            Checks.assertRaw(
                    solution.moments(solution.problem().model().state(state)).orElseThrow(), "1", "4/3", "2", "16/5");
        }
    }
}
