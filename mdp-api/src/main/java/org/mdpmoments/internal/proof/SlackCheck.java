package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.spi.PassageModel;

/**
 * The inequalities of one order. Two policies' moments differ by the expected sum of the advantages along a run, so a w
 * with w >= amount + g^k P w for every choice bounds that difference for every policy that reaches the target (Puterman,
 * Markov Decision Processes, 7.2).
 */
final class SlackCheck {
    private final PassageModel model;
    private final int order;
    private final double[] amounts;
    private final double[] probabilities;
    private final double[] discounts; // by reward, rounded up

    /** The amounts bound the advantages, by choice. */
    SlackCheck(PassageModel model, int order, double[] amounts) {
        this.model = model;
        this.order = order;
        this.amounts = amounts;
        probabilities = model.probabilityPool().stream()
                .mapToDouble(Rational::doubleValue)
                .toArray();
        discounts = new double[model.rewardCount()];
        Arrays.setAll(
                discounts,
                reward -> !model.isDiscounted()
                        ? 1
                        : Math.min(
                                1,
                                Math.nextUp(model.recursionWeights(reward, order)
                                        .get(order)
                                        .doubleValue())));
    }

    /**
     * No w allows for an amount on a cycle. But along any path in an end component that pays nothing, the advantages sum
     * to at most the spread of its states' moments, which is charged on leaving it in their place.
     *
     * @param sign that of a mean reward that gains
     */
    void chargeFreeCycles(BitSet choices, int sign, IntFunction<Moment> moments) {
        Rational[] means = new Rational[model.rewardCount()];
        Arrays.setAll(means, reward -> model.rewardMoments(reward, 1).get(1));
        double[] roughMeans =
                Arrays.stream(means).mapToDouble(Rational::doubleValue).toArray();
        if (choices.stream().allMatch(choice -> paysMoreThanItsAmount(choice, roughMeans))) {
            return;
        }
        ChoiceGraph graph = new ChoiceGraph(model);
        EndComponents free =
                EndComponents.of(graph, ChoiceGraph.filter(choices, choice -> isFree(choice, sign, means)));
        BitSet leaders = new BitSet();
        free.inner().stream()
                .filter(choice -> amounts[choice] > 0)
                .forEach(choice -> leaders.set(free.leader(graph.owner(choice))));
        leaders.stream().forEach(leader -> {
            List<Integer> members = IntStream.iterate(leader, member -> member >= 0, free::nextMember)
                    .boxed()
                    .toList();
            double highest = members.stream()
                    .mapToDouble(member -> moments.apply(member).upper())
                    .max()
                    .orElseThrow();
            double lowest = members.stream()
                    .mapToDouble(member -> moments.apply(member).lower())
                    .min()
                    .orElseThrow();
            double spread = DoubleDouble.roundedUp(members.size() == 1 ? 0 : highest - lowest, 1);
            for (int member : members) {
                for (int choice = model.firstChoice(member); choice < model.firstChoice(member + 1); choice++) {
                    amounts[choice] = free.inner().get(choice) ? 0 : Math.nextUp(amounts[choice] + spread);
                }
            }
        });
    }

    /** A rough test. Where every choice passes it, charging would gain nothing; leaving it out is never unsound. */
    private boolean paysMoreThanItsAmount(int choice, double[] means) {
        double mean = 0;
        double size = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            double term = probabilities[model.probabilityIndex(branch)] * means[model.rewardIndex(branch)];
            mean += term;
            size += Math.abs(term);
        }
        return Math.abs(mean) > 1e-9 * size + (order == 1 ? 2 * Math.max(0, amounts[choice]) : 0);
    }

    /** At order 1 a choice that is not known to lose may also pay less than nothing. */
    private boolean isFree(int choice, int sign, Rational[] means) {
        Rational mean = Rational.ZERO;
        boolean pays = false;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            Rational reward = means[model.rewardIndex(branch)];
            mean = order > 1 ? mean : mean.add(reward.multiply(model.probability(branch)));
            pays |= !reward.isZero() || !model.isConstantReward(model.rewardIndex(branch));
        }
        return order > 1 ? !pays : sign * mean.signum() <= 0 && (mean.isZero() || (amounts[choice] >= 0));
    }

    /** Whether the choice loses even if its successors gain all that they may. Its inequality then holds too. */
    boolean loses(int choice, double[] slack) {
        double toCome = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            double next = slack[model.successor(branch)];
            toCome = next == 0
                    ? toCome
                    : DoubleDouble.roundedUp(
                            toCome + Math.nextUp(probabilities[model.probabilityIndex(branch)]) * next, 3);
        }
        return toCome < -amounts[choice];
    }

    /** Whether the choice's inequality holds. It goes by differences of w, which long runs leave far below w itself. */
    boolean holds(int state, int choice, double[] slack) {
        double outflow = 0;
        double rounding = 0;
        int operations = model.firstBranch(choice + 1) - model.firstBranch(choice) + 6;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            double probability = probabilities[model.probabilityIndex(branch)];
            double discount = discounts[model.rewardIndex(branch)];
            double next = slack[model.successor(branch)];
            double kept = probability * discount * (slack[state] - next);
            double leaked = probability * (1 - discount) * slack[state];
            double underflow = probability < Double.MIN_NORMAL ? Math.max(next, slack[state]) : 0;
            outflow += kept + leaked;
            rounding += operations * 0x1p-53 * (Math.abs(kept) + leaked)
                    + (next > slack[state] ? Double.MIN_NORMAL : 0)
                    + Double.MIN_VALUE * underflow;
        }
        return slack[state] == Double.POSITIVE_INFINITY || outflow - rounding >= amounts[choice];
    }
}
