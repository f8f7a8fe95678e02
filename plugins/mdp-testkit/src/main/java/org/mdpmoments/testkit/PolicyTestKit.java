package org.mdpmoments.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/**
 * The tests that every policy provider should pass. Extend it and implement {@link #provider} and {@link #problem}. The
 * kit follows the policy along seeded walks, on which all branches are equally likely, so that rare states are met too.
 */
public abstract class PolicyTestKit {
    private static final int WALKS = 200;
    private static final int LONGEST_WALK = 200;

    /** A point of a walk, which fails a policy that looks at more than it says. */
    private record Point(int state, int memory, long step, double time, Rational sum, Set<Policy.Input> allowed)
            implements Policy.RunSoFar {
        private <T> T read(Policy.Input input, T value) {
            assertTrue(allowed.contains(input), "the policy looks at the " + input + ", so inputs() must have it");
            return value;
        }

        @Override
        public long steps() {
            return read(Policy.Input.STEP, step);
        }

        @Override
        public double clock() {
            return read(Policy.Input.CLOCK, time);
        }

        @Override
        public double collected() {
            return amount().doubleValue();
        }

        @Override
        public Rational amount() {
            return read(Policy.Input.AMOUNT, sum);
        }

        List<Policy.Move> movesOf(Policy policy) {
            return policy.moves(state, memory, this);
        }
    }

    /** For the subclass that JUnit runs. */
    protected PolicyTestKit() {}

    /** The provider under test. */
    protected abstract PolicyProvider provider();

    /** A problem that the policy is meant for. */
    protected abstract Problem problem();

    /** The parameters that are not to have their defaults. */
    protected Map<String, String> values() {
        return Map.of();
    }

    private Policy policy(Problem problem) {
        return provider().policy(problem, Parameters.of(provider().parameters(), values()));
    }

    @Test
    public void isFoundUnderAnIdThatUsersCanType() {
        ProviderChecks.assertFound(PolicyProvider.class, provider());
    }

    @Test
    public void takesOrRefusesAnyValueOfAParameter() {
        Problem problem = problem();
        ProviderChecks.assertSlipsAreInputErrors(
                provider(), values -> provider().policy(problem, values));
    }

    @Test
    public void makesAPossibleMoveWhereverARunGoesAndLooksOnlyAtItsInputs() {
        Problem problem = problem();
        Policy policy = policy(problem);
        for (Point point : walk(problem, policy)) {
            if (policy.inputs().isEmpty()) {
                assertEquals(point.movesOf(policy), policy.moves(point.state, point.memory), "the moves without a run");
            }
        }
    }

    @Test
    public void givesTheSameMovesEachTimeAndOnAnyThread() {
        Problem problem = problem();
        Policy policy = policy(problem);
        List<Point> points = walk(problem, policy);
        List<List<Policy.Move>> first =
                points.stream().map(point -> point.movesOf(policy)).toList();
        Policy again = policy(problem);
        assertTrue(
                first.equals(points.parallelStream()
                        .map(point -> point.movesOf(again))
                        .toList()),
                "the moves are the same the second time");
    }

    /** Evaluation follows the rules, and simulation the moves. It is skipped for a policy that can only be simulated. */
    @Test
    public void agreesWithItsRules() {
        Problem problem = problem();
        Policy policy = policy(problem);
        Optional<RangePolicy> rules;
        try {
            rules = policy.rulesFor(problem);
        } catch (InputException e) {
            rules = abort(e.getMessage());
        }
        assertEquals(policy.inputs().isEmpty(), rules.isEmpty(), "it has rules just if it has inputs");
        for (Point point : walk(problem, policy)) {
            if (rules.isPresent() && problem.model().choiceCount(point.state) > 1) {
                assertEquals(
                        point.movesOf(policy).get(0).choice(),
                        rules.get().choice(point.state, point.step, point.sum),
                        "the rules' choice at " + point);
            }
        }
    }

    private static List<Point> walk(Problem problem, Policy policy) {
        Random random = new Random(1);
        List<Integer> starts = List.copyOf(problem.start().keySet());
        long horizon = problem.model().isContinuousTime()
                ? LONGEST_WALK
                : problem.horizon().map(end -> end.floor().longValue()).orElse((long) LONGEST_WALK);
        List<Point> points = new ArrayList<>();
        for (int walk = 0; walk < WALKS; walk++) {
            Point point = new Point(starts.get(random.nextInt(starts.size())), 0, 0, 0, Rational.ZERO, policy.inputs());
            while (point.step < Math.min(horizon, LONGEST_WALK)
                    && !problem.isTarget(point.state)
                    && problem.model().choiceCount(point.state) > 0) {
                points.add(point);
                point = next(problem, policy, point, problem.correction().weight(point.step, horizon), random);
            }
        }
        return points;
    }

    private static Point next(Problem problem, Policy policy, Point point, Rational weight, Random random) {
        Model model = problem.model();
        Policy now = new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                return point.movesOf(policy);
            }

            @Override
            public int memoryCount() {
                return policy.memoryCount();
            }
        };
        List<Policy.Move> moves = assertDoesNotThrow(() -> Moves.of(model, now, point.state, point.memory));
        Policy.Move move = moves.get(random.nextInt(moves.size()));
        int branch = random.nextInt(model.firstBranch(move.choice()), model.firstBranch(move.choice() + 1));
        Reward reward = problem.reward().reward(branch);
        Rational time = someValue(model.holdingTime(move.choice()));
        Rational paid = someValue(reward.lump())
                .add(reward.rate().multiply(time))
                .multiply(weight)
                .multiply(problem.discount().pow((int) point.step));
        return new Point(
                model.successor(branch),
                move.nextMemory(),
                point.step + 1,
                point.time + time.doubleValue(),
                point.sum.add(policy.rounding().map(rule -> rule.apply(paid)).orElse(paid)),
                point.allowed);
    }

    private static Rational someValue(Distribution law) {
        return law.greatest().orElseGet(() -> law.moments(1).get(1));
    }
}
