package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.search.LocalSearch;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.PolicySpace;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Solver;

/** Huge values in one place must not blur the trades in another. */
class ScaleTest {
    private static final Solver SOLVER = Solver.using("iterative").withOrder(2);
    private static final int STATES = 5;

    /** Adds to every state an action that ends in a bet of this size, with a mean and a variance that are both bad. */
    private static Problem withPenalty(String size) {
        ModelBuilder builder = RandomModels.smoothRows(3, STATES, 3);
        for (int state = 0; state < STATES; state++) {
            builder.add("s" + state, "reckless", "pit", 0.5, 9).add("s" + state, "reckless", "s0", 0.5, 9);
        }
        builder.add(
                "pit",
                "pay",
                "end",
                Rational.of(1, 2),
                Reward.of(Rational.parse(size).negate()));
        return Problem.of(builder.add("pit", "pay", "s1", 0.5, 0).build());
    }

    private static List<Candidate> searched(Problem problem) {
        LocalSearch search = new LocalSearch(
                new PolicySpace(SOLVER.solve(problem)).mdp(),
                Double.NaN,
                1,
                Budget.usual().withTime(Duration.ofDays(1)),
                Progress.NONE);
        search.run();
        return search.found();
    }

    private static List<FrontierPoint> plain() {
        return FrontierSearch.using(SOLVER)
                .frontier(RandomModels.smooth(3, STATES, 3))
                .points();
    }

    private static void assertHolds(List<FrontierPoint> truth, List<Double> variances) {
        assertThat(truth).hasSizeGreaterThan(5).hasSameSizeAs(variances);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(variances.get(i))
                    .isCloseTo(truth.get(i).moments().variance().value(), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e14", "1e40"})
    void anAvoidablePenaltyChangesNothing(String size) {
        Problem problem = withPenalty(size);
        Frontier frontier = FrontierSearch.using(SOLVER).frontier(problem);
        assertThat(frontier.notes()).isEmpty();
        assertThat(frontier.complete()).isTrue();
        assertHolds(
                plain(),
                frontier.points().stream()
                        .map(point -> point.moments().variance().value())
                        .toList());
        // A policy that is sure to pay the penalty has a spread below its own rounding, which the evaluator must judge.
        assertHolds(
                plain(),
                searched(problem).stream()
                        .filter(found -> found.mean() > -0.99 * Double.parseDouble(size))
                        .map(Candidate::variance)
                        .toList());
    }

    @Test
    void aLotteryAtTheOptimumHidesNoSmallTrade() {
        ModelBuilder builder = RandomModels.smoothRows(3, STATES, 3).add("door", "in", "s0", 1, 0);
        builder.add("door", "lottery", "end", Rational.parse("1e-12"), Reward.of(Rational.parse("1e15")))
                .add("door", "lottery", "end", Rational.ONE.subtract(Rational.parse("1e-12")), Reward.ZERO);
        List<Candidate> found = searched(Problem.of(builder.build()).withStart("door"));
        assertThat(found.get(0).variance()).isCloseTo(1e18, withinPercentage(1e-4));
        assertHolds(plain(), found.stream().skip(1).map(Candidate::variance).toList());
    }
}
