package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** The discount e^(-rate t) in continuous time. With T exponential at that same rate, G = e^(-rate T) is uniform. */
class DiscountRateTest {
    private static final Rational RATE = Rational.of(3);
    private static final Distribution WAIT = new Distribution.Exponential(RATE);
    private static final Distribution INSTANT = new Distribution.Constant(Rational.ZERO);
    private static final List<Solver> SOLVERS = List.of(Solver.using("exact"), Solver.using("iterative"));

    private record Step(int state, String action, int next, Distribution time, Reward reward) {}

    /** The steps are sorted by state, and state 2 is the target. */
    private static Problem problem(Step... steps) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure("reward");
        for (int state = 0; state <= 2; state++) {
            for (Step step : steps) {
                if (step.state == state) {
                    int branch = builder.addBranch(step.next, builder.weightIndex(Rational.ONE));
                    builder.setReward(0, branch, builder.rewardIndex(step.reward));
                    builder.setHoldingTime(builder.endChoice(builder.actionIndex(step.action)), step.time);
                }
            }
            builder.endState();
        }
        return Problem.of(builder.build()).withDiscountRate(RATE);
    }

    @Test
    void aRateAndALumpAreDiscountedByTheSameWait() {
        // 6 (1 - G) / 3 + 3 G = 2 + G
        Problem problem = problem(new Step(0, "", 2, WAIT, Reward.of(Rational.of(3), Rational.of(6))));

        SOLVERS.forEach(solver -> Checks.assertRaw(solver.solve(problem).start(), "5/2", "19/3", "65/4", "211/5"));
    }

    @Test
    void lumpsAtEveryArrivalHaveDickmansLaw() {
        Reward one = Reward.of(Rational.ONE);
        Problem problem = problem(new Step(0, "", 1, WAIT, one), new Step(1, "", 0, WAIT, one));

        SOLVERS.forEach(solver -> Checks.assertRaw(solver.solve(problem).start(), "1", "3/2", "17/6", "19/3"));
    }

    @Test
    void aSteadyIncomeTiesWithLumpsInTheMeanAndHasNoVariance() {
        Problem problem = problem(
                new Step(0, "lumps", 1, WAIT, Reward.of(Rational.ONE)),
                new Step(0, "steady", 1, new Distribution.Exponential(Rational.of(7)), Reward.of(Rational.ZERO, RATE)),
                new Step(1, "", 0, INSTANT, Reward.ZERO));

        for (Solver solver : SOLVERS) {
            Solution solution = solver.solve(problem);
            assertThat(solution.optimalChoices(0, 1)).hasSize(2);
            assertThat(solution.optimalChoicesAreProven()).isTrue();
            Checks.assertRaw(solution.start(), "1", "1", "1", "1");
        }
    }

    @Test
    void whatCannotBeDiscountedIsRefused() {
        Problem timeless = problem(new Step(0, "", 1, INSTANT, Reward.ZERO), new Step(1, "", 0, INSTANT, Reward.ZERO));
        Problem fixed = problem(new Step(0, "", 2, new Distribution.Constant(RATE), Reward.TIME));
        Problem plain = problem(new Step(0, "", 2, WAIT, Reward.TIME));

        assertThatThrownBy(() -> Solver.auto().solve(timeless)).hasMessageContaining("needs time to pass");
        assertThatThrownBy(() -> Solver.auto().solve(fixed)).hasMessageContaining("exponential");
        assertThatThrownBy(() -> Checks.allSolvers().get(2).solve(plain)).hasMessageContaining("cannot discount");
    }
}
