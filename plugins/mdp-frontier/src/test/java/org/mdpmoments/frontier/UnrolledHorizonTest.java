package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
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

    /** Each step pays 1 for sure or a normal amount of mean 2 and variance 9, so the steps are independent. */
    @ParameterizedTest
    @CsvSource({"HALF_CYCLE, 1/2, 1/2, 1/8", "SIMPSON, 1/3, 2/3, 1/12", "END, 0, 1/2, 1/4"})
    void aCorrectionScalesARandomReward(Correction correction, String first, String second, String third) {
        Model model = Model.builder()
                .add("s", "safe", "s", Rational.ONE, Reward.of(1))
                .add("s", "bold", "s", Rational.ONE, Reward.of(new Distribution.Normal(Rational.of(2), Rational.of(3))))
                .build();
        Problem problem = Problem.of(model)
                .withDiscount(Rational.of(1, 2))
                .withHorizon(Rational.of(HORIZON))
                .withCorrection(correction);
        // A step of weight w, discount included, adds (w, 0) to the mean and the variance, or (2w, 9w^2).
        TreeMap<Rational, Rational> leastVariance = new TreeMap<>();
        List<Rational> weights =
                Stream.of(first, second, third).map(Rational::parse).toList();
        for (int bold = 0; bold < 8; bold++) {
            Rational mean = Rational.ZERO;
            Rational variance = Rational.ZERO;
            for (int step = 0; step < 3; step++) {
                int risked = (bold >> step) & 1;
                mean = mean.add(weights.get(step).multiply(Rational.of(1 + risked)));
                variance = variance.add(weights.get(step).pow(2).multiply(Rational.of(9L * risked)));
            }
            leastVariance.merge(mean, variance, (a, b) -> a.compareTo(b) < 0 ? a : b);
        }
        List<List<Rational>> expected = new ArrayList<>();
        leastVariance.descendingMap().forEach((mean, variance) -> {
            if (leastVariance.tailMap(mean, false).values().stream().allMatch(other -> other.compareTo(variance) > 0)) {
                expected.add(List.of(mean, variance));
            }
        });

        Frontier frontier = FrontierSearch.using(Solver.using("exact"))
                .frontier(UnrolledHorizon.of(problem).problem());
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.points().stream()
                        .map(FrontierPoint::moments)
                        .map(found -> List.of(
                                found.mean().exact().orElseThrow(),
                                found.variance().exact().orElseThrow())))
                .hasSizeGreaterThan(3)
                .containsExactlyElementsOf(expected);
    }

    @Test
    void aHorizonIsNeverIgnored() {
        Problem problem = RandomModels.smooth(2, 3, 2).withHorizon(Rational.ONE);
        assertThatThrownBy(() -> FrontierSearch.using(Solver.auto()).frontier(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("horizon");
    }
}
