package org.mdpmoments.distribution.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.distribution.risk.EveryHistoryTest.assertHolds;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** Far horizons, rewards without an end, and what an answer may claim about them. */
class LongAndRandomTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational BILLION = Rational.of(1_000_000_000);
    private static final Solver AUTO = Solver.auto().withScope(Scope.START);
    private static final Solver BOUNDED = Solver.using("iterative").withScope(Scope.START);

    private static Problem chance(Problem problem, String goal) {
        return problem.withObjective(new PrimaryObjective.ChanceOf(Threshold.parse(goal)));
    }

    @Test
    void aBillionStepsOfAStationaryPolicyAreSquared() {
        Model model = Model.builder()
                .add("s", "toss", "s", 0.3, 11)
                .add("s", "toss", "s", 0.7, 10)
                .add("s", "rest", "s", 1, 0)
                .build();
        Problem problem = Problem.of(model).withHorizon(BILLION);
        Moments found = AUTO.answer(
                        problem, Policy.builder(model).choose("s", "toss").build())
                .moments();

        Rational variance = BILLION.multiply(Rational.parse("0.21"));
        assertHolds(found.mean(), BILLION.multiply(Rational.parse("10.3")));
        assertHolds(found.central(3), variance.multiply(Rational.parse("0.4")));
        assertHolds(
                found.central(4),
                variance.multiply(variance.multiply(Rational.of(3)).add(Rational.parse("-0.26"))));
        assertThat(found.meets(1e-12)).isTrue();
        for (Problem search : List.of(problem, chance(problem, ">=5"))) {
            assertThatThrownBy(() -> AUTO.answer(search))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("shorter");
        }
    }

    @Test
    void theTruncatedEndIsInTheBoundsOfAHighMoment() {
        Model model = Model.builder()
                .add("s", "a", "u", Rational.ONE, Reward.of(new Distribution.Exponential(Rational.ONE)))
                .add("u", "a", "end", 1, 0)
                .add("u", "b", "end", 1, 0)
                .build();
        RangePolicy policy = RangePolicy.builderFor(model)
                .rounding(new RangePolicy.Rounding(Rational.ONE, true))
                .build(state -> state != 1
                        ? List.of()
                        : List.of(
                                new RangePolicy.Rule(
                                        0, OptionalInt.empty(), Optional.empty(), Optional.of(Rational.ONE), 1),
                                new RangePolicy.Rule(
                                        0, OptionalInt.empty(), Optional.of(Rational.ONE), Optional.empty(), 2)));
        Answer found = AUTO.withOrder(50).answer(Problem.of(model), policy);

        assertHolds(
                found.moments().raw(50),
                IntStream.rangeClosed(1, 50).mapToObj(Rational::of).reduce(Rational.ONE, Rational::multiply));
        assertThat(found.notes()).isEmpty();
    }

    @Test
    void whereRunsCanLastForEverTheBoundsAreCalledEstimates() {
        Model model = Model.builder()
                .add("s", "pay", "end", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.ONE)))
                .add("s", "wait", "s", 1, 1)
                .build();
        Problem problem = chance(Problem.of(model).withDirection(Direction.MIN), "<=1");

        assertThat(AUTO.answer(problem).notes()).anyMatch(note -> note.contains("estimates"));
        assertThat(AUTO.answer(problem.withHorizon(Rational.of(3))).notes()).isEmpty();
    }

    @Test
    void lawsThatDoublesCannotTellApartAreNoProvenTie() {
        Model model = Model.builder()
                .add("s", "a", "end", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.ONE)))
                .add(
                        "s",
                        "b",
                        "end",
                        Rational.ONE,
                        Reward.of(new Distribution.Poisson(Rational.ONE.add(Rational.parse("1e-30")))))
                .build();

        assertThat(AUTO.answer(chance(Problem.of(model), ">=2")).tiesAreProven())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {">=1", ">=0"})
    void negativeConstantsCountInTheWidthOfBins(String goal) {
        Model model = Model.builder()
                .add("s", "a", "s", HALF, Reward.of(new Distribution.Uniform(Rational.ZERO, Rational.ONE)))
                .add("s", "a", "s", 0.5, -1)
                .add(
                        "s",
                        "b",
                        "s",
                        Rational.ONE,
                        Reward.of(new Distribution.Uniform(Rational.ZERO, Rational.of(1, 10))))
                .build();
        Problem problem = chance(Problem.of(model).withHorizon(Rational.of(40)), goal);
        Answer found = SizeThresholds.USUAL
                .with(5_000_000, SizeThreshold.MOST_ROUNDED_TERMS)
                .during(() -> AUTO.answer(problem));

        // Always taking b misses 1 with a chance of 1e-8.
        assertThat(found.objective().orElseThrow().upper()).isBetween(1 - 2e-8, 1.0);
        assertThat(found.objective().orElseThrow().lower()).isGreaterThan(0.9);
        assertThat(found.tiesAreProven()).isFalse();
    }

    @Test
    void wholeCostsAreNeverRoundedToAFinerUnit() {
        Model model = Model.builder()
                .add("s", "a", "s", 0.5, 1)
                .add("s", "a", "end", 0.5, 20)
                .add("s", "b", "end", 1, 23)
                .build();
        Problem problem = Problem.of(model).withDirection(Direction.MIN).withObjective(new PrimaryObjective.Cvar(HALF));
        Answer found = SizeThresholds.USUAL
                .with(0, SizeThreshold.MOST_UNROUNDED_LAYERS, SizeThreshold.MOST_UNROUNDED_TERMS)
                .during(() -> AUTO.answer(problem));

        assertThat(found.objective().orElseThrow().exact()).contains(Rational.of(22));
        assertThat(found.notes()).isEmpty();
    }

    @Test
    void aGapThatSaysNothingIsRefused() {
        Model model = Model.builder()
                .add("s", "a", "end", 1, Math.PI)
                .add("s", "b", "end", 0.5, Math.E)
                .add("s", "b", "end", 0.5, 9)
                .build();
        Problem problem = chance(Problem.of(model), ">=" + Math.PI);

        assertThatThrownBy(() -> BOUNDED.answer(problem))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("only places");
    }

    @Test
    void aChoiceThatTiedAllAlongTakesOverItsRange() {
        // With one step left both pay 1; before that, staying pays more.
        Model model = Model.builder()
                .add("s", "leave", "end", 1, 1)
                .add("s", "stay", "s", 1, 1)
                .build();
        Policy policy =
                AUTO.answer(Problem.of(model).withHorizon(Rational.of(5))).policy();

        assertThat(policy.inputs()).isEmpty();
        assertThat(policy.moves(0, 0).get(0).choice()).isEqualTo(1);
    }
}
