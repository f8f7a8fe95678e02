package org.mdpmoments.solver.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.solver.iterative.Truth.ITERATING;
import static org.mdpmoments.solver.iterative.Truth.USUAL;
import static org.mdpmoments.solver.iterative.Truth.assertEncloses;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.OpenTies;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** The three fates of a rival that bounds cannot part from the best: proven equal, harmless, or reported. */
class TiesTest {
    private static final SizeThresholds NO_ELIMINATION =
            SizeThresholds.USUAL.with(0, SizeThreshold.MOST_SPARSE_ELIMINATION_STATES);
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational THIRD = Rational.of(1, 3);
    private static final Rational BEYOND_REFINEMENT = Rational.parse("1e-200");

    /** A well-mixed ring whose means are long fractions; equal seeds make equal rings. */
    private static ModelBuilder ring(ModelBuilder builder, String name, long seed) {
        Random random = new Random(seed);
        for (int state = 0; state < 60; state++) {
            builder.add(name + state, "", name + (state + 1) % 60, 0.47, random.nextInt(9))
                    .add(name + state, "", name + random.nextInt(60), 0.43, random.nextInt(9))
                    .add(name + state, "", "end", 0.1, 1);
        }
        return builder;
    }

    /** An action with a sure reward of 1/3, and one that is better by the gap and has the variance swing^2. */
    private static ModelBuilder choice(ModelBuilder builder, String state, String next, Rational gap, int swing) {
        return builder.add(state, "safe", next, Rational.ONE, Reward.of(THIRD))
                .add(
                        state,
                        "wild",
                        next,
                        HALF,
                        Reward.of(Rational.of(-swing).add(THIRD).add(gap)))
                .add(
                        state,
                        "wild",
                        next,
                        HALF,
                        Reward.of(Rational.of(swing).add(THIRD).add(gap)));
    }

    private static Solution solve(Solver solver, ModelBuilder builder) {
        return solver.withScope(Scope.START).solve(Problem.of(builder.build()));
    }

    @Test
    void copiesOfAnIteratedBlockAreProvenEqualByLumping() {
        ModelBuilder builder = Model.builder()
                .add("s", "left", "a0", 1, 1)
                .add("s", "right", "b0", 0.5, 0)
                .add("s", "right", "b0", 0.5, 2);

        Solution solution = NO_ELIMINATION.during(() -> solve(ITERATING, ring(ring(builder, "a", 1), "b", 1)));

        assertThat(solution.optimalChoicesAreProven()).isTrue();
        assertThat(solution.policy().action("s")).contains("left");
        assertThat(solution.optimalChoices(0, 1)).hasSize(2);
    }

    @Test
    void shortMeansProveTiesInAnIteratedBlock() {
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 80; state++) {
            for (String action : List.of("a", "b")) {
                int next = random.nextInt(80);
                builder.add("" + state, action, "" + next, HALF, Reward.of(Rational.of(state - next, 7)))
                        .add("" + state, action, "end", HALF, Reward.of(Rational.of(state + 1, 7)));
            }
        }
        Problem problem = Problem.of(builder.build());

        Solution solution = NO_ELIMINATION.during(() -> ITERATING.withOrder(1).solve(problem));

        assertThat(solution.optimalChoicesAreProven()).isTrue();
        assertThat(solution.optimalChoices(0, 1)).hasSize(2);
    }

    @Test
    void anOpenTieThatMattersIsNamedWithItsRange() {
        Solution solution = solve(
                USUAL,
                choice(
                        Model.builder().add("s", "", "t", 0.5, 0).add("s", "", "end", 0.5, 0),
                        "t",
                        "end",
                        BEYOND_REFINEMENT,
                        100));

        OpenTies open = solution.openTies().orElseThrow();
        assertThat(solution.tiesAreProven()).isFalse();
        assertThat(open.states()).containsExactly(solution.problem().model().state("t"));
        assertThat(open.varianceRange()).isBetween(5000.0, 6000.0);
        assertThat(solution.notes())
                .anyMatch(note -> note.contains("state 't'") && note.contains("variance could move by up to 5"));
        assertEncloses(solution.start().mean(), THIRD.add(BEYOND_REFINEMENT).multiply(HALF));
    }

    @Test
    void autoSettlesAnOpenTieExactlyAndSaysSoAtOnce() {
        ModelBuilder builder = choice(Model.builder(), "s", "0", BEYOND_REFINEMENT, 100);
        for (int step = 0; step < 21_000; step++) {
            builder.add("" + step, "", "" + (step + 1), 1, 0);
        }
        List<String> heard = new ArrayList<>();
        Progress listener = new Progress() {
            @Override
            public void report(String phase, long done, long total) {
                heard.add(phase);
            }

            @Override
            public void note(String text) {
                heard.add(text);
            }
        };

        Solution solution = solve(Solver.auto().withProgress(listener), builder);

        assertThat(solution.policy().action("s")).contains("wild");
        assertThat(solution.tiesAreProven()).isTrue();
        assertThat(heard.subList(0, heard.size() - 1)).anyMatch(line -> line.contains("'exact' is tried"));
    }

    @Test
    void anOpenTieBetweenNearlyEqualLawsIsHarmlessAndUnmentioned() {
        ModelBuilder builder = choice(Model.builder(), "s", "t", Rational.ZERO, 50);

        Solution solution = solve(USUAL, ring(choice(builder, "t", "a0", BEYOND_REFINEMENT, 0), "a", 1));

        assertThat(solution.tiesAreProven()).isTrue();
        assertThat(solution.optimalChoicesAreProven()).isFalse();
        assertThat(solution.policy().action("s")).contains("safe");
        assertThat(solution.notes()).isEmpty();
    }

    @Test
    void anOpenTieBehindAPlainlyWorseActionDoesNotCount() {
        ModelBuilder builder = Model.builder().add("s", "good", "end", 1, 10).add("s", "bad", "t", 1, 0);

        assertThat(solve(USUAL, choice(builder, "t", "end", BEYOND_REFINEMENT, 100))
                        .optimalChoicesAreProven())
                .isTrue();
    }

    /** The two ways tie exactly under the safe action in t, but not under the optimal one. */
    @Test
    void aTieThatIsProvenOnlyForTheChosenActionsStaysInDoubt() {
        ModelBuilder builder = Model.builder()
                .add("s", "short", "end", Rational.ONE, Reward.of(THIRD))
                .add("s", "long", "t", 0.5, -100)
                .add("s", "long", "t", 0.5, 100);

        Solution solution = solve(USUAL, choice(builder, "t", "end", BEYOND_REFINEMENT, 0));

        assertThat(solution.openTies().orElseThrow().states()).containsExactly(0);
        assertThat(solution.openTies().orElseThrow().varianceRange()).isGreaterThan(10_000);
    }

    private static ModelBuilder lap(String gain) {
        return ring(
                Model.builder()
                        .add("s", "leave", "a0", 1, 1)
                        .add("s", "lap", "turn", Rational.ONE, Reward.of(Rational.ONE.add(Rational.parse(gain))))
                        .add("turn", "", "s", 1, -1),
                "a",
                1);
    }

    @Test
    void aCycleIsUnboundedFairOrRefusedButNeverMisjudged() {
        for (Solver solver : List.of(USUAL, ITERATING)) {
            assertThat(solve(solver, lap("1e-12")).status()).isEqualTo(Status.UNBOUNDED);
            assertThat(solve(solver, lap("1e-50")).status()).isEqualTo(Status.UNBOUNDED);
            assertThat(solve(solver, lap("-1e-50")).policy().action("s")).contains("leave");
            assertThatThrownBy(() -> solve(solver, lap("1e-200")))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("optimal mean");
        }
        assertThat(solve(USUAL, lap("0")).optimalChoicesAreProven()).isTrue();
    }

    @Test
    void freeCirclingAboveAnOpenTieDoesNotStallTheProof() {
        ModelBuilder builder = Model.builder()
                .add("s", "wait", "u", 1, 0)
                .add("u", "", "s", 1, 0)
                .add("s", "go", "t", 1, 0);

        Solution solution = solve(USUAL, ring(choice(builder, "t", "a0", BEYOND_REFINEMENT, 0), "a", 1));

        assertThat(solution.tiesAreProven()).isTrue();
        assertThat(solution.policy().action("s")).contains("go");
    }

    @Test
    void otherStatesKeepTheirMomentsWhereTheStartMissesTheTarget() {
        ModelBuilder builder = Model.builder().add("s", "", "s", 1, 1);
        Problem problem =
                Problem.of(choice(builder, "t", "end", Rational.ZERO, 1).build());

        Solution solution = USUAL.solve(problem);

        assertThat(solution.status()).isEqualTo(Status.MISSES_TARGET);
        assertEncloses(solution.moments(1).orElseThrow().mean(), THIRD);
    }
}
