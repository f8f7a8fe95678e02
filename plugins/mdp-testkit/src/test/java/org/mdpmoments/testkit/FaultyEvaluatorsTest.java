package org.mdpmoments.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.opentest4j.TestAbortedException;

/** One evaluator with a switch for each typical fault: the kit passes it with none, and fails it with any. */
class FaultyEvaluatorsTest {
    enum Fault {
        NONE,
        AVERAGED_REWARDS,
        WRONG_BINOMIAL,
        DISCOUNT_AS_STOPPING,
        RANDOM_REWARD_AS_ITS_MEAN,
        BOUNDS_WITHOUT_ROUNDING,
        BOUNDS_AROUND_A_BIASED_VALUE
    }

    /** Each order is the mean of a chain whose rewards are the lower orders' terms. */
    private record Recursion(Fault fault) implements Evaluator {
        @Override
        public String id() {
            return "faulty";
        }

        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            List<Solution> orders = new ArrayList<>();
            for (int k = 1; k <= request.order(); k++) {
                orders.add(Solver.using("exact").withOrder(1).solve(nextOrder(chain, orders)));
            }
            return state -> reported(Moments.ofRaw(orders.stream()
                    .map(order -> order.moments(state).orElseThrow().mean())
                    .toList()));
        }

        private Problem nextOrder(PassageModel chain, List<Solution> lower) {
            int k = lower.size() + 1;
            Rational discount = chain.discount();
            IndexedModelBuilder builder = new IndexedModelBuilder();
            int structure = builder.addRewardStructure("terms");
            builder.endState();
            for (int state = 1; state < chain.stateCount(); state++) {
                int choice = chain.firstChoice(state);
                for (int branch = chain.firstBranch(choice); branch < chain.firstBranch(choice + 1); branch++) {
                    int next = chain.successor(branch);
                    Rational sum = step(chain, choice, branch, k);
                    long binomial = 1;
                    for (int j = 1; j < k; j++) {
                        // Taking k for every coefficient is right up to order 3.
                        binomial = fault == Fault.WRONG_BINOMIAL ? k : binomial * (k - j + 1) / j;
                        Moment rest =
                                lower.get(j - 1).moments(next).orElseThrow().mean();
                        sum = sum.add(rest.exact()
                                .orElseThrow()
                                .multiply(power(discount, j))
                                .multiply(Rational.of(binomial))
                                .multiply(step(chain, choice, branch, k - j)));
                    }
                    int added = builder.addBranch(next, builder.weightIndex(chain.probability(branch)));
                    builder.setReward(structure, added, builder.rewardIndex(Reward.of(sum)));
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
                builder.endState();
            }
            return Problem.of(builder.build()).withDiscount(power(discount, k));
        }

        private Rational power(Rational discount, int k) {
            return fault == Fault.DISCOUNT_AS_STOPPING ? discount : discount.pow(k);
        }

        private Rational step(PassageModel chain, int choice, int branch, int power) {
            if (fault == Fault.AVERAGED_REWARDS) {
                Rational mean = Rational.ZERO;
                for (int other = chain.firstBranch(choice); other < chain.firstBranch(choice + 1); other++) {
                    mean = mean.add(chain.probability(other)
                            .multiply(chain.rewardMoments(chain.rewardIndex(other), 1)
                                    .get(1)));
                }
                return mean.pow(power);
            }
            List<Rational> moments = chain.rewardMoments(chain.rewardIndex(branch), power);
            return fault == Fault.RANDOM_REWARD_AS_ITS_MEAN ? moments.get(1).pow(power) : moments.get(power);
        }

        private Moments reported(Moments right) {
            double mean = right.mean().value();
            List<Moment> central = new ArrayList<>();
            for (int k = 2; k <= right.order(); k++) {
                central.add(right.central(k));
            }
            return switch (fault) {
                case BOUNDS_WITHOUT_ROUNDING -> Moments.ofCentral(Moment.within(mean, mean, mean), central);
                case BOUNDS_AROUND_A_BIASED_VALUE ->
                    Moments.ofCentral(Moment.around(mean * (1 - 1e-10), Math.abs(mean) * 1e-11), central);
                default -> right;
            };
        }
    }

    private static Set<String> failures(Fault fault, String names) throws IllegalAccessException {
        EvaluatorTestKit kit = new EvaluatorTestKit() {
            @Override
            protected Evaluator evaluator() {
                return new Recursion(fault);
            }
        };
        Set<String> failures = new TreeSet<>();
        for (Method test : EvaluatorTestKit.class.getMethods()) {
            try {
                if (test.isAnnotationPresent(Test.class) && test.getName().matches(names)) {
                    test.invoke(kit);
                }
            } catch (InvocationTargetException e) {
                if (!(e.getCause() instanceof TestAbortedException)) {
                    assertThat(e.getCause()).isInstanceOf(AssertionError.class);
                    failures.add(test.getName());
                }
            }
        }
        return failures;
    }

    @Test
    void passesTheEvaluatorWithoutAFault() throws IllegalAccessException {
        assertThat(failures(Fault.NONE, ".*")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "AVERAGED_REWARDS, keepsTheRewardsOfParallelBranchesApart",
        "WRONG_BINOMIAL, countsTheStepsOfAGeometricLaw",
        "DISCOUNT_AS_STOPPING, discountsEachOrderByItsOwnPower",
        "RANDOM_REWARD_AS_ITS_MEAN, evaluatesRandomRewardsAndHoldingTimes",
        "BOUNDS_WITHOUT_ROUNDING, evaluatesChainsWithRewardsOfBothSigns",
        "BOUNDS_AROUND_A_BIASED_VALUE, countsTheStepsOfAGeometricLaw"
    })
    void failsEachFaultInTheTestThatIsMeantForIt(Fault fault, String test) throws IllegalAccessException {
        assertThat(failures(fault, test)).containsExactly(test);
    }
}
