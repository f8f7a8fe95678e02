package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.distribution.law.Bounds.assertNear;
import static org.mdpmoments.distribution.law.Bounds.number;

import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Solver;

class ClosedFormLawTest {
    private static final Reward ONE = Reward.of(Rational.ONE);

    private static Problem cost(ModelBuilder builder) {
        return Problem.of(builder.build()).withDirection(Direction.MIN);
    }

    private static ReturnLaw law(Problem problem) {
        return ReturnLaw.of(Solver.using("iterative"), problem, Policy.empty());
    }

    private static ModelBuilder geometric(String leave, Reward reward) {
        return Model.builder()
                .add("a", "", "a", Rational.ONE.subtract(number(leave)), reward)
                .add("a", "", "end", number(leave), reward);
    }

    private static ModelBuilder twoSteps(Distribution lump) {
        return Model.builder()
                .add("a", "", "b", Rational.ONE, Reward.of(lump))
                .add("b", "", "end", Rational.ONE, Reward.of(lump));
    }

    @Test
    void aFarTailIsBoundedRelativeToItself() {
        ReturnLaw law = law(cost(geometric("1/2", ONE)));
        assertNear(law.above(number("332")), Math.pow(0.5, 332));
        assertNear(law.meanOfWorst(Rational.of(1, 2).pow(330)), 332);
        assertThat(law.above(number("1e15")).upper()).isLessThan(1e-150);
    }

    @Test
    void aRareExitIsReachedBySquaring() {
        ReturnLaw law = law(cost(geometric("1e-12", ONE)));
        assertNear(law.above(number("2e14")), Math.exp(2e14 * Math.log1p(-1e-12)));
        assertNear(law.atMost(number("1e9")), -Math.expm1(1e9 * Math.log1p(-1e-12)));
        assertNear(law.meanOfWorst(number("0.05")), 1e12 * (1 + Math.log(20)));
        assertNear(law.quantile(number("0.5")), Math.ceil(Math.log(0.5) / Math.log1p(-1e-12)));
    }

    @Test
    void aTieIsSettledInFractions() {
        ReturnLaw law = ReturnLaw.of(cost(geometric("1/2", ONE)), Policy.empty());
        assertThat(law.quantile(number("3/4")).exact()).contains(number("2"));
        assertThat(law.meanOfWorst(number("1/4")).exact()).contains(number("4"));
        assertThatThrownBy(() -> law(cost(geometric("1/2", ONE))).quantile(Rational.ONE))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void aWalkOfBothSignsHasTwoGeometricTails() {
        ReturnLaw law = law(cost(Model.builder()
                .add("a", "", "a", 0.3, 1)
                .add("a", "", "a", 0.3, -1)
                .add("a", "", "end", 0.4, 0)));
        assertNear(law.atMost(number("-3")), 0.75 * Math.pow(3, -3));
        assertNear(law.above(number("205")), 0.75 * Math.pow(3, -206));
        assertNear(law.meanOfWorst(number("1/12")), 2.5);
        assertNear(law.meanOfWorst(Rational.of(1, 3).pow(200).multiply(number("3/4"))), 200.5);
    }

    @Test
    void longRunsOfBothSignsAreSolvedInABand() {
        // Each tail falls by the smaller root z of p z^2 - z + p = 0.
        double p = 0.49995;
        double z = (1 - Math.sqrt((1 - 2 * p) * (1 + 2 * p))) / (2 * p);
        ReturnLaw law = law(cost(
                Model.builder().add("a", "", "a", p, 1).add("a", "", "a", p, -1).add("a", "", "end", 0.0001, 0)));
        assertNear(law.above(number("99")), Math.pow(z, 100) / (1 + z));
        assertNear(law.atMost(number("-3000")), Math.pow(z, 3000) / (1 + z));
    }

    @Test
    void aHugePenaltyDoesNotBlurTheOrdinaryCosts() {
        for (int sign : new int[] {1, -1}) {
            Problem problem = cost(Model.builder()
                            .add("a", "", "a", number("1/2"), Reward.of(Rational.of(sign)))
                            .add("a", "", "end", number("0.499999999999"), Reward.of(Rational.of(sign)))
                            .add("a", "", "end", number("1e-12"), Reward.of(number(sign + "e12"))))
                    .withDirection(sign > 0 ? Direction.MIN : Direction.MAX);
            ReturnLaw law = ReturnLaw.of(problem, Policy.empty());
            assertNear(law.chance(Threshold.parse(sign > 0 ? "<=3" : ">=-3")), 0.875);
            assertNear(law.quantile(number(sign > 0 ? "0.8" : "0.2")), 3 * sign);
            // The worst fifth is 3 in 0.075 of the runs and 5 on average in 0.125; the penalty adds 2 to the mean.
            assertNear(law.meanOfWorst(number("0.2")), sign * (0.075 * 3 + 0.125 * 5 + 2) / 0.2);
            assertThat(law.curve(50, number("0.001")).isSteps()).isTrue();
        }
    }

    @Test
    void freeCyclesAreSolvedWithinALayer() {
        // A ring that pays only on one edge, so that the return counts the rounds.
        int size = 300;
        ModelBuilder builder = Model.builder().add("0", "", "1", 0.75, 1).add("0", "", "end", 0.25, 0);
        for (int state = 1; state < size; state++) {
            builder.add("" + state, "", "" + (state + 1) % size, 0.5, 0).add("" + state, "", "" + (state - 1), 0.5, 0);
        }
        assertNear(law(cost(builder)).above(number("500")), Math.pow(0.75, 501), 1e-8);
    }

    @Test
    void aLargeChainIsSharedBetweenCores() {
        int size = 40_000;
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < size; state++) {
            builder.add("" + state, "", "" + (2 * state + 1) % size, 0.25, 1)
                    .add("" + state, "", "" + (2 * state) % size, 0.25, 1)
                    .add("" + state, "", "end", 0.5, 1);
        }
        assertNear(law(cost(builder)).above(number("40")), Math.pow(0.5, 40));
    }

    @Test
    void poissonRewardsAddUp() {
        ReturnLaw law = law(cost(twoSteps(new Distribution.Poisson(number("1.25")))));
        double term = Math.exp(-2.5);
        double tail = 0;
        for (int count = 1; count < 150; count++) {
            term *= 2.5 / count;
            tail += count > 80 ? term : 0;
        }
        assertNear(law.atMost(Rational.ZERO), Math.exp(-2.5));
        assertNear(law.above(number("80")), tail);
        assertThat(law.rounding()).isEmpty();
        assertNear(
                law(cost(geometric("1/2", Reward.of(new Distribution.Poisson(number("1.25")))))
                                .withHorizon(Rational.ONE))
                        .atMost(Rational.ONE),
                2.25 * Math.exp(-1.25));
    }

    @Test
    void aRewardRateIsAChangeOfClock() {
        ReturnLaw law = law(cost(Model.builder()
                .addRate("a", "", "idle", number("2"), Reward.of(Rational.ZERO, number("2")))
                .addRate("idle", "", "b", number("5"), Reward.ZERO)
                .addRate("b", "", "end", number("1"), Reward.of(Rational.ZERO, number("0.5")))));
        assertNear(law.above(number("220")), 2 * Math.exp(-220) - Math.exp(-440));
        assertNear(law.atMost(number("1e-40")), 1e-80);
        assertNear(law.quantile(number("1/4")), Math.log(2));
        assertNear(law.meanOfWorst(number("3/4")), Math.log(2) + (1 - 1 / 8.0) / 0.75);
    }

    @Test
    void aStiffChainIsSquared() {
        Reward loss = Reward.of(Rational.ZERO, number("-1"));
        ReturnLaw law = law(Problem.of(Model.builder()
                .addRate("a", "", "b", number("1e6"), loss)
                .addRate("b", "", "end", number("1e-6"), loss)
                .build()));
        assertNear(law.atMost(number("-3e6")), Math.exp(-3) / (1 - 1e-12));
        assertNear(law.meanOfWorst(number("0.01")), -1e6 * (1 + Math.log(100)));
    }

    @Test
    void aDiscountIsBoundedFromBothSides() {
        // Fair coins under a discount of 1/2 are the binary digits of a uniform number.
        Problem coins = cost(Model.builder().add("a", "", "a", 0.5, 0).add("a", "", "a", 0.5, 1))
                .withDiscount(number("1/2"));
        ReturnLaw law = law(coins).withUnit(number("1e-4"));
        assertNear(law.atMost(number("0.7")), 0.35, 5e-3);
        assertNear(law.quantile(number("0.9")), 1.8, 5e-3);
        assertNear(law.meanOfWorst(number("0.1")), 1.9, 5e-3);
        assertThat(law.notes()).singleElement().asString().contains("rounded down and up");
    }

    @Test
    void densitiesAreBoundedFromBothSides() {
        Rational unit = number("0.01");
        Distribution uniform = new Distribution.Uniform(number("-1"), number("1"));
        assertNear(law(cost(twoSteps(uniform))).withUnit(unit).above(Rational.ONE), 0.125, 0.05);
        Distribution normal = new Distribution.Normal(number("3"), number("0.5"));
        assertNear(law(cost(twoSteps(normal))).withUnit(unit).above(number("7")), 0.07864960352514258, 0.06);
        Distribution gamma = new Distribution.Gamma(number("0.5"), number("2"));
        assertNear(law(cost(twoSteps(gamma))).withUnit(unit).above(number("3")), Math.exp(-6), 0.05);
    }

    @Test
    void lumpsMayBeMixedWithRatesOfEitherSign() {
        ReturnLaw mixed = law(cost(
                        Model.builder().addRate("a", "", "end", number("2"), Reward.of(number("5"), Rational.ONE))))
                .withUnit(number("0.001"));
        assertNear(mixed.above(number("6")), Math.exp(-2), 0.005);
        assertNear(mixed.meanOfWorst(number("0.1")), 5.5 + Math.log(10) / 2, 0.001);
        ReturnLaw laplace = law(cost(Model.builder()
                        .addRate("a", "", "b", Rational.ONE, Reward.TIME)
                        .addRate("b", "", "end", Rational.ONE, Reward.of(Rational.ZERO, number("-1")))))
                .withUnit(number("0.001"));
        assertNear(laplace.atMost(number("-2")), Math.exp(-2) / 2, 0.005);
    }

    @Test
    void aMissedTargetPointsToTheConditionalLaw() {
        Problem problem = cost(Model.builder()
                        .add("a", "", "a", 0.5, 1)
                        .add("a", "", "end", 0.1, 1)
                        .add("a", "", "trap", 0.4, 1)
                        .add("trap", "", "trap", 1, 1))
                .withTarget("end");
        assertThatThrownBy(() -> law(problem).above(Rational.ONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(OptionName.of("given-reached"));
        assertNear(law(problem.withGivenReached(true)).above(number("100")), Math.pow(0.5, 100));
    }

    @Test
    void whatWouldTakeHoursIsRefusedWithAPointThatFits() {
        int size = 2000;
        ModelBuilder builder = Model.builder().add("0", "", "1", 1 - 1e-9, 1).add("0", "", "end", 1e-9, 1);
        for (int state = 1; state < size; state++) {
            builder.add("" + state, "", "" + (state + 1) % size, 1, 1);
        }
        assertThatThrownBy(() -> law(cost(builder)).quantile(number("0.99")))
                .isInstanceOf(LimitException.class)
                .satisfies(e -> assertThat(OptionName.asFlags(e.getMessage(), text -> text))
                        .contains("--at "));
    }
}
