package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.AssumptionA;

class AssumptionATest {
    @Test
    void holdsExactlyWhenEveryPolicyReachesTheTargetAndItsAnswerChecksOut() {
        int held = 0;
        for (int seed = 0; seed < 300; seed++) {
            Problem problem = RandomModels.problem(seed, 4, 2, Rational.ONE, seed % 2 == 0);
            Oracle oracle = new Oracle(problem);
            boolean truth = oracle.allPolicies().stream()
                    .map(oracle::finite)
                    .allMatch(finite -> IntStream.range(0, 4).allMatch(s -> finite[s]));
            AssumptionA answer = AssumptionA.check(problem);
            assertThat(answer instanceof AssumptionA.Holds).isEqualTo(truth);
            if (answer instanceof AssumptionA.Holds holds) {
                held++;
                assertThat(Rational.of(holds.alpha()))
                        .isGreaterThan(Rational.ZERO)
                        .isLessThanOrEqualTo(leastReach(problem, holds.steps()));
            } else if (answer instanceof AssumptionA.Fails fails) {
                assertThat(fails.choicesByState()).isNotEmpty().allSatisfy((state, choice) -> {
                    assertThat(problem.isTarget(state)).isFalse();
                    assertThat(choice < 0).isEqualTo(problem.model().choiceCount(state) == 0);
                    assertThat(Arrays.stream(oracle.branches(choice)).map(problem.model()::successor))
                            .isSubsetOf(fails.choicesByState().keySet());
                });
            }
        }
        assertThat(held).isBetween(30, 270);
    }

    private static Rational leastReach(Problem problem, int steps) {
        Model model = problem.model();
        Oracle oracle = new Oracle(problem);
        Rational[] reach = new Rational[model.stateCount()];
        Arrays.setAll(reach, state -> problem.isTarget(state) ? Rational.ONE : Rational.ZERO);
        for (int step = 0; step < steps; step++) {
            Rational[] before = reach.clone();
            Arrays.setAll(
                    reach,
                    state -> IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                            .mapToObj(choice -> Arrays.stream(oracle.branches(choice))
                                    .mapToObj(branch ->
                                            model.probability(branch).multiply(before[model.successor(branch)]))
                                    .reduce(Rational.ZERO, Rational::add))
                            .min(Rational::compareTo)
                            .orElse(Rational.ONE));
        }
        return Arrays.stream(reach).min(Rational::compareTo).orElseThrow();
    }

    @Test
    void aDeepModelGetsAnAlphaBelowTheRangeOfDoubles() {
        int depth = 20_000;
        IndexedModelBuilder builder = new IndexedModelBuilder();
        for (int state = 0; state < depth; state++) {
            builder.addBranch(state + 1, builder.weightIndex(Rational.of(1, 10)));
            builder.addBranch(0, builder.weightIndex(Rational.of(9, 10)));
            builder.endChoice(IndexedModelBuilder.NO_ACTION);
            builder.endState();
        }
        builder.endState();
        AssumptionA.Holds holds = (AssumptionA.Holds) AssumptionA.check(Problem.of(builder.build()));
        assertThat(holds.steps()).isEqualTo(depth);
        assertThat(holds.alpha().scaleByPowerOfTen(depth)).isBetween(new BigDecimal("0.99"), BigDecimal.ONE);
    }
}
