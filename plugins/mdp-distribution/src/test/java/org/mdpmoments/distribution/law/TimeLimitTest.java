package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mdpmoments.distribution.law.Bounds.assertNear;
import static org.mdpmoments.distribution.law.Bounds.number;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective.Reachability;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class TimeLimitTest {
    private static final Solver ANALYSIS = Solver.auto().withScope(Scope.START);

    private static Moments moments(Problem problem, Policy policy) {
        return ANALYSIS.answer(problem, policy).evaluation().orElseThrow().start();
    }

    private static Problem arrivals(String rate, String lump, String horizon) {
        return Problem.of(Model.builder()
                        .addRate("a", "", "a", number(rate), Reward.of(number(lump)))
                        .build())
                .withHorizon(number(horizon));
    }

    @Test
    void arrivalsUpToATimeArePoisson() {
        for (String horizon : List.of("0.001", "40", "1e6")) {
            double mean = 2 * Double.parseDouble(horizon);
            Moments found = moments(arrivals("2", "-3", horizon), Policy.empty());
            assertNear(found.mean(), -3 * mean);
            assertNear(found.variance(), 9 * mean);
            assertNear(found.central(4), 81 * (mean + 3 * mean * mean));
        }
        ReturnLaw law = ReturnLaw.of(arrivals("2", "3", "5"), Policy.empty());
        assertNear(law.atMost(number("4")), 11 * Math.exp(-10));
    }

    @Test
    void aStiffChainThatIsNearlyAlwaysUpKeepsItsSpread() {
        Problem problem = Problem.of(Model.builder()
                        .addRate("up", "", "down", number("1e-6"), Reward.TIME)
                        .addRate("down", "", "up", number("1e3"), Reward.ZERO)
                        .build())
                .withHorizon(number("1e7"));
        // The time lost is, to nine digits, a Poisson number of exponential repairs.
        Moments found = moments(problem, Policy.empty());
        assertThat(found.central(2).value()).isCloseTo(10 * 2e-6, withinPercentage(1e-5));
        assertThat(found.central(3).value()).isCloseTo(-10 * 6e-9, withinPercentage(1e-5));
    }

    /** The values solve d/dt V_k = Q V_k + k r V_(k-1) by Taylor series, in 60 digits. */
    @Test
    void theSpreadOfALongUptimeIsNotLostBesideItsMean() {
        Reward reduced = Reward.of(Rational.ZERO, number("0.6"));
        Problem problem = Problem.of(Model.builder()
                        .addRate("full", "", "reduced", number("0.02"), Reward.TIME)
                        .addRate("reduced", "", "full", number("0.5"), reduced)
                        .addRate("reduced", "", "down", number("0.01"), reduced)
                        .addRate("down", "", "reduced", number("0.25"), Reward.ZERO)
                        .build())
                .withHorizon(number("500"));
        Moments found = moments(problem, Policy.empty());
        assertNear(found.mean(), 491.5912421159931);
        assertNear(found.variance(), 19.387808758271188);
        assertNear(found.central(3), -126.94194250350964);
    }

    @Test
    void aDiscountRateScalesEachCumulant() {
        Moments found = moments(arrivals("2", "1", "10").withDiscountRate(number("0.1")), Policy.empty());
        assertNear(found.mean(), 20 * -Math.expm1(-1));
        assertNear(found.variance(), 10 * -Math.expm1(-2));
        assertNear(found.central(3), 20 / 3.0 * -Math.expm1(-3));
    }

    @Test
    void aDiscountedLifetimeIsBoundedFromBothSides() {
        // With the discount rate equal to the rate of death, the discounted lifetime is uniform.
        Problem problem = Problem.of(Model.builder()
                        .addRate("up", "", "down", number("0.5"), Reward.TIME)
                        .build())
                .withDiscountRate(number("0.5"));
        ReturnLaw law = ReturnLaw.of(problem, Policy.empty()).withUnit(number("0.002"));
        assertNear(law.above(number("1.5")), 0.25, 0.02);
        assertNear(law.meanOfWorst(number("0.5")), 0.5, 0.02);
    }

    @Test
    void slicesOfTimeHoldTheMomentsOfLumpsAndRates() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(104729L * seed);
            ModelBuilder builder = Model.builder();
            for (int state = 0; state < 3; state++) {
                Rational rate = Rational.of(random.nextInt(5) - 1);
                Distribution lump = seed % 4 == 3
                        ? new Distribution.Uniform(number("-1"), number("2"))
                        : new Distribution.Constant(Rational.of(random.nextInt(5) - 2));
                builder.addRate("s" + state, "", "s" + (state + 1) % 3, number("0.5"), new Reward(lump, rate));
                builder.addRate(
                        "s" + state, "", "s" + random.nextInt(4), number("0.3"), Reward.of(Rational.ZERO, rate));
            }
            Problem problem =
                    Problem.of(builder.build()).withHorizon(number("2")).withDiscountRate(Rational.of(seed % 2, 3));
            Moments truth = moments(problem, Policy.empty());
            ReturnLaw law = ReturnLaw.of(problem, Policy.empty()).withUnit(number("0.05"));
            Moment mean = law.meanOfWorst(Rational.ONE);
            assertThat(mean.subtract(truth.mean()).certainSign())
                    .as("seed " + seed)
                    .isZero();
            assertThat(mean.upper() - mean.lower()).isLessThan(0.3);
            assertThat(law.rawMoments(2).get(1).subtract(truth.raw(2)).certainSign())
                    .isZero();
        }
    }

    @Test
    void aLifetimeCutOffByTheHorizonHasAnAtomThere() {
        Problem problem = Problem.of(Model.builder()
                        .addRate("up", "", "down", number("0.5"), Reward.TIME)
                        .build())
                .withHorizon(number("4"));
        ReturnLaw law = ReturnLaw.of(problem, Policy.empty());
        assertNear(law.above(number("3")), Math.exp(-1.5));
        assertNear(law.chance(Threshold.atLeast(number("4"))), Math.exp(-2));
        assertThat(law.above(number("4")).upper()).isZero();
        assertThat(law.quantile(number("0.9")).exact()).contains(number("4"));
        assertNear(law.quantile(number("0.5")), 2 * Math.log(2));
        assertNear(law.meanOfWorst(Rational.ONE), 2 * -Math.expm1(-2));
    }

    @Test
    void theOccupationLawHasTheMomentsOfTheEquations() {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(7919L * seed);
            ModelBuilder builder = Model.builder();
            for (int state = 0; state < 3; state++) {
                for (String action : List.of("x", "y")) {
                    Reward reward = Reward.of(Rational.ZERO, Rational.of(random.nextInt(5) - 1));
                    builder.addRate(
                            "s" + state, action, "s" + (state + 1) % 3, Rational.of(1 + random.nextInt(3)), reward);
                    builder.addRate("s" + state, action, "s" + random.nextInt(4), Rational.of(1, 2), reward);
                }
            }
            Problem problem = Problem.of(builder.build()).withHorizon(number("1.5"));
            Policy policy = Policy.builder(problem.model())
                    .choose("s0", "x", number("1/3"))
                    .choose("s0", "y", number("2/3"))
                    .choose("s1", "y")
                    .choose("s2", "x")
                    .build();
            Moments truth = moments(problem, policy);
            ReturnLaw law = ReturnLaw.of(problem, policy);
            Moment mean = law.meanOfWorst(Rational.ONE);
            assertThat(mean.subtract(truth.mean()).certainSign())
                    .as("seed " + seed)
                    .isZero();
            assertThat(mean.upper() - mean.lower()).isLessThan(1e-6);
            Moment square = law.rawMoments(2).get(1);
            assertThat(square.subtract(truth.raw(2)).certainSign())
                    .as("seed " + seed)
                    .isZero();
            assertThat(square.upper() - square.lower()).isLessThan(0.03);
        }
    }

    @Test
    void aPropertyMayBoundTheTimeFromEitherSide() {
        Model model = Model.builder()
                .addRate("a", "", "goal", number("1"), Reward.TIME)
                .addRate("a", "", "bad", number("2"), Reward.TIME)
                .addRate("bad", "", "goal", number("7"), Reward.TIME)
                .addRate("goal", "", "gone", number("3"), Reward.TIME)
                .build();
        BitSet bad = new BitSet();
        bad.set(model.state("bad"));
        Problem problem = Problem.of(model).withTarget("goal").withSteps();
        Reachability until = Reachability.avoiding(bad);
        assertNear(chance(problem, until.withBound(Threshold.atMost(number("0.5")))), -Math.expm1(-1.5) / 3);
        assertNear(chance(problem, until.withBound(Threshold.atLeast(number("2")))), Math.exp(-6) * (1 / 3.0 + 2));
    }

    @Test
    void aPropertyMayBoundTheStepsOfAChain() {
        Problem problem = Problem.of(Model.builder()
                        .add("a", "", "a", 0.5, 1)
                        .add("a", "", "goal", 0.25, 1)
                        .add("a", "", "lost", 0.25, 1)
                        .build())
                .withTarget("goal");
        assertThat(chance(problem, Reachability.eventually().withBound(Threshold.parse("<4")))
                        .exact())
                .contains(number("7/16"));
    }

    @Test
    void aLongChainIsSweptBackwardsToTheSameChance() {
        for (boolean timed : List.of(false, true)) {
            ModelBuilder builder = Model.builder();
            for (int state = 0; state < 900; state++) {
                for (int next : new int[] {state + 1, state + 2, state / 2}) {
                    Rational weight = next > state ? number("0.4995") : number("0.001");
                    String name = next >= 900 ? "goal" : "" + next;
                    Reward pay = Reward.of(Rational.of(state % 7 == 0 && next > state ? 0 : 1 + next % 2));
                    if (timed) {
                        builder.addRate("" + state, "", name, weight.multiply(Rational.of(1 + state % 3)), Reward.TIME);
                    } else {
                        builder.add("" + state, "", name, weight, pay);
                    }
                }
            }
            Problem problem = Problem.of(builder.build());
            Rational bound = number(timed ? "400" : "800");
            Moment forwards = ReturnLaw.of(Solver.using("iterative"), problem, Policy.empty())
                    .atMost(bound);
            Moment backwards = Solver.using("iterative")
                    .withScope(Scope.START)
                    .answer(problem.withObjective(Reachability.eventually().withBound(Threshold.atMost(bound))))
                    .objective()
                    .orElseThrow();
            assertThat(forwards.value()).isBetween(0.1, 0.9);
            assertThat(backwards.subtract(forwards).certainSign()).isZero();
            assertThat(backwards.upper() - backwards.lower()).isLessThan(1e-9);
        }
    }

    private static Moment chance(Problem problem, Reachability property) {
        return ANALYSIS.answer(problem.withObjective(property)).objective().orElseThrow();
    }

    @Test
    void aDecisionProcessNeedsAGivenPolicy() {
        Model model = Model.builder()
                .addRate("a", "slow", "end", number("1"), Reward.TIME)
                .addRate("a", "fast", "end", number("2"), Reward.TIME)
                .build();
        assertThatThrownBy(() -> ANALYSIS.answer(Problem.of(model).withHorizon(Rational.ONE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(OptionName.of("policy"));
    }
}
