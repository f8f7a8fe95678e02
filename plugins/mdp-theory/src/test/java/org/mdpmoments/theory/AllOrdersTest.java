package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.theory.SmallModels.EXACT;
import static org.mdpmoments.theory.SmallModels.HALF;
import static org.mdpmoments.theory.SmallModels.pays;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class AllOrdersTest {
    private static final Rational ONE = Rational.ONE;
    private static final Rational TWO = Rational.of(2);

    private static AllOrders solve(Problem problem) {
        return AllOrders.solve(EXACT.withOrder(1).withScope(Scope.START), problem, new Random(1));
    }

    private static AllOrders solve(ModelBuilder builder) {
        return solve(Problem.of(builder.build()));
    }

    private static int tiedAtStart(AllOrders result) {
        return result.solution()
                .optimalChoices(0, result.solution().policyOrder())
                .size();
    }

    private static ModelBuilder parities(int order) {
        ModelBuilder builder = Model.builder();
        SmallModels.addParity(builder, "s", "even", "end", ONE, Rational.of(-1, 3), order, 0);
        SmallModels.addParity(builder, "s", "odd", "end", ONE, Rational.of(-1, 3), order, 1);
        return builder;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 9, 16, 41})
    void goesOnUntilTheOrderThatPartsTwoLaws(int order) {
        AllOrders result = solve(parities(order));
        assertThat(result.isProven()).isTrue();
        assertThat(result.settledAt()).isEqualTo(order);
        // The parity of n has the greater n-th moment, which is wanted for odd n and shunned for even n.
        assertThat(result.solution().policy().action("s")).contains("odd");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void matchesTryingEveryPolicyFarPastTheOrderItStopsAt(boolean traps) {
        Set<Integer> settledOrders = new HashSet<>();
        for (long seed = 0; seed < 30; seed++) {
            Problem problem = SmallModels.tied(seed, traps);
            AllOrders result = solve(problem);
            Solution deep = EXACT.withOrder(12).solve(problem);
            Moments found = EXACT.withOrder(12)
                    .evaluate(problem, result.solution().policy())
                    .start();
            assertThat(result.isProven()).isTrue();
            assertThat(SmallModels.agreeingOrders(found, SmallModels.bestByEnumeration(problem, 12)))
                    .isEqualTo(12);
            for (int state = 0; state < problem.model().stateCount(); state++) {
                assertThat(result.solution().optimalChoices(state, result.settledAt()))
                        .isEqualTo(deep.optimalChoices(state, 12));
            }
            settledOrders.add(result.settledAt());
        }
        assertThat(settledOrders).hasSizeGreaterThan(3);
    }

    static Stream<List<Distribution>> sums() {
        return Stream.of(
                List.of(constant("-5/6"), constant("-4/3"), constant("1/2")),
                List.of(new Distribution.Poisson(ONE), poisson(1, 3), poisson(2, 3)),
                List.of(normal(-1, 5), normal(2, 3), normal(-3, 4)),
                List.of(new Distribution.Gamma(TWO, HALF), exponential(HALF), exponential(HALF)),
                List.of(uniform(-1, 1), new Distribution.Bernoulli(HALF), uniform(-1, 0)));
    }

    private static ModelBuilder atOnceOrInTwoSteps(Distribution whole, Distribution first, Distribution second) {
        return Model.builder()
                .add("s", "once", "end", ONE, pays(whole))
                .add("s", "twice", "mid", ONE, pays(first))
                .add("mid", "on", "end", ONE, pays(second));
    }

    @ParameterizedTest
    @MethodSource("sums")
    void knowsALawThatIsTheSumOfTwo(List<Distribution> laws) {
        AllOrders result = solve(atOnceOrInTwoSteps(laws.get(0), laws.get(1), laws.get(2)));
        assertThat(result.isProven()).isTrue();
        assertThat(result.solution().policyOrder()).isEqualTo(1);
        assertThat(tiedAtStart(result)).isEqualTo(2);
        assertThat(result.statement()).contains("2^-64");
    }

    @Test
    void tellsApartRandomRewardsWithTheSameMeanAndVariance() {
        for (Distribution rival : List.of(new Distribution.Poisson(ONE), exponential(ONE))) {
            AllOrders result = solve(atOnceOrInTwoSteps(normal(1, 1), rival, constant("0")));
            assertThat(result.settledAt()).isEqualTo(3);
            assertThat(result.solution().policy().action("s")).contains("twice");
        }
    }

    @Test
    void knowsThatAGeometricSumOfExponentialTimesIsExponential() {
        Reward loses = Reward.of(Rational.ZERO, Rational.of(-3, 7));
        AllOrders result = solve(Model.builder()
                .addRate("s", "slow", "end", ONE, loses)
                .addRate("s", "retry", "end", ONE, loses)
                .addRate("s", "retry", "t", TWO, loses)
                .addRate("t", "retry", "s", Rational.of(5), loses)
                .addRate("t", "retry", "end", ONE, loses));
        assertThat(result.isProven()).isTrue();
        assertThat(tiedAtStart(result)).isEqualTo(2);
    }

    @Test
    void doesNotTakeAnExponentialTimeForAFixedOne() {
        AllOrders result = solve(Model.builder()
                .addRate("s", "random", "end", ONE, Reward.TIME)
                .add("s", "fixed", "end", ONE, Reward.TIME));
        assertThat(result.settledAt()).isEqualTo(2);
        assertThat(result.solution().policy().action("s")).contains("fixed");
    }

    @Test
    void solvesTheTransformsOfALargeComponent() {
        // From anywhere on the ring the number of steps is geometric, but only elimination shows it.
        ModelBuilder builder = Model.builder();
        int size = 60;
        for (int state = 0; state < size; state++) {
            for (int stride : new int[] {1, 7}) {
                builder.add("s" + state, "by" + stride, "s" + (state + stride) % size, 0.25, 1)
                        .add("s" + state, "by" + stride, "s" + (3 * state) % size, 0.25, 1)
                        .add("s" + state, "by" + stride, "end", 0.5, 1);
            }
        }
        AllOrders result = solve(builder);
        assertThat(result.isProven()).isTrue();
        assertThat(result.solution().policyOrder()).isEqualTo(1);
    }

    @Test
    void endsWhereWaitingForEverTiesAndOtherStatesHaveNoAnswer() {
        AllOrders result = solve(parities(5)
                .add("s", "wait", "s", 1, 0)
                .add("s", "fall", "pit", 1, 100)
                .add("pit", "stay", "pit", 1, 0)
                .add("mint", "earn", "mint", 1, 1)
                .add("mint", "leave", "s", 1, 0));
        assertThat(result.isProven()).isTrue();
        assertThat(result.settledAt()).isEqualTo(5);
        assertThat(result.solution().status()).isEqualTo(Status.FINITE);
        assertThat(result.solution().policy().action("s")).contains("odd");
    }

    @Test
    void underADiscountSaysHowFarTheAnswerHolds() {
        // Both pay 1 in all, but the test cannot see through the discount.
        ModelBuilder builder = atOnceOrInTwoSteps(constant("1"), constant("0"), constant("2"));
        AllOrders result = solve(Problem.of(builder.build()).withDiscount(HALF));
        assertThat(result.holdsUpTo()).hasValue(32);
        assertThat(result.statement()).contains("up to order 32", "discounted");
    }

    @Test
    void underADiscountStillProvesWhatItCan() {
        AllOrders parted = solve(Problem.of(parities(7).build()).withDiscount(HALF));
        assertThat(parted.isProven()).isTrue();
        assertThat(parted.settledAt()).isEqualTo(7);
        Model twins = Model.builder()
                .add("s", "a", "s", 1, 3)
                .add("s", "b", "s", 1, 3)
                .build();
        assertThat(solve(Problem.of(twins).withDiscount(HALF)).isProven()).isTrue();
    }

    @Test
    void doesNotTakeLawsWithTheSameGivenMomentsForTheSame() {
        Distribution given = new Distribution.ByMoments(List.of(ONE, TWO, Rational.of(6)));
        assertThat(solve(atOnceOrInTwoSteps(given, given, constant("0"))).holdsUpTo())
                .hasValue(3);
    }

    @Test
    void saysWhenFractionalGammaShapesDefeatTheTest() {
        Distribution half = new Distribution.Gamma(HALF, ONE);
        assertThat(solve(atOnceOrInTwoSteps(exponential(ONE), half, half)).statement())
                .contains("up to order 32", "fractional shape");
    }

    @Test
    void refusesAnInexactEvaluatorByName() {
        Problem problem = Problem.of(parities(3).build());
        assertThatThrownBy(() -> AllOrders.solve(Solver.using("iterative"), problem))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(OptionName.of("all-orders"), "iterative");
    }

    @Test
    void theSimulatorConfirmsTheMoments() {
        Problem problem = SmallModels.tied(3, true);
        Solution solution = AllOrders.solve(EXACT, problem).solution();
        assertThat(CrossCheck.of(solution.start(), SmallModels.SIMULATOR.run(problem, solution.policy()))
                        .verdict())
                .isEqualTo(CrossCheck.Verdict.AGREE);
    }

    private static Distribution constant(String value) {
        return new Distribution.Constant(Rational.parse(value));
    }

    private static Distribution poisson(int numerator, int denominator) {
        return new Distribution.Poisson(Rational.of(numerator, denominator));
    }

    private static Distribution normal(int mean, int deviation) {
        return new Distribution.Normal(Rational.of(mean), Rational.of(deviation));
    }

    private static Distribution uniform(int low, int high) {
        return new Distribution.Uniform(Rational.of(low), Rational.of(high));
    }

    private static Distribution exponential(Rational rate) {
        return new Distribution.Exponential(rate);
    }
}
