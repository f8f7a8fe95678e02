package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * For the start alone a large model gives way to its quotient, and for every state it does not. Both must agree on models full of
 * copies, near copies, repeated actions, countdowns, free cycles and dead ends.
 */
class BisimulationQuotientTest {
    private static final int STATES = 7;
    private static final int COPIES = 3;
    private static final int PADDING = 20_000;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 24));
    }

    /** States 0 to 20 are the copies, then come their two-step detours, the target, and a line that nothing reaches. */
    private static Problem problem(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        long[] shapes = random.longs(STATES).toArray();
        Rational unit = Rational.of(random.nextBoolean() ? 2 : -2, 3);
        int real = STATES * COPIES;
        int target = 2 * real;
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure("reward");
        for (int state = 0; state < real; state++) {
            Random shape = new Random(shapes[state % STATES]);
            for (int action = shape.nextInt(15) == 0 ? 0 : 1 + shape.nextInt(3); action > 0; action--) {
                long outcomes = shape.nextLong();
                for (int repeat = random.nextInt(4) == 0 ? 2 : 1; repeat > 0; repeat--) {
                    addAction(builder, new Random(outcomes), random, state, unit, seed % 3 == 0);
                }
            }
            builder.endState();
        }
        for (int state = real; state <= target + PADDING; state++) {
            if (state != target) {
                int branch =
                        builder.addBranch(state < target ? state - real : state - 1, builder.weightIndex(Rational.ONE));
                builder.setReward(0, branch, builder.rewardIndex(Reward.of(unit)));
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        BitSet targets = new BitSet();
        targets.set(target);
        Map<Integer, Rational> start = seed % 4 == 0
                ? Map.of(0, Rational.ONE, real + 1, Rational.ONE)
                : Map.of(seed % 2 == 0 ? real : 0, Rational.ONE);
        boolean cost = random.nextInt(4) > 0;
        return Problem.of(builder.build())
                .withTarget(targets)
                .withStart(start)
                .withDirection(cost == unit.signum() > 0 ? Direction.MIN : Direction.MAX);
    }

    private static void addAction(
            IndexedModelBuilder builder, Random shape, Random random, int state, Rational unit, boolean acyclic) {
        int real = STATES * COPIES;
        int outcomes = 1 + shape.nextInt(3);
        for (int outcome = 1; outcome <= outcomes; outcome++) {
            int next = shape.nextInt(acyclic ? state % STATES + 1 : 0, STATES + 1);
            int amount = shape.nextInt(3) + (random.nextInt(60) == 0 ? 1 : 0);
            int copy = next + STATES * (random.nextBoolean() ? state / STATES : random.nextInt(state / STATES, COPIES));
            boolean detour = next < STATES && amount > 0 && random.nextInt(4) == 0;
            int branch = builder.addBranch(
                    next == STATES ? 2 * real : detour ? real + copy : copy,
                    builder.weightIndex(Rational.of(2L * outcome, outcomes * (outcomes + 1L))));
            builder.setReward(
                    0,
                    branch,
                    builder.rewardIndex(Reward.of(unit.multiply(Rational.of(detour ? amount - 1 : amount)))));
        }
        builder.endChoice(IndexedModelBuilder.NO_ACTION);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theQuotientChangesNoAnswer(long seed) {
        Problem problem = problem(seed);
        Solver exact = Solver.using("exact").withOrder(3);
        Solution whole = exact.solve(problem);

        for (Solver solver : List.of(exact, Solver.using("iterative").withOrder(3))) {
            Solution reduced = solver.withScope(Scope.START).solve(problem);

            assertThat(reduced.status()).isEqualTo(whole.status());
            assertThat(reduced.assumptionAHolds()).isEqualTo(whole.assumptionAHolds());
            if (whole.status() == Status.FINITE) {
                Checks.assertEncloses(reduced.start(), whole.start());
                Checks.assertEncloses(
                        exact.withScope(Scope.START)
                                .evaluate(problem, reduced.policy())
                                .start(),
                        whole.start());
            }
            for (int state = 0; state < 2 * STATES * COPIES; state++) {
                assertThat(reduced.status(state)).isIn(Optional.empty(), whole.status(state));
                for (int k = 0; k <= 3 && reduced.policy().choice(state) != StationaryPolicy.NONE; k++) {
                    assertThat(reduced.optimalChoices(state, k)).isEqualTo(whole.optimalChoices(state, k));
                }
            }
        }
    }

    /** A ring this large is cut and not coloured. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void cuttingALongCycleChangesNoAnswer(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int length = 17_000;
        ModelBuilder builder = Model.builder();
        for (int at = 0; at < length; at++) {
            String next = "s" + (at + 1) % length;
            boolean special = at < 12;
            builder.add("s" + at, "left", "l" + at, 1, 1).add("s" + at, "right", "r" + at, 1, 2);
            builder.add("l" + at, "", next, 1, special ? random.nextInt(3) : 1);
            if (special && (at == 0 || random.nextBoolean())) {
                builder.add("r" + at, "", at == 0 ? "end" : "s" + random.nextInt(12), 0.5, random.nextInt(3))
                        .add("r" + at, "", next, 0.5, 0);
            } else {
                builder.add("r" + at, "", next, 1, 0);
            }
        }
        for (int unreached = 0; unreached < 2 * PADDING; unreached++) {
            builder.add("p" + unreached, "", "end", 1, 0);
        }
        Problem problem = Problem.of(builder.build()).withDirection(Direction.MIN);
        Solver exact = Solver.using("exact").withOrder(3);

        Solution whole = exact.solve(problem);
        Solution reduced = exact.withScope(Scope.START).solve(problem);

        assertThat(new OrderedProblem(problem, true).model().stateCount()).isLessThan(40);
        Checks.assertEncloses(reduced.start(), whole.start());
        Checks.assertEncloses(exact.evaluate(problem, reduced.policy()).start(), whole.start());
    }

    @Test
    void symmetricCopiesAndCountdownsBecomeOne() {
        ModelBuilder builder = Model.builder();
        for (int copy = 0; copy < 50; copy++) {
            builder.add("start", "take " + copy, "wait " + copy, 1, 1)
                    .add("wait " + copy, "", "a" + copy, 1, 2)
                    .add("a" + copy, "", "b" + copy, 0.5, 1)
                    .add("a" + copy, "", "end", 0.5, 1)
                    .add("b" + copy, "", "a" + copy, 1, 0);
        }

        OrderedProblem ordered = new OrderedProblem(Problem.of(builder.build()), true);

        assertThat(ordered.model().stateCount()).isEqualTo(4);
        assertThat(ordered.model().choiceCount()).isEqualTo(3);
    }
}
