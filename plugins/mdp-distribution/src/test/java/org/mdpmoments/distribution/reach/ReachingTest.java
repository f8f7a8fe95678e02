package org.mdpmoments.distribution.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.PrimaryObjective.Reachability;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class ReachingTest {
    private static final Solver EXACT = Solver.using("exact").withOrder(3).withScope(Scope.START);
    private static final Solver ITERATIVE =
            Solver.using("iterative").withOrder(3).withScope(Scope.START);
    private static final List<Solver> SOLVERS = List.of(EXACT, ITERATIVE, ITERATIVE.withScope(Scope.EVERY_STATE));

    private static Rational exact(Moment moment) {
        return moment.exact().orElseThrow();
    }

    private static void assertEncloses(Rational truth, Moment found, String what) {
        if (found.isExact()) {
            assertEquals(truth, exact(found), what);
        } else {
            assertTrue(found.lower() <= truth.doubleValue() && truth.doubleValue() <= found.upper(), what + found);
        }
    }

    private static Rational chance(Problem problem, Policy policy) {
        return exact(EXACT.evaluate(problem.withGivenReached(true), policy)
                .reachProbability()
                .orElseThrow());
    }

    private static Problem withSomeStart(Problem problem, int seed) {
        return seed % 3 == 0 ? problem.withStart(Map.of(0, Rational.ONE, 1, Rational.of(2))) : problem;
    }

    private static Comparator<Moments> byOrders(Direction direction) {
        Comparator<Moments> order = (one, other) -> 0;
        for (int k = 1; k <= 3; k++) {
            int power = k;
            Comparator<Moments> rising = Comparator.comparing(moments -> exact(moments.raw(power)));
            order = order.thenComparing(direction.maximises(k) ? rising : rising.reversed());
        }
        return order;
    }

    @Test
    void bothExtremesAreThoseOfTryingEveryPolicy() {
        for (int seed = 0; seed < 120; seed++) {
            Problem plain = withSomeStart(TrappyModels.random(new Random(seed), () -> 1), seed);
            List<Rational> all = TrappyModels.everyPolicy(plain.model()).stream()
                    .map(policy -> chance(plain, policy))
                    .sorted()
                    .toList();
            for (Direction direction : Direction.values()) {
                Rational truth = all.get(direction == Direction.MAX ? all.size() - 1 : 0);
                Problem problem = plain.withDirection(direction).withObjective(Reachability.eventually());
                for (Solver solver : SOLVERS) {
                    Answer result = solver.answer(problem);
                    assertEncloses(truth, result.objective().orElseThrow(), "seed " + seed);
                    assertEquals(truth, chance(plain, result.policy()), "seed " + seed);
                    Answer again = solver.answer(problem, result.policy());
                    assertEncloses(truth, again.objective().orElseThrow(), "seed " + seed);
                }
            }
        }
    }

    @Test
    void theLikeliestPolicyIsTheBestOfThoseWithTheGreatestChance() {
        int decidedLate = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Direction direction = seed % 2 == 0 ? Direction.MIN : Direction.MAX;
            int sign = direction == Direction.MIN ? 1 : -1;
            Problem plain = withSomeStart(TrappyModels.random(random, () -> sign * random.nextInt(3)), seed)
                    .withDirection(direction);
            List<StationaryPolicy> policies = TrappyModels.everyPolicy(plain.model());
            Rational greatest = policies.stream()
                    .map(policy -> chance(plain, policy))
                    .max(Rational::compareTo)
                    .get();
            List<Moments> rivals = policies.stream()
                    .filter(policy ->
                            !greatest.isZero() && chance(plain, policy).equals(greatest))
                    .map(policy ->
                            EXACT.evaluate(plain.withGivenReached(true), policy).start())
                    .sorted(byOrders(direction).reversed())
                    .toList();
            for (Solver solver : SOLVERS) {
                Answer result = solver.answer(plain.withObjective(new PrimaryObjective.Likeliest()));
                assertEncloses(greatest, result.objective().orElseThrow(), "seed " + seed);
                Evaluation found = result.evaluation().orElseThrow();
                assertEquals(rivals.isEmpty() ? Status.MISSES_TARGET : Status.FINITE, found.status());
                for (int k = 1; k <= 3 && !rivals.isEmpty(); k++) {
                    assertEncloses(exact(rivals.get(0).raw(k)), found.start().raw(k), "seed " + seed);
                    Moments own = EXACT.evaluate(plain.withGivenReached(true), result.policy())
                            .start();
                    assertEquals(exact(rivals.get(0).raw(k)), exact(own.raw(k)), "seed " + seed);
                }
            }
            if (!rivals.isEmpty() && byOrders(direction).compare(rivals.get(0), rivals.get(rivals.size() - 1)) != 0) {
                decidedLate++;
            }
        }
        assertTrue(decidedLate > 20, "only " + decidedLate + " models tied on the chance");
    }

    @Test
    void theBestTotalIsThatOfTryingEveryPolicy() {
        int finite = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Direction direction = seed % 2 == 0 ? Direction.MIN : Direction.MAX;
            Problem problem = TrappyModels.random(random, () -> Math.max(0, random.nextInt(6) - 3))
                    .withTarget(new BitSet())
                    .withDirection(direction)
                    .withTotalReward(true);
            List<Evaluation> all = TrappyModels.everyPolicy(problem.model()).stream()
                    .map(policy -> EXACT.answer(problem, policy).evaluation().orElseThrow())
                    .toList();
            List<Moments> ranked = all.stream()
                    .filter(evaluation -> evaluation.status() == Status.FINITE)
                    .map(Evaluation::start)
                    .sorted(byOrders(direction).reversed())
                    .toList();
            boolean infinite = direction == Direction.MAX ? ranked.size() < all.size() : ranked.isEmpty();
            finite += infinite ? 0 : 1;
            for (Solver solver : SOLVERS) {
                Answer result = solver.answer(problem);
                Evaluation found = result.evaluation().orElseThrow();
                assertEquals(infinite ? Status.UNBOUNDED : Status.FINITE, found.status(), "seed " + seed);
                for (int k = 1; k <= 3 && !infinite; k++) {
                    assertEncloses(exact(ranked.get(0).raw(k)), found.start().raw(k), "seed " + seed);
                    Answer own = EXACT.answer(problem, result.policy());
                    assertEquals(
                            exact(ranked.get(0).raw(k)),
                            exact(own.evaluation().orElseThrow().start().raw(k)));
                }
            }
        }
        assertTrue(finite > 50 && finite < 150, finite + " finite");
    }

    @Test
    void aTotalIsGeometricWhereTheRunComesToRest() {
        Model model = Model.builder()
                .add("on", "", "on", 0.75, 1)
                .add("on", "", "off", 0.25, 1)
                .add("off", "", "idle", 1, 0)
                .add("idle", "", "off", 1, 0)
                .build();
        Moments total = EXACT.answer(Problem.of(model).withTotalReward(true))
                .evaluation()
                .orElseThrow()
                .start();
        assertEquals(List.of(Rational.of(4), Rational.of(12)), List.of(exact(total.mean()), exact(total.variance())));
    }

    @Test
    void cyclesOfBothSignsHaveNoTotal() {
        Model model = Model.builder()
                .add("a", "up", "a", 1, 1)
                .add("a", "down", "a", 1, -1)
                .build();
        assertThrows(InputException.class, () -> EXACT.answer(Problem.of(model).withTotalReward(true)));
    }

    /** A walk that goes up with chance 1/3, where each place also offers a free trip to a side room and back. */
    private static Problem ruin(int top) {
        ModelBuilder builder = Model.builder();
        for (int at = 1; at < top; at++) {
            builder.add("s" + at, "bet", "s" + (at + 1), Rational.of(1, 3), Reward.TIME)
                    .add("s" + at, "bet", "s" + (at - 1), Rational.of(2, 3), Reward.TIME)
                    .add("s" + at, "rest", "r" + at, 1, 1)
                    .add("r" + at, "back", "s" + at, 1, 1);
        }
        return Problem.of(builder.build()).withTarget("s" + top).withObjective(Reachability.eventually());
    }

    @Test
    void aTinyChanceIsBoundedRelativeToItselfAmongEndComponents() {
        Moment found = ITERATIVE.answer(ruin(500)).objective().orElseThrow();
        assertEncloses(Rational.of(2).pow(500).subtract(Rational.ONE).reciprocal(), found, "");
        assertTrue(found.upper() - found.lower() <= 1e-6 * found.lower());
    }

    @Test
    void aLineOfEndComponentsIsFoundWhole() {
        Model model = ruin(20_000).model();
        ChoiceGraph graph = new ChoiceGraph(model);
        EndComponents found = EndComponents.of(graph, graph.choicesOf(graph.allStates()));
        assertEquals(2 * 19_999, found.inner().cardinality());
        assertEquals(found.leader(model.state("s77")), found.leader(model.state("r77")));
    }

    @Test
    void untilFailsInAnAvoidedStateUnderAnyPolicy() {
        Model model = Model.builder()
                .add("a", "toll", "b", 1, 0)
                .add("a", "dare", "goal", 0.25, 0)
                .add("a", "dare", "b", 0.75, 0)
                .add("b", "x", "goal", 1, 0)
                .add("b", "y", "a", 1, 0)
                .build();
        BitSet avoided = new BitSet();
        avoided.set(model.state("b"));
        avoided.set(model.state("goal"));
        Problem problem = Problem.of(model).withObjective(Reachability.avoiding(avoided));
        assertEquals(Rational.of(1, 4), exact(EXACT.answer(problem).objective().orElseThrow()));
        Policy mixed = Policy.builder(model)
                .choose("a", "toll", Rational.of(1, 2))
                .choose("a", "dare", Rational.of(1, 2))
                .build();
        assertEquals(
                Rational.of(1, 8),
                exact(EXACT.answer(problem, mixed).objective().orElseThrow()));
    }

    private static Answer.Verdict verdict(Solver solver, Problem problem, String threshold) {
        return solver.answer(problem.withThreshold(Threshold.parse(threshold)))
                .verdict()
                .orElseThrow();
    }

    @Test
    void thresholdsAreDecidedOnlyByProof() {
        Problem third = ruin(2);
        assertEquals(
                List.of(Answer.Verdict.TRUE, Answer.Verdict.FALSE, Answer.Verdict.TRUE, Answer.Verdict.FALSE),
                Stream.of("<=1/3", "<1/3", ">=1/3", ">1/3")
                        .map(text -> verdict(EXACT, third, text))
                        .toList());
        assertEquals(Answer.Verdict.UNDECIDED, verdict(ITERATIVE, third, "<=1/3"));
        assertEquals(Answer.Verdict.TRUE, verdict(ITERATIVE, third, "<0.34"));
        Rational leak = Rational.of(1, 10).pow(40);
        Model nearlySure = Model.builder()
                .add("a", "", "goal", Rational.ONE.subtract(leak), Reward.TIME)
                .add("a", "", "hole", leak, Reward.TIME)
                .build();
        Problem missing = Problem.of(nearlySure).withTarget("goal");
        assertEquals(Answer.Verdict.FALSE, verdict(ITERATIVE, missing.withObjective(Reachability.eventually()), ">=1"));
        assertEquals(Answer.Verdict.FALSE, verdict(ITERATIVE, missing, "<200"));
        assertEquals(Answer.Verdict.TRUE, verdict(ITERATIVE, missing, ">200"));
    }

    @Test
    void anUpperLimitOnTheMeanFailsIfSomePolicyMissesTheTarget() {
        Model model = Model.builder()
                .add("a", "go", "goal", 1, 1)
                .add("a", "stray", "lost", 1, 1)
                .build();
        assertEquals(Answer.Verdict.FALSE, verdict(EXACT, Problem.of(model).withTarget("goal"), "<200"));
        assertEquals(Answer.Verdict.TRUE, verdict(EXACT, Problem.of(model), "<200"));
    }

    @Test
    void aFilterPicksTheStartByItsValue() {
        Problem problem = ruin(4);
        Model model = problem.model();
        problem = problem.withStart(Map.of(model.state("s1"), Rational.ONE, model.state("s3"), Rational.ONE));
        Answer most = EXACT.answer(problem.withExtremeStart(Direction.MAX));
        Answer least = EXACT.answer(problem.withExtremeStart(Direction.MIN));
        assertEquals(Rational.of(7, 15), exact(most.objective().orElseThrow()));
        assertEquals(Rational.of(1, 15), exact(least.objective().orElseThrow()));
        assertEquals(Map.of(model.state("s3"), Rational.ONE), most.problem().start());
    }

    @Test
    void longFractionsLeaveTiesOnTheChanceOpenButTheMomentsProven() {
        Problem problem = ruin(700)
                .withStart("s690")
                .withDirection(Direction.MIN)
                .withObjective(new PrimaryObjective.Likeliest());
        Rational odd = Rational.of(1_000_003, 2_000_003);
        ModelBuilder builder = Model.builder();
        for (int at = 1; at < 700; at++) {
            for (int cost = 1; cost <= 2; cost++) {
                builder.add("s" + at, "a" + cost, "s" + (at + 1), odd, Reward.of(Rational.of(3 - cost)))
                        .add(
                                "s" + at,
                                "a" + cost,
                                "s" + (at - 1),
                                Rational.ONE.subtract(odd),
                                Reward.of(Rational.of(3 - cost)));
            }
        }
        Problem hard = Problem.of(builder.build()).withTarget("s700").withDirection(Direction.MIN);
        Answer result = ITERATIVE.answer(hard.withObjective(new PrimaryObjective.Likeliest()));
        assertFalse(result.tiesAreProven());
        assertEquals("a2", ((StationaryPolicy) result.policy()).action("s350").orElseThrow());
        assertTrue(ITERATIVE.answer(problem).objective().orElseThrow().isExact());
    }

    @Test
    void aDiscountThatRewardsDawdlingIsRefused() {
        Problem problem = ruin(3).withDirection(Direction.MAX).withDiscount(Rational.of(9, 10));
        assertThrows(InputException.class, () -> EXACT.answer(problem.withObjective(new PrimaryObjective.Likeliest())));
    }
}
