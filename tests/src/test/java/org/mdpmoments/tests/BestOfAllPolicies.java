package org.mdpmoments.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Status;

/** For each state, its status and the moment table of a policy that is best there. */
final class BestOfAllPolicies {
    final Problem problem;
    final Oracle oracle;
    final Status[] status;
    final BigFraction[][][] moments;
    private final int target; // the last state
    private final int highestOrder;

    BestOfAllPolicies(Problem problem, int highestOrder) {
        this.highestOrder = highestOrder;
        target = problem.model().stateCount() - 1;
        status = new Status[target + 1];
        moments = new BigFraction[target + 1][][];
        this.problem = problem;
        oracle = new Oracle(problem);
        Arrays.fill(status, Status.MISSES_TARGET);
        for (int[] policy : oracle.allPolicies()) {
            BigFraction[][] table = oracle.moments(policy, highestOrder);
            boolean[] finite = oracle.finite(policy);
            for (int state = 0; state <= target; state++) {
                if (finite[state] && (moments[state] == null || isBetter(table, moments[state], state))) {
                    moments[state] = table;
                    status[state] = Status.FINITE;
                }
            }
        }
        if (!problem.isDiscounted()) {
            oracle.allPolicies().forEach(this::markUnbounded);
        }
    }

    private boolean isBetter(BigFraction[][] table, BigFraction[][] other, int state) {
        for (int k = 1; k <= highestOrder; k++) {
            int comparison = Oracle.compare(table[k][state], other[k][state]);
            if (comparison != 0) {
                return comparison > 0 == (problem.direction() == Direction.MAX && k % 2 == 1);
            }
        }
        return false;
    }

    /** Unbounded: without ever risking a state that misses the target, the policy can get to a paying cycle. */
    private void markUnbounded(int[] policy) {
        boolean[][] reach = oracle.reach(policy);
        for (int home = 0; home < target; home++) {
            int at = home;
            boolean recurrent =
                    policy[home] >= 0 && IntStream.rangeClosed(0, target).allMatch(t -> !reach[at][t] || reach[t][at]);
            if (recurrent && oracle.gainOfCycle(policy, home) == (problem.direction() == Direction.MAX ? 1 : -1)) {
                for (int state = 0; state < target; state++) {
                    int from = state;
                    if (reach[state][home]
                            && IntStream.rangeClosed(0, target).allMatch(t -> !reach[from][t] || moments[t] != null)) {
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
                    .allMatch(b -> moments[problem.model().successor(b)] != null);
            if (safe
                    && IntStream.rangeClosed(1, order)
                            .allMatch(k -> Oracle.compare(backUp(candidate, k), moments[state][k][state]) == 0)) {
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
                BigFraction term = oracle.reward(branch, k - j)
                        .multiply(Oracle.fraction(problem.discount()).pow(j))
                        .multiply(moments[next][j][next]);
                sum = sum.add(term.multiply(binomial)
                        .multiply(Oracle.fraction(problem.model().probability(branch))));
            }
        }
        return sum;
    }
}
