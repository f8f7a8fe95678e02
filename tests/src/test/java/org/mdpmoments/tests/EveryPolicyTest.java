package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdpmoments.Rational;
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
        BestOfAllPolicies truth = new BestOfAllPolicies(problem, ORDER);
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
                    assertMoments(solution.moments(state).orElseThrow(), truth.moments[state], state);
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
                    assertEncloses(result.reachProbability().orElseThrow(), Oracle.rational(moments[0][0]));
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

    private static void assertMoments(Moments moments, BigFraction[][] truth, int state) {
        BigFraction mean = truth[1][state].divide(truth[0][state]);
        for (int k = 1; k <= ORDER; k++) {
            assertEncloses(moments.raw(k), Oracle.rational(truth[k][state].divide(truth[0][state])));
            BigFraction central = BigFraction.ZERO;
            for (int j = 0, binomial = 1; j <= k; binomial = binomial * (k - j) / (j + 1), j++) {
                central = central.add(
                        truth[j][state].multiply(mean.negate().pow(k - j)).multiply(binomial));
            }
            assertEncloses(moments.central(k), Oracle.rational(central.divide(truth[0][state])));
        }
    }
}
