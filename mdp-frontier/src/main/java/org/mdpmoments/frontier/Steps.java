package org.mdpmoments.frontier;

import java.util.BitSet;
import org.mdpmoments.Rational;

/** Branches in plain doubles, numbered as in an {@link Arena}, and the one-step look-ahead on them. */
final class Steps {
    final int states;
    final int[] firstChoice; // states + 1
    final int[] firstBranch; // choices + 1
    final int[] successor; // branches
    final double[] probability; // branches
    final double[] reward; // branches: its mean
    final double[] noise; // choices: the expected variance of the branch's own reward

    private final double discount;

    /** The numbers of the branches are yet to be set. */
    Steps(int[] firstChoice, int[] firstBranch, int[] successor, Rational discount) {
        states = firstChoice.length - 1;
        this.firstChoice = firstChoice;
        this.firstBranch = firstBranch;
        this.successor = successor;
        this.discount = discount.doubleValue();
        probability = new double[successor.length];
        reward = new double[successor.length];
        noise = new double[firstChoice[states]];
    }

    static Steps of(Arena arena) {
        Steps steps = new Steps(arena.firstChoice, arena.firstBranch, arena.successor, arena.discount());
        for (int choice = 0; choice < steps.noise.length; choice++) {
            for (int branch = arena.firstBranch[choice]; branch < arena.firstBranch[choice + 1]; branch++) {
                steps.set(choice, branch, arena.probability(choice, branch).doubleValue(), arena.law(choice, branch));
            }
        }
        return steps;
    }

    void set(int choice, int branch, double chance, StepLaws.Law law) {
        probability[branch] = chance;
        reward[branch] = law.mean().doubleValue();
        noise[choice] += chance * law.variance().doubleValue();
    }

    int start() {
        return states - 1;
    }

    /** Drawing the start, which is the last choice, takes no step. */
    double discount(int choice) {
        return choice == noise.length - 1 ? 1 : discount;
    }

    boolean isDiscounted() {
        return discount < 1;
    }

    /** The mean of making the choice and then going on with these means. */
    double mean(int choice, double[] means) {
        double factor = discount(choice);
        double sum = 0;
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            sum += probability[branch] * (reward[branch] + factor * means[successor[branch]]);
        }
        return sum;
    }

    /** The second moment about a centre of making the choice and then going on with these means and variances. */
    double spread(int choice, double centre, double[] means, double[] variances) {
        double factor = discount(choice);
        double sum = noise[choice];
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            int next = successor[branch];
            double surprise = reward[branch] + factor * means[next] - centre;
            sum += probability[branch] * (surprise * surprise + factor * factor * variances[next]);
        }
        return sum;
    }

    /** Makes a policy sure to end, by giving the states that cannot end their choice under a policy that is. */
    void repair(int[] choices, int[] sure) {
        BitSet end = new BitSet();
        end.set(Arena.END);
        BitSet ending = new Predecessors(states, edges -> {
                    for (int state = 1; state < states; state++) {
                        int last = firstBranch[choices[state] + 1];
                        for (int branch = firstBranch[choices[state]]; branch < last; branch++) {
                            edges.add(state, successor[branch]);
                        }
                    }
                })
                .reaching(end);
        for (int state = ending.nextClearBit(0); state < states; state = ending.nextClearBit(state + 1)) {
            choices[state] = sure[state];
        }
    }
}
