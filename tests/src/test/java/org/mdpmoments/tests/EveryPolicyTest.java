package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Holds the solver against trying every stationary policy of small random models. */
class EveryPolicyTest {
    private static final int ORDER = 4;
    private static final int STATES = 5;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 100));
    }

    private static Problem problem(int seed) {
        return RandomModels.problem(seed, STATES, 3, seed % 5 == 0 ? Rational.of(3, 4) : Rational.ONE, seed % 2 == 0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsTheBestOfAllPoliciesAndItsMoments(int seed) {
        Problem problem = problem(seed);
        Truth truth = new Truth(problem);
        for (Solver solver : Checks.allSolvers()) {
            Solution solution = solver.solve(problem);
            int[] policy = IntStream.rangeClosed(0, STATES)
                    .map(solution.policy()::choice)
                    .toArray();
            BigFraction[][] attained = truth.oracle.moments(policy, ORDER);
            for (int state = 0; state < STATES; state++) {
                assertThat(solution.status(state))
                        .as("%s, state %d", solution.evaluatorId(), state)
                        .contains(truth.status[state]);
                if (truth.status[state] == Status.FINITE) {
                    assertThat(truth.oracle.finite(policy)[state]).isTrue();
                    assertMoments(solution.moments(state).orElseThrow(), truth.best[state], state);
                    assertMoments(solution.moments(state).orElseThrow(), attained, state);
                    for (int k = 1; k <= ORDER && policy[state] >= 0; k++) {
                        assertThat(solution.optimalChoices(state, k))
                                .containsExactlyElementsOf(truth.optimalChoices(state, k));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMixedStartAveragesTheRawMomentsInEveryScope(int seed) {
        Problem problem =
                problem(seed).withStart(Map.of(0, Rational.of(1, 2), 2, Rational.of(1, 3), STATES, Rational.of(1, 6)));
        Solution everywhere = Solver.using("exact").solve(problem);
        Status worse = List.of(Status.MISSES_TARGET, Status.UNBOUNDED, Status.FINITE).stream()
                .filter(status -> everywhere.status(0).orElseThrow() == status
                        || everywhere.status(2).orElseThrow() == status)
                .findFirst()
                .orElseThrow();
        for (Solver solver : Checks.allSolvers()) {
            Solution solution = solver.withScope(Scope.values()[seed % 3]).solve(problem);
            assertThat(solution.status()).isEqualTo(worse);
            for (int k = 1; k <= ORDER && worse == Status.FINITE; k++) {
                Rational first =
                        everywhere.moments(0).orElseThrow().raw(k).exact().orElseThrow();
                Rational second =
                        everywhere.moments(2).orElseThrow().raw(k).exact().orElseThrow();
                Rational mixed = first.divide(Rational.of(2)).add(second.divide(Rational.of(3)));
                assertEncloses(solution.start().raw(k), mixed);
                assertEncloses(
                        solver.withScope(Scope.START)
                                .evaluate(problem, solution.policy())
                                .start()
                                .raw(k),
                        mixed);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void evaluatesAnyPolicyWithOrWithoutConditioning(int seed) {
        for (boolean givenReached : new boolean[] {false, true}) {
            Problem problem = problem(seed).withGivenReached(givenReached);
            Oracle oracle = new Oracle(problem);
            List<int[]> policies = oracle.allPolicies();
            int[] policy = policies.get(31 * seed % policies.size());
            BigFraction[][] moments = oracle.moments(policy, ORDER);
            for (String id : List.of("exact", "iterative")) {
                Evaluation result = Solver.using(id).evaluate(problem, StationaryPolicy.of(problem.model(), policy));
                for (int state = 0; state < STATES; state++) {
                    assertThat(result.status(state))
                            .contains(oracle.finite(policy)[state] ? Status.FINITE : Status.MISSES_TARGET);
                    if (oracle.finite(policy)[state]) {
                        assertMoments(result.moments(state).orElseThrow(), moments, state);
                    }
                }
                if (givenReached) {
                    assertEncloses(result.reachProbability().orElseThrow(), rational(moments[0][0]));
                }
            }
        }
    }

    @Test
    void theModelsCoverEveryStatusAndDecideAtEveryOrderUpToThree() {
        TreeSet<Status> statuses = new TreeSet<>();
        TreeSet<Integer> orders = new TreeSet<>();
        seeds().forEach(seed -> {
            Solution solution = Solver.using("exact").solve(problem(seed));
            for (int state = 0; state < STATES; state++) {
                statuses.add(solution.status(state).orElseThrow());
                solution.decidedAt(state).ifPresent(orders::add);
            }
        });
        assertThat(statuses).containsExactly(Status.values());
        assertThat(orders).contains(0, 1, 2, 3);
    }

    private static Rational rational(BigFraction value) {
        return Rational.of(value.getNumerator(), value.getDenominator());
    }

    private static void assertMoments(Moments moments, BigFraction[][] truth, int state) {
        BigFraction mean = truth[1][state].divide(truth[0][state]);
        for (int k = 1; k <= ORDER; k++) {
            assertEncloses(moments.raw(k), rational(truth[k][state].divide(truth[0][state])));
            BigFraction central = BigFraction.ZERO;
            for (int j = 0, binomial = 1; j <= k; binomial = binomial * (k - j) / (j + 1), j++) {
                central = central.add(
                        truth[j][state].multiply(mean.negate().pow(k - j)).multiply(binomial));
            }
            assertEncloses(moments.central(k), rational(central.divide(truth[0][state])));
        }
    }

    /** For each state, its status and the moment table of a policy that is best there. */
    private static final class Truth {
        final Problem problem;
        final Oracle oracle;
        final Status[] status = new Status[STATES + 1];
        final BigFraction[][][] best = new BigFraction[STATES + 1][][];

        Truth(Problem problem) {
            this.problem = problem;
            oracle = new Oracle(problem);
            Arrays.fill(status, Status.MISSES_TARGET);
            for (int[] policy : oracle.allPolicies()) {
                BigFraction[][] moments = oracle.moments(policy, ORDER);
                boolean[] finite = oracle.finite(policy);
                for (int state = 0; state <= STATES; state++) {
                    if (finite[state] && (best[state] == null || isBetter(moments, best[state], state))) {
                        best[state] = moments;
                        status[state] = Status.FINITE;
                    }
                }
            }
            if (!problem.isDiscounted()) {
                oracle.allPolicies().forEach(this::markUnbounded);
            }
        }

        private boolean isBetter(BigFraction[][] moments, BigFraction[][] other, int state) {
            for (int k = 1; k <= ORDER; k++) {
                int comparison = Oracle.compare(moments[k][state], other[k][state]);
                if (comparison != 0) {
                    return comparison > 0 == (problem.direction() == Direction.MAX && k % 2 == 1);
                }
            }
            return false;
        }

        /** Unbounded: without ever risking a state that misses the target, the policy can get to a paying cycle. */
        private void markUnbounded(int[] policy) {
            boolean[][] reach = oracle.reach(policy);
            for (int home = 0; home < STATES; home++) {
                int at = home;
                boolean recurrent = policy[home] >= 0
                        && IntStream.rangeClosed(0, STATES).allMatch(t -> !reach[at][t] || reach[t][at]);
                if (recurrent && oracle.gainOfCycle(policy, home) == (problem.direction() == Direction.MAX ? 1 : -1)) {
                    for (int state = 0; state < STATES; state++) {
                        int from = state;
                        if (reach[state][home]
                                && IntStream.rangeClosed(0, STATES).allMatch(t -> !reach[from][t] || best[t] != null)) {
                            status[state] = Status.UNBOUNDED;
                        }
                    }
                }
            }
        }

        /** Definition 2.5: the actions that attain the optimal moments, up to the order, when the optimum follows. */
        List<Integer> optimalChoices(int state, int order) {
            List<Integer> choices = new ArrayList<>();
            for (int choice = problem.model().firstChoice(state);
                    choice < problem.model().firstChoice(state + 1);
                    choice++) {
                int candidate = choice;
                boolean safe = Arrays.stream(oracle.branches(choice))
                        .allMatch(b -> best[problem.model().successor(b)] != null);
                if (safe
                        && IntStream.rangeClosed(1, order)
                                .allMatch(k -> Oracle.compare(backUp(candidate, k), best[state][k][state]) == 0)) {
                    choices.add(choice);
                }
            }
            return choices;
        }

        private BigFraction backUp(int choice, int k) {
            BigFraction sum = BigFraction.ZERO;
            for (int branch : oracle.branches(choice)) {
                int next = problem.model().successor(branch);
                for (int j = 0, binomial = 1; j <= k; binomial = binomial * (k - j) / (j + 1), j++) {
                    BigFraction term = oracle.reward(branch)
                            .pow(k - j)
                            .multiply(Oracle.fraction(problem.discount()).pow(j))
                            .multiply(best[next][j][next]);
                    sum = sum.add(term.multiply(binomial)
                            .multiply(Oracle.fraction(problem.model().probability(branch))));
                }
            }
            return sum;
        }
    }
}
