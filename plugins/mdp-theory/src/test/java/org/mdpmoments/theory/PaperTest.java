package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.theory.SmallModels.EXACT;
import static org.mdpmoments.theory.SmallModels.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.AssumptionA;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;

/** Statements of Liu and Liu (1997), checked to the letter against what the solver returns. */
class PaperTest {
    static Stream<Problem> problems() {
        return IntStream.range(0, 12).mapToObj(seed -> SmallModels.tied(seed, false));
    }

    private static Rational raw(Evaluation evaluation, int state, int k) {
        return k == 0
                ? Rational.ONE
                : exact(evaluation.moments(state).orElseThrow().raw(k));
    }

    /** Lemmas 1.2 and 2.1, which sum Lemma 1.1. */
    @ParameterizedTest
    @MethodSource("problems")
    void theConstantsOfAssumptionABoundThePassageTime(Problem problem) {
        AssumptionA.Holds constants = (AssumptionA.Holds) AssumptionA.check(problem);
        double alpha = constants.alpha().doubleValue();
        int steps = constants.steps();
        for (StationaryPolicy policy : SmallModels.everyPolicy(problem.model())) {
            Moments time = EXACT.evaluate(problem.withSteps(), policy).start();
            assertThat(time.mean().value()).isLessThanOrEqualTo(steps / alpha);
            for (int p = 1; p <= 4; p++) {
                double bound = Math.pow(steps, p);
                for (int n = steps + 1; n < 100 * steps / alpha; n++) {
                    bound += Math.pow(n, p) * Math.pow(1 - alpha, Math.floorDiv(n - 1, steps));
                }
                assertThat(time.raw(p).value()).isLessThanOrEqualTo(bound);
            }
        }
    }

    /** Theorems 1.1, 2.2(1) and 2.10, with Definition 2.5. */
    @ParameterizedTest
    @MethodSource("problems")
    void theOptimalSetsAreWhereTheOptimalityEquationIsAttained(Problem problem) {
        Solution solution = EXACT.solve(problem);
        for (int state = 0; state < problem.model().stateCount(); state++) {
            for (int k = 1; k <= 4; k++) {
                List<Integer> attaining = new ArrayList<>();
                for (int choice : solution.optimalChoices(state, k - 1)) {
                    int sign = oneStep(solution, choice, k).compareTo(raw(solution, state, k));
                    assertThat(problem.direction().maximises(k) ? sign : -sign).isNotPositive();
                    if (sign == 0) {
                        attaining.add(choice);
                    }
                }
                assertThat(solution.optimalChoices(state, k)).isEqualTo(attaining);
                assertThat(attaining.isEmpty()).isEqualTo(problem.isTarget(state));
            }
        }
    }

    private static Rational oneStep(Solution solution, int choice, int k) {
        Model model = solution.problem().model();
        Rational sum = Rational.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            List<Rational> reward =
                    solution.problem().reward().reward(branch).lump().moments(k);
            Rational weight = model.probability(branch);
            for (int j = 0; j <= k; j++) {
                sum = sum.add(weight.multiply(reward.get(k - j)).multiply(raw(solution, model.successor(branch), j)));
                weight = weight.multiply(Rational.of(k - j, j + 1));
            }
        }
        return sum;
    }

    /** Corollaries 1.1 and 1.2, and Theorems 2.2(2) to (4), 2.5 and 2.6. */
    @ParameterizedTest
    @MethodSource("problems")
    void aPolicyIsOptimalEverywhereExactlyIfItKeepsToTheOptimalSets(Problem problem) {
        Solution solution = EXACT.solve(problem);
        int[] states = IntStream.range(0, problem.model().stateCount())
                .filter(state -> !problem.isTarget(state))
                .toArray();
        for (StationaryPolicy policy : SmallModels.everyPolicy(problem.model())) {
            Evaluation tried = EXACT.evaluate(problem, policy);
            boolean optimal = true;
            for (int k : new int[] {1, 2, 3, 4}) {
                optimal &= IntStream.of(states)
                        .allMatch(state -> raw(tried, state, k).equals(raw(solution, state, k)));
                assertThat(IntStream.of(states)
                                .allMatch(state ->
                                        solution.optimalChoices(state, k).contains(policy.choice(state))))
                        .isEqualTo(optimal);
            }
        }
    }
}
