package org.mdpmoments.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** Independent truth for small models: dense elimination in another library's fractions. */
final class Oracle {
    private final Problem problem;
    private final Model model;
    private final int size;

    Oracle(Problem problem) {
        this.problem = problem;
        model = problem.model();
        size = model.stateCount();
    }

    static BigFraction fraction(Rational value) {
        return BigFraction.of(value.numerator(), value.denominator());
    }

    static int compare(BigFraction a, BigFraction b) {
        return a.subtract(b).signum();
    }

    /** Every deterministic stationary policy, with -1 in targets and deadlocks. */
    List<int[]> allPolicies() {
        List<int[]> policies = new ArrayList<>();
        int[] first = new int[size];
        Arrays.setAll(first, s -> problem.isTarget(s) || model.choiceCount(s) == 0 ? -1 : model.firstChoice(s));
        policies.add(first);
        for (int state = 0; state < size; state++) {
            for (int[] policy : first[state] < 0 ? List.<int[]>of() : List.copyOf(policies)) {
                for (int choice = first[state] + 1; choice < model.firstChoice(state + 1); choice++) {
                    int[] other = policy.clone();
                    other[state] = choice;
                    policies.add(other);
                }
            }
        }
        return policies;
    }

    /** Which states each state can reach under the policy, itself included. */
    boolean[][] reach(int[] policy) {
        boolean[][] reach = new boolean[size][size];
        for (int s = 0; s < size; s++) {
            reach[s][s] = true;
            for (int branch : branches(policy[s])) {
                reach[s][model.successor(branch)] = true;
            }
        }
        for (int via = 0; via < size; via++) {
            for (int s = 0; s < size; s++) {
                for (int t = 0; t < size; t++) {
                    reach[s][t] |= reach[s][via] && reach[via][t];
                }
            }
        }
        return reach;
    }

    int[] branches(int choice) {
        return choice < 0
                ? new int[0]
                : IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1))
                        .toArray();
    }

    boolean[] mayReachTarget(int[] policy) {
        boolean[][] reach = reach(policy);
        boolean[] may = new boolean[size];
        for (int s = 0; s < size; s++) {
            for (int t = 0; t < size; t++) {
                may[s] |= reach[s][t] && problem.isTarget(t);
            }
        }
        return may;
    }

    /** The states whose return has moments under the policy. */
    boolean[] finite(int[] policy) {
        boolean[] may = mayReachTarget(policy);
        if (problem.givenReached()) {
            return may;
        }
        boolean[][] reach = reach(policy);
        boolean[] sure = new boolean[size];
        Arrays.fill(sure, true);
        for (int s = 0; s < size && !problem.isDiscounted(); s++) {
            for (int t = 0; t < size; t++) {
                sure[s] &= !reach[s][t] || may[t];
            }
        }
        return sure;
    }

    static Rational rational(BigFraction value) {
        return Rational.of(value.getNumerator(), value.getDenominator());
    }

    /** E[X^power] for the branch's reward. */
    BigFraction reward(int branch, int power) {
        return fraction(problem.reward().reward(branch).lump().moments(power).get(power));
    }

    /** E[R^k; the run counts] by order from 0 and by state; 0 for the states that have no moments. */
    BigFraction[][] moments(int[] policy, int order) {
        boolean[] finite = finite(policy);
        BigFraction discount = fraction(problem.discount());
        BigFraction[][] moments = new BigFraction[order + 1][];
        for (int k = 0; k <= order; k++) {
            BigFraction[][] system = identity();
            for (int s = 0; s < size; s++) {
                if (finite[s] && policy[s] < 0) {
                    system[s][size] = k == 0 ? BigFraction.ONE : BigFraction.ZERO;
                } else if (finite[s] && k == 0 && !problem.givenReached()) {
                    system[s][size] = BigFraction.ONE;
                } else if (finite[s]) {
                    for (int branch : branches(policy[s])) {
                        int t = model.successor(branch);
                        BigFraction p = fraction(model.probability(branch));
                        system[s][t] = system[s][t].subtract(p.multiply(discount.pow(k)));
                        long binomial = 1;
                        for (int j = 0; j < k; binomial = binomial * (k - j) / (j + 1), j++) {
                            BigFraction term = reward(branch, k - j)
                                    .multiply(discount.pow(j))
                                    .multiply(moments[j][t]);
                            system[s][size] =
                                    system[s][size].add(p.multiply(binomial).multiply(term));
                        }
                    }
                }
            }
            moments[k] = solve(system);
        }
        return moments;
    }

    /** The sign of the mean reward of a return trip to a state that the policy always comes back to. */
    int gainOfCycle(int[] policy, int home) {
        boolean[] inCycle = reach(policy)[home];
        BigFraction[][] system = identity();
        for (int s = 0; s < size; s++) {
            for (int branch : branches(inCycle[s] ? policy[s] : -1)) {
                BigFraction p = fraction(model.probability(branch));
                system[s][size] = system[s][size].add(p.multiply(reward(branch, 1)));
                if (model.successor(branch) != home) {
                    system[s][model.successor(branch)] = system[s][model.successor(branch)].subtract(p);
                }
            }
        }
        return solve(system)[home].signum();
    }

    private BigFraction[][] identity() {
        BigFraction[][] system = new BigFraction[size][size + 1];
        for (int s = 0; s < size; s++) {
            Arrays.fill(system[s], BigFraction.ZERO);
            system[s][s] = BigFraction.ONE;
        }
        return system;
    }

    private BigFraction[] solve(BigFraction[][] system) {
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                if (row != pivot && system[row][pivot].signum() != 0) {
                    BigFraction factor = system[row][pivot].divide(system[pivot][pivot]);
                    for (int column = pivot; column <= size; column++) {
                        system[row][column] = system[row][column].subtract(factor.multiply(system[pivot][column]));
                    }
                }
            }
        }
        BigFraction[] solution = new BigFraction[size];
        Arrays.setAll(solution, s -> system[s][size].divide(system[s][s]));
        return solution;
    }
}
