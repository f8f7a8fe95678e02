package org.mdpmoments.solver.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.solver.iterative.Truth.assertEncloses;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * Large components are made by giving each level of a small model many lanes. The lane bears on nothing, so the exact
 * answer of the small model holds in all of them.
 */
class ShortcutsTest {
    /** A step leads one level down, towards the target, or one up. Levels differ in what their two actions cost. */
    private static Problem levels(int levels, int lanes, IntUnaryOperator nextLane, int percentDown, long seed) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure("cost");
        for (int state = 0; state < levels * lanes; state++) {
            int level = state / lanes;
            Random costs = new Random(seed * 1009 + level * 0x9E3779B97F4A7C15L);
            for (int action = 0; action < 2; action++) {
                int down = percentDown + 10 * action;
                int[] nextLevels = {level + 1, level + 1, Math.max(0, level - 1)};
                int[] percents = {down - 20, 20, 100 - down};
                for (int outcome = 0; outcome < nextLevels.length; outcome++) {
                    int branch = builder.addBranch(
                            Math.min(levels * lanes, nextLevels[outcome] * lanes + nextLane.applyAsInt(state % lanes)),
                            builder.weightIndex(Rational.of(percents[outcome], 100)));
                    builder.setReward(0, branch, builder.rewardIndex(Reward.of(Rational.of(1 + costs.nextInt(4)))));
                }
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        builder.endState();
        return Problem.of(builder.build());
    }

    private static void assertLanesAgree(Problem wide, Problem narrow) {
        MethodSelector methods = new MethodSelector();
        int levels = narrow.model().stateCount() - 1;
        int lanes = (wide.model().stateCount() - 1) / levels;

        Solution found = Solver.using(new IterativeEvaluator(() -> methods)).solve(wide);
        Solution truth = Solver.using("exact").solve(narrow);

        assertThat(methods.hasIterated()).as("a shortcut was taken").isTrue();
        assertThat(methods.hasSeenFill()).as("it had to be given up").isFalse();
        for (int state = 0; state < levels * lanes; state += 97) {
            assertEncloses(
                    found.moments(state).orElseThrow(),
                    truth.moments(state / lanes).orElseThrow());
            assertThat(found.policy().choice(state) % 2)
                    .isEqualTo(truth.policy().choice(state / lanes) % 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"MIN, 70, 1", "MAX, 75, 1", "MIN, 80, 0.99"})
    void aWaveSolvesAComponentThatDrifts(Direction direction, int percentDown, String discount) {
        Random random = new Random(percentDown);
        int lanes = 300;
        Problem wide = levels(80, lanes, lane -> (lane + random.nextInt(3)) % lanes, percentDown, 1);
        Problem narrow = levels(80, 1, lane -> 0, percentDown, 1);

        assertLanesAgree(
                wide.withDirection(direction).withDiscount(Rational.parse(discount)),
                narrow.withDirection(direction).withDiscount(Rational.parse(discount)));
    }

    @Test
    void jacobiStepsSolveAComponentThatMixes() {
        Random random = new Random(2);
        int lanes = 15_000;

        assertLanesAgree(
                levels(3, lanes, lane -> random.nextInt(lanes), 25, 2).withDirection(Direction.MIN),
                levels(3, 1, lane -> 0, 25, 2).withDirection(Direction.MIN));
    }
}
