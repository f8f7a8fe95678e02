package org.mdpmoments.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Policy.RunSoFar;

/** Holds the rules against the lambda itself at every point that a run can reach. */
class TabulationTest {
    private static final int DEPTH = 9;
    private static final Distribution COIN = new Distribution.Bernoulli(Rational.of(1, 3));

    /** Finitely many numbers are read on any model whose rewards are not negative. */
    private static final List<BiPredicate<Integer, RunSoFar>> BOUNDED = List.of(
            (state, run) -> run.collectedMoreThan(0.3 * state) != run.stepsMoreThan(state),
            (state, run) -> !run.stepsMoreThan(5) && (run.steps() + state) % 3 == 0,
            (state, run) -> !run.stepsMoreThan(4) && run.collectedMoreThan(run.clock() / 4),
            (state, run) -> !run.stepsMoreThan(6) && Math.round(10 * run.collected()) % 2 == state % 2);

    private static final List<BiPredicate<Integer, RunSoFar>> BOUNDED_BY_AMOUNT = List.of(
            (state, run) -> !run.collectedMoreThan(1.5) && Math.round(10 * run.collected()) % 3 == 0,
            (state, run) -> state == 1 && !run.collectedMoreThan(1) && (run.collected() > 0.3) == run.stepsMoreThan(3));

    private static final List<BiPredicate<Integer, RunSoFar>> UNBOUNDED = List.of(
            (state, run) -> run.collected() > 0.3,
            (state, run) -> run.steps() % 2 == 1,
            (state, run) -> state == 2 && run.steps() > 2 && run.collected() * 3 < run.steps());

    private record Point(int state, long steps, Rational amount) implements RunSoFar {
        @Override
        public double clock() {
            return steps;
        }

        @Override
        public double collected() {
            return amount.doubleValue();
        }
    }

    private static Problem cyclic(Random random, int leastTenths) {
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 4; state++) {
            for (String action : state == 3 ? List.of("a") : List.of("a", "b")) {
                for (int i = 0; i < 2; i++) {
                    Reward reward = random.nextInt(8) == 0
                            ? Reward.of(COIN)
                            : Reward.of(Rational.of(random.nextInt(leastTenths, 4), 10));
                    builder.add("" + state, action, "" + random.nextInt(5), Rational.of(1, 2), reward);
                }
            }
        }
        return Problem.of(builder.build());
    }

    private static Policy policy(Problem problem, BiPredicate<Integer, RunSoFar> takesB) {
        return Explored.of(problem, String.class)
                .policy((state, run) -> takesB.test(Integer.valueOf(state), run) ? "b" : "a");
    }

    private static void assertRulesAgree(Problem problem, BiPredicate<Integer, RunSoFar> takesB) {
        Model model = problem.model();
        Policy policy = policy(problem, takesB);
        RangePolicy rules = policy.rulesFor(problem).orElseThrow();
        long horizon = problem.horizon().map(end -> end.floor().longValue()).orElse((long) DEPTH);
        Set<Point> layer = new HashSet<>();
        for (int state = 0; state < (rules.holdsOnlyFromStart() ? 1 : model.stateCount()); state++) {
            layer.add(new Point(state, 0, Rational.ZERO));
        }
        for (int step = 0; step < problem.correction().steps(horizon); step++) {
            Rational weight =
                    problem.discount().pow(step).multiply(problem.correction().weight(step, horizon));
            Set<Point> next = new HashSet<>();
            for (Point point : layer) {
                if (problem.isTarget(point.state)) {
                    continue;
                }
                boolean b = model.choiceCount(point.state) > 1
                        && takesB.test(Integer.valueOf(model.stateName(point.state)), point);
                int choice = model.choice(point.state, b ? "b" : "a");
                assertThat(rules.choiceMade(point.state, step, point.amount))
                        .as("%s", point)
                        .isEqualTo(choice);
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    Distribution lump = problem.reward().reward(branch).lump();
                    for (Rational paid :
                            List.of(lump.least().orElseThrow(), lump.greatest().orElseThrow())) {
                        next.add(new Point(model.successor(branch), step + 1, point.amount.add(weight.multiply(paid))));
                    }
                }
            }
            layer = next;
        }
    }

    @Test
    void rulesAgreeWithTheLambdaOnCyclicModels() {
        for (int seed = 0; seed < 25; seed++) {
            Problem signed = cyclic(new Random(seed), -2);
            Problem rising = cyclic(new Random(seed), 0);
            Problem brief = signed.withHorizon(Rational.of(5));
            for (BiPredicate<Integer, RunSoFar> rule : BOUNDED) {
                assertRulesAgree(signed, rule);
                assertRulesAgree(brief.withDiscount(Rational.of(9, 10)), rule);
            }
            BOUNDED_BY_AMOUNT.forEach(rule -> assertRulesAgree(rising, rule));
            for (BiPredicate<Integer, RunSoFar> rule : UNBOUNDED) {
                assertRulesAgree(brief, rule);
                assertRulesAgree(brief.withDiscount(Rational.of(1, 2)), rule);
                assertRulesAgree(brief.withCorrection(Correction.HALF_CYCLE), rule);
            }
        }
    }

    private static Problem retrying(Reward reward) {
        return Problem.of(Model.builder()
                .add("0", "a", "0", Rational.of(1, 2), reward)
                .add("0", "a", "1", Rational.of(1, 2), reward)
                .add("0", "b", "1", 1, 5)
                .build());
    }

    @Test
    void aCycleThatThePolicyItselfLeavesNeedsNoBound() {
        Problem problem = retrying(Reward.of(1));
        RangePolicy rules = policy(problem, (state, run) -> run.collected() > 2000)
                .rulesFor(problem)
                .orElseThrow();
        assertThat(rules.inWords(0, Direction.MIN)).isEqualTo("a while spent ≤ 2000, then b");
        assertThat(rules.holdsOnlyFromStart()).isTrue();
    }

    @Test
    void comparisonsNeedNoListOfValues() {
        Problem problem =
                retrying(Reward.of(new Distribution.Exponential(Rational.ONE))).withDiscount(Rational.of(1, 2));
        RangePolicy rules = policy(problem, (state, run) -> !run.collectedMoreThan(0.1))
                .rulesFor(problem)
                .orElseThrow();
        assertThat(rules.inWords(0, Direction.MIN)).isEqualTo("b while spent ≤ 0.1, then a");
        assertThat(rules.holdsOnlyFromStart()).isFalse();
    }

    private static void assertRefused(Problem problem, BiPredicate<Integer, RunSoFar> takesB, String... words) {
        assertThatThrownBy(() -> policy(problem, takesB).rulesFor(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void whatHasNoEndIsRefusedWithWhatWouldWork() {
        Problem problem = retrying(Reward.of(1));
        assertRefused(problem, (state, run) -> run.collected() < 0, "collectedMoreThan", "withHorizon", "simulate");
        assertRefused(problem.withDiscount(Rational.of(9, 10)), (state, run) -> run.collected() > 99, "the amount");
        assertRefused(
                retrying(Reward.of(new Distribution.Uniform(Rational.ZERO, Rational.ONE))),
                (state, run) -> run.collected() > 3,
                "state '0'",
                "collectedMoreThan");
        Problem timed = Problem.of(Model.builder()
                .addRate("0", "a", "0", Rational.ONE, Reward.TIME)
                .addRate("0", "b", "1", Rational.ONE, Reward.TIME)
                .build());
        assertRefused(timed, (state, run) -> run.clock() > 3, "the clock", "simulated");
    }

    @Test
    void aMisspeltActionIsNamedOnlyIfARunCanGetThere() {
        Problem problem = retrying(Reward.of(1));
        Explored<String> named = Explored.of(problem, String.class);
        assertThatThrownBy(() -> named.policy((state, run) -> run.stepsMoreThan(3) ? "bb" : "a")
                        .rulesFor(problem))
                .hasMessageContaining("unknown action of state '0': 'bb'");
        assertThat(named.policy((state, run) -> run.stepsMoreThan(3) ? "bb" : "b")
                        .rulesFor(problem))
                .isPresent();
    }
}
