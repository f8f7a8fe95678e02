package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.sim.Fixtures.SIMULATOR;
import static org.mdpmoments.sim.Fixtures.assertCovers;
import static org.mdpmoments.sim.Fixtures.chain;
import static org.mdpmoments.sim.Fixtures.geometric;
import static org.mdpmoments.sim.Fixtures.number;
import static org.mdpmoments.sim.Fixtures.sample;
import static org.mdpmoments.sim.Fixtures.simulate;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.PrimaryObjective.Reachability;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicy.Rule;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.ReturnDistribution;

/** Policies with ranges, the estimates of objectives, and the checks of both. */
class ObjectivesTest {
    private static final Rational ONE = Rational.ONE;
    private static final Simulator FEW = SIMULATOR.withRuns(200);
    private static final OptionalInt ALWAYS = OptionalInt.empty();

    /** Choice 0 pays and stays; choice 1 ends the run. */
    private static Problem saving(String pay) {
        return Problem.of(Model.builder()
                .add("s", "save", "s", ONE, Reward.of(number(pay)))
                .add("s", "stop", "end", ONE, Reward.ZERO)
                .build());
    }

    private static List<Rule> saveUpTo(Rational limit) {
        return List.of(
                new Rule(0, ALWAYS, Optional.empty(), Optional.of(limit), 0),
                new Rule(0, ALWAYS, Optional.of(limit), Optional.empty(), 1));
    }

    private static Policy ruled(Problem problem, List<Rule> rules) {
        return RangePolicy.builderFor(problem.model()).build(state -> state == 0 ? rules : List.of());
    }

    private static long stepsOfARun(Problem problem, Policy policy) {
        return FEW.run(problem, policy).steps() / 200;
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.1000000000000000000000001", "1/3"})
    void aThresholdIsNeverMissedByRounding(String pay) {
        for (String discount : List.of("1", "0.9")) {
            Problem problem = saving(pay).withDiscount(number(discount));
            Rational amount = Rational.ZERO;
            for (int saved = 1; saved <= 12; saved++) {
                amount = amount.add(number(pay).multiply(number(discount).pow(saved - 1)));
                assertThat(stepsOfARun(problem, ruled(problem, saveUpTo(amount))))
                        .isEqualTo(saved + 2);
                Policy justShort = ruled(problem, saveUpTo(amount.subtract(number("1e-60"))));
                assertThat(stepsOfARun(problem, justShort)).isEqualTo(saved + 1);
                for (Threshold.Relation relation : Threshold.Relation.values()) {
                    Problem asked =
                            problem.withObjective(new PrimaryObjective.ChanceOf(new Threshold(relation, amount)));
                    assertThat(FEW.run(asked, justShort)
                                    .objective()
                                    .orElseThrow()
                                    .value())
                            .isEqualTo(relation.isStrict() ? 0 : 1);
                }
            }
        }
    }

    @Test
    void aPolicyThatRoundsCountsEachStepRounded() {
        // 0.3 is three tenths exactly, though not in doubles; 0.25 counts as two, or as three.
        for (String row : List.of("0.3 false 4", "0.3 true 4", "0.25 false 5", "0.25 true 4")) {
            String[] cells = row.split(" ");
            Problem problem = saving(cells[0]);
            Policy policy = RangePolicy.builderFor(problem.model())
                    .rounding(new RangePolicy.Rounding(number("0.1"), Boolean.parseBoolean(cells[1])))
                    .build(state -> state == 0 ? saveUpTo(number("0.9")) : List.of());
            assertThat(stepsOfARun(problem, policy) - 1).as(row).isEqualTo(Long.parseLong(cells[2]));
        }
    }

    @Test
    void followsRangesOfTheStepAndNamesAGap() {
        Problem problem = saving("2");
        Rule early = new Rule(0, OptionalInt.of(2), Optional.empty(), Optional.empty(), 0);
        Rule late = new Rule(3, ALWAYS, Optional.empty(), Optional.empty(), 1);
        assertThat(FEW.run(problem, ruled(problem, List.of(early, late)))
                        .sample()
                        .orElseThrow()
                        .max())
                .isEqualTo(6);
        assertThat(stepsOfARun(problem.withHorizon(number("3")), ruled(problem, List.of(early))))
                .isEqualTo(3);
        assertThatThrownBy(() -> FEW.run(problem, ruled(problem, List.of(early))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("state 's' at step 3");
    }

    @Test
    void seesATrapThatOnlyTheRulesClose() {
        for (String pay : List.of("0", "-1")) {
            Simulation simulation = FEW.run(saving(pay), ruled(saving(pay), saveUpTo(ONE)));
            assertThat(simulation.stuckRuns()).isEqualTo(200);
        }
        assertThat(stepsOfARun(saving("1"), ruled(saving("1"), saveUpTo(number("999")))))
                .isEqualTo(1001);
    }

    private static Interval chance(Problem problem, PrimaryObjective objective) {
        return simulate(problem.withObjective(objective)).objective().orElseThrow();
    }

    private static Reachability bounded(String bound) {
        return Reachability.eventually().withBound(Threshold.parse(bound));
    }

    @Test
    void estimatesChancesWhereRunsMissTheTarget() {
        Problem risky = chain("s s 1/2 1", "s end 1/4 1", "s pit 1/4 1", "pit pit 1 0");
        assertCovers(chance(risky, new PrimaryObjective.ChanceOf(Threshold.parse("<=2"))), 0.375, 0.01);
        assertCovers(chance(risky, new PrimaryObjective.Likeliest()), 0.5, 0.01);
        assertCovers(chance(risky, bounded("<2")), 0.25, 0.01);

        Problem fork = chain("s a 1/2 1", "s end 1/2 1", "a end 1 1");
        BitSet avoided = new BitSet();
        avoided.set(fork.model().state("a"));
        assertCovers(chance(fork, Reachability.avoiding(avoided)), 0.5, 0.01);
        assertThat(chance(fork, bounded(">=2")).value()).isBetween(0.49, 0.51);
        assertThat(chance(fork.withSteps(), bounded(">=5")).value()).isOne();
    }

    @Test
    void aRunThatIsInATargetTooEarlyGoesOn() {
        Problem again =
                chain("s t 1 1", "t s 1/2 1", "t idle 1/2 0", "idle idle 1 0").withTarget("t", "idle");
        Simulation simulation = simulate(again.withObjective(bounded(">=5")));
        assertThat(simulation.cutOffRuns()).isZero();
        assertCovers(simulation.objective().orElseThrow(), 0.25, 0.01);

        Problem timed = Problem.of(
                Model.builder().addRate("up", "", "down", ONE, Reward.TIME).build());
        assertCovers(chance(timed, bounded("<=1")), -Math.expm1(-1), 0.01);
        assertCovers(chance(timed.withTarget("up"), bounded(">=1")), Math.exp(-1), 0.01);
    }

    private static Verdict verdict(Problem problem, Simulation simulation, String claim) {
        return ObjectiveCheck.of(problem, Moment.of(number(claim)), simulation, 0.001)
                .verdict();
    }

    @Test
    void theCheckOfAnObjectiveCanFail() {
        Problem chance = geometric("1/2").withObjective(new PrimaryObjective.ChanceOf(Threshold.parse("<=2")));
        assertThat(verdict(chance, simulate(chance), "0.75")).isEqualTo(Verdict.AGREE);
        assertThat(verdict(chance, simulate(chance), "0.74")).isEqualTo(Verdict.DISAGREE);
        assertThat(ObjectiveCheck.of(chance, Moment.within(0.5, 0.1, 0.9), simulate(chance), 0.001)
                        .reason())
                .contains("only a gross error");
        assertThat(ObjectiveCheck.of(chance, Moment.within(0.4, 0.1, 0.7), simulate(chance), 0.001)
                        .verdict())
                .isEqualTo(Verdict.DISAGREE);
        Problem rare = geometric("1/2").withObjective(new PrimaryObjective.ChanceOf(Threshold.parse(">40")));
        assertThat(verdict(rare, simulate(rare), "1e-12")).isEqualTo(Verdict.INCONCLUSIVE);

        // Past two tries, two more are expected.
        Problem cvar =
                geometric("1/2").withDirection(Direction.MIN).withObjective(new PrimaryObjective.Cvar(number("1/4")));
        assertThat(verdict(cvar, simulate(cvar), "4")).isEqualTo(Verdict.AGREE);
        assertThat(verdict(cvar, simulate(cvar), "4.1")).isEqualTo(Verdict.DISAGREE);
        assertThat(verdict(cvar, simulate(cvar), "3.9")).isEqualTo(Verdict.DISAGREE);
    }

    @Test
    void aCvarThatEndsJustPastAnAtomRaisesNoFalseAlarm() {
        Problem problem = chain("s end 0.099 10", "s end 0.901 0")
                .withDirection(Direction.MIN)
                .withObjective(new PrimaryObjective.Cvar(number("0.1")));
        for (int seed = 0; seed < 20; seed++) {
            Simulation simulation = SIMULATOR.withRuns(10_000).withSeed(seed).run(problem, Policy.empty());
            assertThat(verdict(problem, simulation, "9.9")).isEqualTo(Verdict.AGREE);
        }
    }

    private static Verdict ofLaw(Sample sample, boolean steps, double stride, DoubleUnaryOperator atMost) {
        SortedMap<Rational, Moment> points = new TreeMap<>();
        for (int i = 1; i <= 10; i++) {
            points.put(Rational.ofDecimal(i * stride), Moment.around(atMost.applyAsDouble(i * stride), 1e-12));
        }
        return LawCheck.of(new ReturnDistribution.Table(points, steps), sample, 0.001)
                .verdict();
    }

    @Test
    void theCheckOfALawCanFail() {
        Sample tries = sample(geometric("1/2"));
        assertThat(ofLaw(tries, true, 1, x -> 1 - Math.pow(0.5, x))).isEqualTo(Verdict.AGREE);
        assertThat(ofLaw(tries, true, 1, x -> 1 - Math.pow(0.51, x))).isEqualTo(Verdict.DISAGREE);
        // P(R < x) in the place of P(R <= x); and the right chances, but steps left out.
        assertThat(ofLaw(tries, true, 1, x -> 1 - Math.pow(0.5, x - 1))).isEqualTo(Verdict.DISAGREE);
        assertThat(ofLaw(tries, true, 2, x -> 1 - Math.pow(0.5, x))).isEqualTo(Verdict.DISAGREE);

        Sample times = sample(Problem.of(
                Model.builder().addRate("up", "", "down", ONE, Reward.TIME).build()));
        assertThat(ofLaw(times, false, 0.3, x -> -Math.expm1(-x))).isEqualTo(Verdict.AGREE);
        assertThat(ofLaw(times, false, 0.3, x -> -Math.expm1(-1.04 * x))).isEqualTo(Verdict.DISAGREE);
        ReturnDistribution.Table vague =
                new ReturnDistribution.Table(new TreeMap<>(Map.of(ONE, Moment.within(0.5, 0, 1))), false);
        assertThat(LawCheck.of(vague, times, 0.001).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void theCheckOfALawsMomentsCanFail() {
        Moments truth = Fixtures.geometricMoments("1/2", 2);
        Moment mean = Moment.around(2, 1e-7);
        assertThat(LawCheck.ofMoments(List.of(mean, Moment.around(6, 1e-7)), truth)
                        .verdict())
                .isEqualTo(Verdict.AGREE);
        assertThat(LawCheck.ofMoments(List.of(mean, Moment.around(6.00001, 1e-7)), truth)
                        .verdict())
                .isEqualTo(Verdict.DISAGREE);
        assertThat(LawCheck.ofMoments(List.of(mean, Moment.around(6, 3)), truth).verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }
}
