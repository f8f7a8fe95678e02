package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.distribution.law.Bounds.assertEncloses;
import static org.mdpmoments.distribution.law.Bounds.assertNear;
import static org.mdpmoments.distribution.law.Bounds.number;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/** Small models whose laws are stiff, far away, tied or beyond any useful bound. */
class HardQuestionTest {
    private static final Rational HALF = number("1/2");

    private static ReturnLaw law(Problem problem) {
        return ReturnLaw.of(problem, Policy.empty());
    }

    private static Problem machine(String failure, String repair, String horizon) {
        return Problem.of(Model.builder()
                        .addRate("up", "", "down", number(failure), Reward.TIME)
                        .addRate("down", "", "up", number(repair), Reward.ZERO)
                        .build())
                .withHorizon(number(horizon));
    }

    /** The chance that one Poisson count is above another. */
    private static double outnumbers(double mean, double otherMean) {
        double sum = 0;
        double below = 0;
        double weight = Math.exp(-mean);
        double other = Math.exp(-otherMean);
        for (int count = 1; count < 1000; count++) {
            below += other;
            other *= otherMean / count;
            weight *= mean / count;
            sum += weight * below;
        }
        return sum;
    }

    @Test
    void theDowntimePassesAValueJustIfFailuresOutnumberRepairs() {
        ReturnLaw year = law(machine("0.002", "120", "8760"));
        assertNear(year.atMost(number("8759.8")), outnumbers(0.002 * 8759.8, 120 * 0.2));
        assertNear(year.atMost(number("8758")), outnumbers(0.002 * 8758, 120 * 2));
        assertNear(year.chance(Threshold.atLeast(number("8760"))), Math.exp(-17.52));
        assertThat(year.atMost(number("100")).upper()).isLessThan(1e-100);
        assertThat(year.engineId()).isEqualTo("uniformisation");
        assertNear(law(machine("1e-6", "1e3", "1e7")).atMost(number("9999999.99")), outnumbers(1e-6 * 9999999.99, 10));
    }

    @Test
    void aStiffChainWithThreeRatesHasItsEvaluatorsMoments() {
        Reward half = Reward.of(Rational.ZERO, HALF);
        Problem problem = Problem.of(Model.builder()
                        .addRate("full", "", "half", number("0.0005"), Reward.TIME)
                        .addRate("half", "", "full", number("50"), half)
                        .addRate("half", "", "down", number("10"), half)
                        .addRate("down", "", "full", number("60"), Reward.ZERO)
                        .build())
                .withHorizon(number("2000"));
        ReturnLaw law = law(problem);
        double mean = Solver.auto()
                .answer(problem)
                .evaluation()
                .orElseThrow()
                .start()
                .mean()
                .value();
        assertThat(integralBelow(law, 2000) / (2000 - mean)).isBetween(0.99, 1.01);
        // The worst 70% of the runs hold all the loss, since e^-1 of them lose nothing.
        assertNear(law.meanOfWorst(number("0.7")), 2000 - (2000 - mean) / 0.7, 1e-12);
        Moment tenth = law.quantile(number("0.1"));
        double excess = integralBelow(law, tenth.value());
        assertThat(law.meanOfWorst(number("0.1")).value())
                .isBetween(tenth.value() - 10.1 * excess, tenth.value() - 9.9 * excess);
    }

    /** The integral of P(R < x) over the 0.3 below a point, by Simpson's rule. */
    private static double integralBelow(ReturnLaw law, double end) {
        double sum = 0;
        for (int i = 0; i <= 30; i++) {
            Threshold below = new Threshold(Threshold.Relation.BELOW, Rational.ofDecimal(end - i / 100.0));
            sum += (i % 30 == 0 ? 1 : i % 2 == 1 ? 4 : 2) * law.chance(below).value() / 300;
        }
        return sum;
    }

    private static Problem coin(String heads, String horizon) {
        return Problem.of(Model.builder()
                        .add("s", "", "s", number(heads), Reward.of(Rational.ONE))
                        .add("s", "", "s", Rational.ONE.subtract(number(heads)), Reward.ZERO)
                        .build())
                .withHorizon(number(horizon));
    }

    @Test
    void aBillionStepsAreSquared() {
        double none = Math.exp(1e9 * Math.log1p(-1e-8));
        assertNear(law(coin("1e-8", "1e9")).atMost(Rational.ONE), none * (1 + 10 / (1 - 1e-8)));
        // One standard deviation above the mean, where the normal law is right to 1e-4.
        assertNear(law(coin("1/2", "1e9")).whereCheap().above(number("500015811")), 0.158655, 1);
    }

    private static Problem game(String win, String lose, String up, String down) {
        return Problem.of(Model.builder()
                .add("s", "", "s", number("1/4"), Reward.of(number(up)))
                .add("s", "", "s", number("1/4"), Reward.of(number(down)))
                .add("s", "", "end", number("1/4"), Reward.of(number(win)))
                .add("s", "", "end", number("1/4"), Reward.of(number(lose)))
                .build());
    }

    @Test
    void aFairGameHasAMeanOfZeroAndAMedianOnATie() {
        ReturnLaw fair = law(game("1", "-1", "2", "-2"));
        Moment mean = fair.meanOfWorst(Rational.ONE);
        assertEncloses(mean, Rational.ZERO, "mean");
        assertThat(fair.isNarrow(mean)).isTrue();
        assertThat(fair.quantile(HALF).exact()).contains(number("-1"));
        assertThat(law(coin("1/2", "3001")).quantile(HALF).exact()).contains(number("1500"));
    }

    @Test
    void aTieThatCannotBeSettledIsNamed() {
        ReturnLaw shifted = law(game("11", "9", "2", "-2"));
        Moment median = shifted.quantile(HALF);
        assertThat(median.value()).isEqualTo(9);
        assertEncloses(median, number("9"), "median");
        assertThat(shifted.isNarrow(median)).isTrue();
        assertThat(shifted.notes()).singleElement().asString().contains("tie");
    }

    @Test
    void aGameThatIsAlmostFairIsNotTakenForOne() {
        Problem problem = Problem.of(Model.builder()
                .add("s", "", "s", number("1/4"), Reward.of(number("2")))
                .add("s", "", "s", number("1/4"), Reward.of(number("-2")))
                .add("s", "", "end", number("1/4").add(number("1e-30")), Reward.of(number("1")))
                .add("s", "", "end", number("1/4").subtract(number("1e-30")), Reward.of(number("-1")))
                .build());
        assertEncloses(law(problem).quantile(HALF), Rational.ONE, "median");
    }

    @Test
    void boundsThatSayNothingAreALimit() {
        ReturnLaw law = law(coin("1/2", "50")).withUnit(number("1e6"));
        assertThatThrownBy(() -> law.atMost(number("25"))).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> law.quantile(HALF)).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> law.meanOfWorst(HALF)).isInstanceOf(LimitException.class);
        assertThat(law.atMost(number("1e9")).upper()).isEqualTo(1);
    }

    @Test
    void aDiscountedCountIsNeverNegative() {
        Problem arrivals = Problem.of(Model.builder()
                        .addRate("a", "", "a", number("0.1"), Reward.of(Rational.ONE))
                        .build())
                .withDiscountRate(Rational.ONE);
        assertThat(law(arrivals)
                        .withUnit(number("0.01"))
                        .quantile(number("0.1"))
                        .lower())
                .isZero();
    }

    @Test
    void aPolicyMayRoundARewardWithADensity() {
        // After a first pay of 1/4 + U that counts as at most 1, which has the chance 3/4, it takes the pay of 10.
        Model model = Model.builder()
                .add("a", "go", "b", Rational.ONE, Reward.of(new Distribution.Uniform(number("1/4"), number("5/4"))))
                .add("b", "more", "end", Rational.ONE, Reward.of(number("10")))
                .add("b", "less", "end", Rational.ONE, Reward.ZERO)
                .build();
        int more = model.firstChoice(model.state("b"));
        Optional<Rational> cut = Optional.of(Rational.ONE);
        Policy policy = RangePolicy.builderFor(model)
                .rounding(new RangePolicy.Rounding(number("0.01"), true))
                .build(state -> state != model.state("b")
                        ? List.of()
                        : List.of(
                                new RangePolicy.Rule(0, OptionalInt.empty(), Optional.empty(), cut, more),
                                new RangePolicy.Rule(0, OptionalInt.empty(), cut, Optional.empty(), more + 1)));
        ReturnLaw law = ReturnLaw.of(Problem.of(model), policy);
        assertNear(law.above(number("5")), 0.75, 1e-9);
        assertNear(law.quantile(HALF), 10.5, 0.003);
    }

    @Test
    void anExactEvaluatorIsToldWhoAnsweredInstead() {
        Solver exact = Solver.using("exact");
        Problem problem = machine("1", "2", "3");
        Evaluation moments = exact.answer(problem).evaluation().orElseThrow();
        assertThat(moments.evaluatorId()).isEqualTo("iterative");
        assertThat(moments.notes()).singleElement().asString().contains("uniformisation", "'exact'");
        ReturnLaw law = ReturnLaw.of(exact, problem, Policy.empty());
        law.atMost(Rational.ONE);
        assertThat(law.notes()).singleElement().asString().contains("uniformisation", "'exact'");
    }
}
