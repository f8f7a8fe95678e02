package org.mdpmoments.distribution.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.distribution.risk.EveryHistoryTest.assertHolds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** A horizon in steps against closed forms. */
class HorizonTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Model REPAIR = Model.builder()
            .add("worn", "patch", "worn", 0.5, 1)
            .add("worn", "patch", "fixed", 0.5, 1)
            .add("worn", "replace", "fixed", 1, 1.6)
            .build();

    private static Solver using(String evaluator) {
        return Solver.using(evaluator);
    }

    private static Moments moments(Answer result) {
        return result.evaluation().orElseThrow().start();
    }

    private static Problem repair(int horizon) {
        return Problem.of(REPAIR).withDirection(Direction.MIN).withHorizon(Rational.of(horizon));
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 60_000})
    void aSmallSpreadSurvivesBesideALargeMean(int steps) {
        Model coin = Model.builder()
                .add("s", "", "s", 0.3, 1_000_000.1)
                .add("s", "", "s", 0.7, 999_999.1)
                .build();
        Rational n = Rational.of(steps);
        Moments found = moments(using("iterative").answer(Problem.of(coin).withHorizon(n)));
        Rational variance = n.multiply(Rational.parse("0.21"));
        assertHolds(found.mean(), n.multiply(Rational.parse("999999.4")));
        assertHolds(found.variance(), variance);
        assertHolds(found.central(3), variance.multiply(Rational.parse("0.4")));
        assertHolds(
                found.central(4),
                variance.multiply(variance.multiply(Rational.of(3)).add(Rational.parse("-0.26"))));
        assertThat(found.meets(1e-6)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void discountedPoissonRewardsAddTheirCumulants(String evaluator) {
        Model births = Model.builder()
                .add("s", "", "s", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.of(5, 2))))
                .build();
        Moments found = moments(
                using(evaluator).answer(Problem.of(births).withDiscount(HALF).withHorizon(Rational.of(3))));
        Rational variance = Rational.of(5 * 21, 2 * 16);
        assertHolds(found.mean(), Rational.of(5 * 7, 2 * 4));
        assertHolds(found.variance(), variance);
        assertHolds(found.central(3), Rational.of(5 * 73, 2 * 64));
        assertHolds(
                found.central(4),
                Rational.of(5 * 273, 2 * 256).add(variance.pow(2).multiply(Rational.of(3))));
    }

    @Test
    void thePolicyChangesNearTheEnd() {
        RangePolicy policy =
                (RangePolicy) using("iterative").answer(repair(1000)).policy();
        assertThat(policy.inWords(0, Direction.MIN)).isEqualTo("replace in steps 0 to 997, patch from step 998");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aPolicyMayRandomiseAndRemember(String evaluator) {
        Policy policy = Policy.builder(REPAIR)
                .choose("first", "worn", "patch", Rational.ONE, "later")
                .choose("later", "worn", "patch", HALF, "later")
                .choose("later", "worn", "replace", HALF, "later")
                .build();
        // It pays 1, 2 or 2.6 with the chances 1/2, 1/4 and 1/4; half of those that pay 2 are still worn.
        assertHolds(moments(using(evaluator).answer(repair(2), policy)).raw(2), Rational.parse("3.19"));
        Evaluation reached = using(evaluator)
                .answer(repair(2).withGivenReached(true), policy)
                .evaluation()
                .orElseThrow();
        assertHolds(reached.reachProbability().orElseThrow(), Rational.of(7, 8));
        assertHolds(reached.start().mean(), Rational.parse("1.6"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aPolicyByStepNeedsNoHorizon(String evaluator) {
        RangePolicy policy = RangePolicy.builderFor(REPAIR)
                .build(state -> state > 0
                        ? List.of()
                        : List.of(steps(0, OptionalInt.of(1), 0), steps(2, OptionalInt.empty(), 1)));
        Problem endless = repair(1).withoutHorizon().withDiscount(HALF);
        assertHolds(moments(using(evaluator).answer(endless, policy)).mean(), Rational.parse("1.35"));
    }

    private static RangePolicy.Rule steps(int first, OptionalInt last, int choice) {
        return new RangePolicy.Rule(first, last, Optional.empty(), Optional.empty(), choice);
    }

    @Test
    void aGapMattersOnlyWithinTheHorizon() {
        RangePolicy policy = RangePolicy.builderFor(REPAIR)
                .build(state -> state > 0 ? List.of() : List.of(steps(0, OptionalInt.of(1), 0)));
        assertHolds(moments(using("auto").answer(repair(2), policy)).mean(), Rational.parse("1.5"));
        assertThatThrownBy(() -> using("auto").answer(repair(3), policy))
                .hasMessageContaining("'worn' at step 2 but gives no action");
    }

    @Test
    void theMeanAloneAgreesWithFractions() {
        Solver bare = Solver.using("iterative").withOrder(1).withScope(Scope.START);
        for (int seed = 0; seed < 30; seed++) {
            Problem problem = Problem.of(EveryPolicy.cyclic(new Random(seed * 7919L), n -> Rational.of(n, 3)))
                    .withDirection(Direction.values()[seed % 2])
                    .withStart(Map.of(0, Rational.ONE, 1, HALF))
                    .withHorizon(Rational.of(1 + seed % 7));
            Rational best =
                    moments(using("exact").answer(problem)).mean().exact().orElseThrow();
            Answer found = bare.answer(problem);
            assertHolds(found.evaluation().orElseThrow().start().mean(), best);
            assertHolds(moments(using("exact").answer(problem, found.policy())).mean(), best);
        }
    }

    @Test
    void whatWouldTakeHoursIsRefused() {
        assertThatThrownBy(() -> using("exact").answer(repair(2_000_000_000)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("too long");
    }

    @Test
    void theSweepOfTheMeanAloneAgreesWithFractions() {
        Solver floating = Solver.using("iterative").withOrder(1).withScope(Scope.START);
        SizeThresholds always =
                SizeThresholds.USUAL.with(0, SizeThreshold.LEAST_MEAN_SWEEP_TERMS, SizeThreshold.MOST_SQUARED_SIZE);
        for (int seed = 0; seed < 30; seed++) {
            Problem problem = Problem.of(EveryPolicy.cyclic(new Random(seed * 7919L), n -> Rational.of(n, 3)))
                    .withDirection(Direction.values()[seed % 2])
                    .withStart(Map.of(0, Rational.ONE, 1, HALF))
                    .withHorizon(Rational.of(1 + seed % 7));
            Rational best =
                    using("exact").answer(problem).moments().mean().exact().orElseThrow();

            Answer found = always.during(new MeanSweep(floating, problem, 1 + seed % 7)::solve)
                    .orElseThrow();

            assertHolds(found.moments().mean(), best);
            assertHolds(using("exact").answer(problem, found.policy()).moments().mean(), best);
        }
    }
}
