package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.solve.Solver;

class UnrolledHorizonTest {
    private static final int HORIZON = 2;

    /** The mean of the return to a power, over every path. */
    private static Rational overPaths(
            Problem problem, RangePolicy policy, int state, int step, Rational sum, int power) {
        if (problem.isTarget(state) || step == problem.correction().steps(HORIZON)) {
            return sum.pow(power);
        }
        Model model = problem.model();
        int choice = policy.choiceMade(state, step, sum);
        Rational weight =
                problem.discount().pow(step).multiply(problem.correction().weight(step, HORIZON));
        Rational mean = Rational.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            Rational paid =
                    problem.reward().reward(branch).lump().moments(1).get(1).multiply(weight);
            mean = mean.add(model.probability(branch)
                    .multiply(overPaths(problem, policy, model.successor(branch), step + 1, sum.add(paid), power)));
        }
        return mean;
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "HALF_CYCLE", "SIMPSON"})
    void eachPointHasTheMomentsOfItsTable(Correction correction) {
        Problem problem = RandomModels.smooth(2, 3, 2)
                .withStart(Map.of(0, Rational.ONE, 1, Rational.ONE))
                .withDiscount(Rational.of(9, 10))
                .withHorizon(Rational.of(HORIZON))
                .withCorrection(correction);
        UnrolledHorizon unrolled = UnrolledHorizon.of(problem);
        Frontier frontier = FrontierSearch.using(Solver.using("exact")).frontier(unrolled.problem());
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.points())
                .anyMatch(point -> unrolled.byStep(point.policy()).dependsOnStep());
        for (FrontierPoint point : frontier.points()) {
            RangePolicy policy = unrolled.byStep(point.policy());
            for (int power = 1; power <= 2; power++) {
                Rational both = overPaths(problem, policy, 0, 0, Rational.ZERO, power)
                        .add(overPaths(problem, policy, 1, 0, Rational.ZERO, power));
                assertThat(point.moments().raw(power).exact()).contains(both.divide(Rational.of(2)));
            }
        }
    }

    @Test
    void aHorizonIsNeverIgnored() {
        Problem problem = RandomModels.smooth(2, 3, 2).withHorizon(Rational.ONE);
        assertThatThrownBy(() -> FrontierSearch.using(Solver.auto()).frontier(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("horizon");
    }
}
