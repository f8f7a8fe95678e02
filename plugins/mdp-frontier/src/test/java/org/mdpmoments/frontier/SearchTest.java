package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.complete.AllPolicies;
import org.mdpmoments.frontier.complete.PolicyTree;
import org.mdpmoments.frontier.search.LocalSearch;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.PolicySpace;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class SearchTest {
    private static final Solver SOLVER = Solver.using("iterative").withOrder(2);
    private static final Budget NEVER = Budget.usual().withTime(Duration.ofDays(1));

    private static List<Candidate> truth(ReducedMdp mdp) {
        AllPolicies all = new AllPolicies(mdp, NEVER, changes -> null);
        all.screen(new PolicyTree(mdp, NEVER), 0, Progress.NONE);
        all.settle();
        return all.frontier();
    }

    private static List<Candidate> searched(ReducedMdp mdp, double allowedLoss) {
        LocalSearch search = new LocalSearch(mdp, allowedLoss, 5, NEVER, Progress.NONE);
        assertThat(search.run()).isTrue();
        return search.found();
    }

    /** The area that the points dominate within a frame a tenth larger than the true frontier. */
    private static double area(List<Candidate> points, List<Candidate> truth) {
        Candidate first = truth.get(0);
        Candidate last = truth.get(truth.size() - 1);
        double floor = last.mean() - (first.mean() - last.mean()) / 10;
        double level = first.variance() + (first.variance() - last.variance()) / 10;
        double area = 0;
        for (Candidate point : points) {
            if (point.mean() > floor && point.variance() < level) {
                area += (point.mean() - floor) * (level - point.variance());
                level = point.variance();
            }
        }
        return area;
    }

    @ParameterizedTest
    @CsvSource({"1, 10, 3", "2, 11, 3", "4, 15, 2", "5, 15, 2", "6, 9, 4"})
    void comesCloseToTheCompleteFrontier(long seed, int states, int actions) {
        ReducedMdp mdp = new PolicySpace(SOLVER.solve(RandomModels.smooth(seed, states, actions))).mdp();
        List<Candidate> truth = truth(mdp);
        assertThat(area(searched(mdp, Double.NaN), truth) / area(truth, truth)).isBetween(0.995, 1 + 1e-9);

        double loss = 0.1 * Math.abs(truth.get(0).mean());
        double least = truth.stream()
                .filter(point -> point.mean() >= truth.get(0).mean() - loss)
                .mapToDouble(Candidate::variance)
                .min()
                .orElseThrow();
        List<Candidate> focused = searched(mdp, loss);
        assertThat(focused.get(focused.size() - 1).variance()).isCloseTo(least, within(0.005 * least));
    }

    @Test
    void findsOnlyRealPoliciesOnAwkwardProblems() {
        int checked = 0;
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = RandomModels.awkward(seed);
            Solution optimal = SOLVER.solve(problem);
            if (optimal.status() != Status.FINITE) {
                continue;
            }
            PolicySpace space = new PolicySpace(optimal);
            ReducedMdp mdp = space.mdp();
            List<Candidate> found = searched(mdp, Double.NaN);
            assertThat(found).as("seed %d", seed).hasSameSizeAs(truth(mdp));
            for (Candidate candidate : found.subList(1, found.size())) {
                Moments moments = SOLVER.evaluate(
                                problem,
                                space.changes(candidate.choices().get()).policy())
                        .start();
                Score score = Score.of(moments, problem.direction());
                assertThat(candidate.mean()).isCloseTo(score.mean().value(), within(1e-5));
                assertThat(candidate.variance()).isCloseTo(score.variance().value(), within(1e-4));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(10);
    }

    @Test
    void saysThatItIsASearchAndRepeatsItself() {
        Problem problem = RandomModels.smooth(7, 30, 2);
        ReducedMdp mdp = new PolicySpace(SOLVER.solve(problem)).mdp();
        assertThat(searched(mdp, Double.NaN).stream().map(Candidate::mean))
                .hasSizeGreaterThan(10)
                .containsExactlyElementsOf(
                        searched(mdp, Double.NaN).stream().map(Candidate::mean).toList());

        Frontier hurried =
                FrontierSearch.using(SOLVER).withBudget(Duration.ofNanos(1)).frontier(problem);
        assertThat(hurried.complete()).isFalse();
        assertThat(hurried.budgetSpent()).isTrue();
        assertThat(hurried.coverage()).startsWith("A search");
        assertThat(hurried.points().get(0).changedStates()).isEmpty();
    }

    @Test
    void givesUpNoMoreThanAllowed() {
        Problem problem = RandomModels.smooth(8, 60, 3);
        Trade trade =
                FrontierSearch.using(SOLVER).withBudget(Duration.ofSeconds(6)).giveUp(problem, Loss.parse("5%"));
        double best = trade.frontier().optimal().start().mean().value();
        assertThat(trade.frontier().complete()).isFalse();
        assertThat(trade.meanGivenUp().upper()).isBetween(0.0, 0.05 * best);
        assertThat(trade.varianceSaved().lower()).isPositive();
        assertThat(SOLVER.evaluate(problem, trade.chosen().policy())
                        .start()
                        .variance()
                        .value())
                .isCloseTo(trade.chosen().moments().variance().value(), within(1e-2));
    }
}
