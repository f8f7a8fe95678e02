package org.mdpmoments.frontier.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.frontier.search.Estimator.Gradient;
import org.mdpmoments.frontier.space.ReducedMdp;

/**
 * The changes to a policy that, to first order, cut the most variance while moving the mean by no less than a given
 * amount. That is a multiple-choice knapsack, and it is relaxed: a price of the mean is found by bisection.
 */
final class KnapsackStep {
    private static final int BISECTIONS = 24;
    private static final double PRICE_RANGE = 1e30;

    private final ReducedMdp mdp;
    private final int[] current;
    private final Gradient gradient;
    private final int[] movable;
    private final double price;
    private final int[] wanted;
    private final int[] changes; // states, by falling gain

    /** The scale is a typical price: the variance that one unit of mean is worth. */
    KnapsackStep(ReducedMdp mdp, int[] current, Gradient gradient, double meanChange, double scale) {
        this.mdp = mdp;
        this.current = current;
        this.gradient = gradient;
        movable = IntStream.range(1, mdp.start())
                .filter(state -> mdp.choiceCount(state) > 1)
                .toArray();
        double typical = scale > 0 ? scale : 1;
        wanted = current.clone();
        if (choose(0, wanted) >= meanChange) {
            price = 0;
        } else {
            int[] cheap = current.clone();
            double low = typical / PRICE_RANGE;
            double high = typical * PRICE_RANGE;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = Math.sqrt(low) * Math.sqrt(high);
                if (choose(middle, cheap) >= meanChange) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            price = high;
            choose(low, cheap);
            fill(cheap, choose(high, wanted) - meanChange);
        }
        changes = Arrays.stream(movable)
                .filter(state -> wanted[state] != current[state])
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -gain(wanted[state], price)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** About the number of operations that making a plan takes. */
    static long cost(ReducedMdp mdp) {
        return (long) BISECTIONS * mdp.choiceCount();
    }

    private double gain(int choice, double atPrice) {
        return atPrice * gradient.mean()[choice] - gradient.variance()[choice];
    }

    /** Picks the best choice of each state at a price, and returns the change of the mean. */
    private double choose(double atPrice, int[] choices) {
        Interruption.check();
        double change = 0;
        for (int state : movable) {
            int best = current[state];
            double most = 0;
            for (int choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
                if (gain(choice, atPrice) > most) {
                    most = gain(choice, atPrice);
                    best = choice;
                }
            }
            choices[state] = best;
            change += gradient.mean()[best];
        }
        return change;
    }

    /** Many states may switch at the very same price, so as many of them do as the mean allows. */
    private void fill(int[] cheap, double slack) {
        double left = slack;
        for (int state : movable) {
            double cost = gradient.mean()[wanted[state]] - gradient.mean()[cheap[state]];
            if (cost <= left) {
                left -= cost;
                wanted[state] = cheap[state];
            }
        }
    }

    double price() {
        return price;
    }

    int size() {
        return changes.length;
    }

    /** The policy with the changes that make up this share of the gain, the largest first; at least one. */
    int[] apply(double share) {
        double left = share
                * Arrays.stream(changes)
                        .mapToDouble(state -> gain(wanted[state], price))
                        .sum();
        int[] choices = current.clone();
        for (int i = 0; i < changes.length && (i == 0 || share == 1 || left > 0); i++) {
            choices[changes[i]] = wanted[changes[i]];
            left -= gain(wanted[changes[i]], price);
        }
        return choices;
    }
}
