package org.mdpmoments.distribution.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdpmoments.distribution.risk.EveryHistoryTest.assertHolds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Objectives on the amount where the answer is known by hand, where they are hard, and where they are refused. */
class AmountTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Solver AUTO = Solver.auto();
    private static final Solver ITERATIVE = Solver.using("iterative");

    private static Problem repair(double patch, double replace) {
        return Problem.of(Model.builder()
                        .add("worn", "patch", "worn", 0.5, patch)
                        .add("worn", "patch", "fixed", 0.5, patch)
                        .add("worn", "replace", "fixed", 1, replace)
                        .build())
                .withDirection(Direction.MIN);
    }

    private static Problem chance(Problem problem, String goal) {
        return problem.withObjective(new PrimaryObjective.ChanceOf(Threshold.parse(goal)));
    }

    private static Problem cvar(Problem problem, String share) {
        return problem.withObjective(new PrimaryObjective.Cvar(Rational.parse(share)));
    }

    private static Problem reaching(Problem problem, String bound) {
        return problem.withObjective(PrimaryObjective.Reachability.eventually().withBound(Threshold.parse(bound)));
    }

    @Test
    void rangesMergeAcrossAmountsThatCannotOccur() {
        Answer found = AUTO.answer(chance(repair(2, 5), "<=12.5"));
        assertHolds(found.objective().orElseThrow(), Rational.ONE);
        assertThat(((RangePolicy) found.policy()).inWords(0, Direction.MIN))
                .isEqualTo("patch while spent ≤ 4, then replace");
        assertHolds(found.evaluation().orElseThrow().start().mean(), Rational.parse("4.125"));
    }

    @Test
    void chancesNearOneAreToldApart() {
        Model model = Model.builder()
                .add("s", "cheap", "end", Rational.parse("1e-30"), Reward.of(Rational.of(9)))
                .add("s", "cheap", "end", Rational.ONE.subtract(Rational.parse("1e-30")), Reward.of(Rational.ONE))
                .add("s", "safe", "end", Rational.parse("1e-40"), Reward.of(Rational.of(9)))
                .add("s", "safe", "end", Rational.ONE.subtract(Rational.parse("1e-40")), Reward.of(Rational.of(2)))
                .build();
        Answer found = ITERATIVE.answer(chance(Problem.of(model).withDirection(Direction.MIN), "<=5"));
        assertThat(((RangePolicy) found.policy()).inWords(0, Direction.MIN)).isEqualTo("safe");
        assertThat(found.tiesAreProven()).isTrue();
    }

    /** A ring that pays nothing; leaving is a fair bet, or all but, and going round may leak to the target. */
    private static Problem ring(int size, Rational leak) {
        ModelBuilder builder = Model.builder();
        for (int place = 0; place < size; place++) {
            Rational wins = HALF.add(Rational.parse(place + "e-22"));
            String next = "p" + (place + 1) % size;
            builder.add("p" + place, "leave", "end", wins, Reward.of(Rational.ONE))
                    .add("p" + place, "leave", "trap", Rational.ONE.subtract(wins), Reward.ZERO)
                    .add("p" + place, "round", next, Rational.ONE.subtract(leak), Reward.ZERO)
                    .add("p" + place, "round", "end", leak, Reward.of(Rational.ONE));
        }
        return reaching(Problem.of(builder.build()).withTarget("end"), "<=1");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aGainTooSmallToSeeInOneRoundIsNotLost(int size) {
        Moment harmless =
                ITERATIVE.answer(ring(size, Rational.ZERO)).objective().orElseThrow();
        assertHolds(harmless, HALF.add(Rational.parse((size - 1) + "e-22")));
        Problem leaking = ring(size, Rational.parse("1e-25"));
        assertHolds(AUTO.answer(leaking).objective().orElseThrow(), Rational.ONE);
        assertThatThrownBy(() -> ITERATIVE.answer(leaking)).hasMessageContaining("cannot reach the precision");
    }

    @Test
    void aBernoulliRewardIsTwoOutcomes() {
        Model model = Model.builder()
                .add("s", "", "s", Rational.ONE, Reward.of(new Distribution.Bernoulli(Rational.of(1, 3))))
                .build();
        Problem problem = chance(Problem.of(model).withHorizon(Rational.of(3)), ">=2");
        assertHolds(AUTO.answer(problem).objective().orElseThrow(), Rational.of(7, 27));
    }

    @Test
    void aLongBoundTakesTheBareSweepAndStillHasAPolicy() {
        Model model = Model.builder()
                .add("s", "slow", "s", 0.999999, 1)
                .add("s", "slow", "end", 0.000001, 1)
                .add("s", "dash", "end", 0.1, 1)
                .add("s", "dash", "trap", 0.9, 1)
                .build();
        Answer found =
                ITERATIVE.answer(reaching(Problem.of(model).withTarget("end").withSteps(), "<=300000"));
        assertThat(found.objective().orElseThrow().value())
                .isCloseTo(1 - 0.9 * Math.exp(299_999 * Math.log1p(-1e-6)), within(1e-9));
        assertThat(((RangePolicy) found.policy()).inWords(0, Direction.MAX))
                .isEqualTo("slow in steps 0 to 299998, dash from step 299999");
    }

    @Test
    void underALowerBoundARunGoesOnFromATarget() {
        Model model = Model.builder()
                .add("t", "", "u", 1, 1)
                .add("u", "back", "t", 0.5, 1)
                .add("u", "back", "trap", 0.5, 1)
                .add("u", "wait", "u", 1, 0)
                .build();
        Problem problem = reaching(Problem.of(model).withTarget("t"), ">=3");
        assertHolds(AUTO.answer(problem).objective().orElseThrow(), Rational.of(1, 4));
        assertHolds(
                AUTO.answer(problem.withDirection(Direction.MIN)).objective().orElseThrow(), Rational.ZERO);
        assertHolds(
                AUTO.answer(reaching(problem.withSteps(), ">=9")).objective().orElseThrow(), HALF);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void offTheLatticeTheGapHoldsTheOptimum(int seed) {
        Model model = EveryPolicy.cyclic(
                new Random(seed * 7919L), n -> Rational.ofDecimal(Math.sqrt(n + 2) - seed / 3 * 1.9));
        Direction direction = Direction.values()[seed % 2];
        Problem problem = Problem.of(model).withDirection(direction).withHorizon(Rational.of(3));
        Set<Law> laws = EveryPolicy.upToHorizon(problem, 0, 0, Law.ENDS);
        Rational best = laws.stream()
                .map(law -> law.meanOfWorst(HALF, direction))
                .max(
                        direction == Direction.MAX
                                ? Comparator.<Rational>naturalOrder()
                                : Comparator.<Rational>reverseOrder())
                .orElseThrow();
        Answer found = ITERATIVE.answer(cvar(problem, "0.5"));
        Moment gap = found.objective().orElseThrow();
        assertHolds(gap, best);
        assertThat(gap.upper() - gap.lower()).isLessThan(1e-2);
        assertThat(found.notes()).anyMatch(note -> note.contains("proven within"));
        assertThat(ITERATIVE
                        .answer(problem, found.policy())
                        .evaluation()
                        .orElseThrow()
                        .start()
                        .raw(2)
                        .value())
                .isCloseTo(found.evaluation().orElseThrow().start().raw(2).value(), within(1e-9));
    }

    @Test
    void aDiscountWithoutAHorizonGetsAGapToo() {
        // The worst half patch twice or more: 1 + 1/2 (1 + 1/4 + 1/16 + ...), which beats replacing at any step.
        Problem problem = repair(1, 2).withDiscount(HALF);
        Answer found = AUTO.answer(cvar(problem, "0.5"));
        Moment gap = found.objective().orElseThrow();
        assertHolds(gap, Rational.of(5, 3));
        assertThat(gap.upper() - gap.lower()).isLessThan(1e-2);
        for (Answer result : List.of(found, AUTO.answer(problem, found.policy()))) {
            assertThat(result.evaluation().orElseThrow().start().mean().value()).isCloseTo(4.0 / 3, within(1e-6));
        }
    }

    /** A first step pays this; then a sure 3 competes with 1 or 4, whose mean is less. */
    private static Problem afterARandomStep(Distribution first) {
        return Problem.of(Model.builder()
                        .add("first", "", "then", Rational.ONE, Reward.of(first))
                        .add("then", "sure", "end", 1, 3)
                        .add("then", "gamble", "end", 0.5, 1)
                        .add("then", "gamble", "end", 0.5, 4)
                        .build())
                .withDirection(Direction.MIN);
    }

    @Test
    void aRewardWithADensityGetsAGapAndTrueMoments() {
        // Within 5 the sure action is better just where the first step paid between 1 and 2.
        Problem problem = afterARandomStep(new Distribution.Exponential(Rational.ONE));
        Answer found = AUTO.answer(chance(problem, "<=5"));
        Moment gap = found.objective().orElseThrow();
        assertThat(1 - (Math.exp(-2) + Math.exp(-4)) / 2).isBetween(gap.lower(), gap.upper());
        assertThat(gap.upper() - gap.lower()).isLessThan(1e-3);
        double sure = Math.exp(-1) - Math.exp(-2);
        double paidIfSure = 2 * Math.exp(-1) - 3 * Math.exp(-2);
        double second = 2 + 2 * (2.5 + 0.5 * paidIfSure) + 8.5 + 0.5 * sure;
        for (Answer result : List.of(found, AUTO.answer(problem, found.policy()))) {
            Moments moments = result.evaluation().orElseThrow().start();
            assertThat(3.5 + 0.5 * sure)
                    .isBetween(moments.mean().lower(), moments.mean().upper());
            assertThat(second).isBetween(moments.raw(2).lower(), moments.raw(2).upper());
            assertThat(moments.meets(1e-6)).isTrue();
        }
    }

    @Test
    void binsKeepTheMomentsOfTheirLaws() {
        RangePolicy.Rule cheap =
                new RangePolicy.Rule(0, OptionalInt.empty(), Optional.empty(), Optional.of(Rational.of(9999)), 1);
        RangePolicy.Rule beyond = new RangePolicy.Rule(0, OptionalInt.empty(), cheap.upTo(), Optional.empty(), 2);
        for (Distribution law : List.of(
                new Distribution.Gamma(Rational.of(3, 10), Rational.of(2)),
                new Distribution.Gamma(Rational.of(400), Rational.of(1, 3)),
                new Distribution.Normal(Rational.of(-2), Rational.of(1, 10)),
                new Distribution.Uniform(Rational.of(1, 3), Rational.of(7)),
                new Distribution.Poisson(Rational.of(5, 2)))) {
            Problem problem = afterARandomStep(law);
            RangePolicy policy = RangePolicy.builderFor(problem.model())
                    .rounding(new RangePolicy.Rounding(Rational.of(2), true))
                    .build(state -> state == 1 ? List.of(cheap, beyond) : List.of());
            Moments truth = Solver.using("exact")
                    .evaluate(
                            problem,
                            Policy.builder(problem.model())
                                    .choose("then", "sure")
                                    .build())
                    .start();
            Moments found =
                    AUTO.answer(problem, policy).evaluation().orElseThrow().start();
            for (int k = 1; k <= 4; k++) {
                assertHolds(found.raw(k), truth.raw(k).exact().orElseThrow());
                assertHolds(found.central(k), truth.central(k).exact().orElseThrow());
            }
        }
    }

    @Test
    void aPoissonRewardNeedsNoRounding() {
        Answer found = AUTO.answer(chance(afterARandomStep(new Distribution.Poisson(Rational.ONE)), "<=5"));
        assertThat(found.objective().orElseThrow().value())
                .isCloseTo((2.5 + (1.0 / 6 + 1.0 / 24) / 2) / Math.E, within(1e-12));
        assertThat(((RangePolicy) found.policy()).inWords(1, Direction.MIN))
                .isEqualTo("gamble while spent ≤ 1, then sure while spent ≤ 2, then gamble");
    }

    /** A slippery floor on which only some cells cost anything, so most of it is one cycle that pays nothing. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aLargeFreeCycleInFloatingPointAgreesWithFractions(int kind) {
        int side = 5;
        int[][] moves = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
        ModelBuilder builder = Model.builder();
        for (int cell = 0; cell < side * side - 1; cell++) {
            for (int meant = 0; meant < 3; meant++) {
                for (int made = 0; made < 4; made++) {
                    int x = Math.max(0, Math.min(side - 1, cell % side + moves[made][0]));
                    int y = Math.max(0, Math.min(side - 1, cell / side + moves[made][1]));
                    builder.add("c" + cell, "a" + meant, "c" + (y * side + x), made == meant ? 0.7 : 0.1, cell % 7 / 6);
                }
            }
        }
        Problem floor = Problem.of(builder.build()).withDirection(Direction.MIN);
        Problem problem = List.of(cvar(floor, "0.1"), chance(floor, "<=2"), reaching(floor, "<=2"))
                .get(kind);
        Answer truth = Solver.using("exact").answer(problem);
        Answer found = ITERATIVE.answer(problem);
        assertHolds(
                found.objective().orElseThrow(),
                truth.objective().flatMap(Moment::exact).orElseThrow());
        truth.evaluation()
                .ifPresent(exact -> assertHolds(
                        found.evaluation().orElseThrow().start().central(4),
                        exact.start().central(4).exact().orElseThrow()));
    }

    @Test
    void whatCannotBeProvenIsRefused() {
        Model walk = Model.builder()
                .add("s", "", "s", 0.4, 1)
                .add("s", "", "s", 0.4, -1)
                .add("s", "", "end", 0.2, 0)
                .add("s", "stop", "end", 1, 0)
                .build();
        assertThatThrownBy(() -> AUTO.answer(cvar(Problem.of(walk), "0.1"))).hasMessageContaining("cycles that gain");
        Model farm = Model.builder()
                .add("s", "farm", "s", 1, 1)
                .add("s", "stop", "end", 1, 0)
                .build();
        assertThatThrownBy(() -> AUTO.answer(cvar(Problem.of(farm), "0.1")))
                .hasMessageContaining("as long as it likes");
        Answer sure = AUTO.answer(chance(Problem.of(farm), ">=3"));
        assertHolds(sure.objective().orElseThrow(), Rational.ONE);
        assertThat(sure.evaluation().orElseThrow().status()).isEqualTo(Status.UNBOUNDED);
        Model timed = Model.builder()
                .addRate("s", "fast", "end", Rational.of(2), Reward.TIME)
                .addRate("s", "slow", "end", Rational.ONE, Reward.TIME)
                .build();
        for (Problem problem : List.of(chance(Problem.of(timed), "<=1"), reaching(Problem.of(timed), "<=1"))) {
            assertThatThrownBy(() -> AUTO.answer(problem)).hasMessageContaining("continuous-time decision process");
        }
    }
}
