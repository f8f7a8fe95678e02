package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.Pool;
import org.mdpmoments.spi.PassageModel;

/** The arrays behind a {@link PassageModel}. They are filled once, in order, and then only read. */
public final class FlatPassageModel implements PassageModel {
    private final int[] firstChoice; // states + 1
    private final int[] firstBranch; // choices + 1
    private final int[] successor; // branches
    private final int[] probabilityIndex; // branches
    private final int[] rewardIndex; // branches
    private final BitSet lost = new BitSet();
    private final List<Rational> probabilities;
    private final List<StepReward> rewards;
    private final Discounting discounting;
    private final int start;
    private int statesFilled = 1;
    private int choicesFilled;
    private int branchesFilled;

    /** The sizes of a model; the states include the target. */
    record Size(int states, int choices, int branches) {}

    FlatPassageModel(
            Size size, int start, List<Rational> probabilities, List<StepReward> rewards, Discounting discounting) {
        firstChoice = new int[size.states + 1];
        firstBranch = new int[size.choices + 1];
        successor = new int[size.branches];
        probabilityIndex = new int[size.branches];
        rewardIndex = new int[size.branches];
        this.start = start;
        this.probabilities = probabilities;
        this.rewards = rewards;
        this.discounting = discounting;
    }

    private FlatPassageModel(FlatPassageModel other, int[] rewardIndex, List<StepReward> rewards) {
        firstChoice = other.firstChoice;
        firstBranch = other.firstBranch;
        successor = other.successor;
        probabilityIndex = other.probabilityIndex;
        probabilities = other.probabilities;
        discounting = other.discounting;
        start = other.start;
        this.rewardIndex = rewardIndex;
        this.rewards = rewards;
    }

    /** The same transitions, where each choice pays a constant whose expected worth at its start is the given one. */
    public FlatPassageModel withMeanRewards(Rational[] means) {
        int[] indices = new int[branchCount()];
        Pool<StepReward> laws = new Pool<>();
        for (int choice = 0; choice < means.length; choice++) {
            Distribution time = rewards.get(rewardIndex[firstBranch[choice]]).holdingTime();
            Rational worth = !discountsByTime()
                    ? Rational.ONE
                    : discounting
                            .weights(new StepReward(Reward.of(Rational.ONE), time), 1)
                            .get(0);
            int index = laws.indexOf(new StepReward(Reward.of(means[choice].divide(worth)), time));
            Arrays.fill(indices, firstBranch[choice], firstBranch[choice + 1], index);
        }
        return new FlatPassageModel(this, indices, laws.toList());
    }

    void addBranch(int next, int probability, int reward) {
        successor[branchesFilled] = next;
        probabilityIndex[branchesFilled] = probability;
        rewardIndex[branchesFilled++] = reward;
    }

    void endChoice() {
        firstBranch[++choicesFilled] = branchesFilled;
    }

    void endState() {
        firstChoice[++statesFilled] = choicesFilled;
    }

    /**
     * The chain that a policy makes on some of the states, which keep their relative order. A branch to a state that is
     * left out becomes a lost one.
     *
     * @param kept the states to keep, besides the target
     * @param chosen the choice of each of them
     * @param renumbering receives the new number of each kept state; the other entries are 0 and stay so
     */
    public FlatPassageModel chain(BitSet kept, int[] chosen, int[] renumbering) {
        int states = 1;
        int branches = 0;
        for (int state = kept.nextSetBit(1); state >= 0; state = kept.nextSetBit(state + 1)) {
            renumbering[state] = states++;
            branches += firstBranch[chosen[state] + 1] - firstBranch[chosen[state]];
        }
        Subset<Rational> usedProbabilities = new Subset<>(probabilities);
        Subset<StepReward> usedRewards = new Subset<>(rewards);
        FlatPassageModel chain = new FlatPassageModel(
                new Size(states, states - 1, branches),
                renumbering[start],
                usedProbabilities.used,
                usedRewards.used,
                discounting);
        for (int state = kept.nextSetBit(1); state >= 0; state = kept.nextSetBit(state + 1)) {
            for (int branch = firstBranch[chosen[state]]; branch < firstBranch[chosen[state] + 1]; branch++) {
                int next = renumbering[successor[branch]];
                if (next == TARGET && successor[branch] != TARGET) {
                    chain.lost.set(chain.branchesFilled);
                }
                chain.addBranch(
                        next,
                        usedProbabilities.indexOf(probabilityIndex[branch]),
                        usedRewards.indexOf(rewardIndex[branch]));
            }
            chain.endChoice();
            chain.endState();
        }
        return chain;
    }

    /** The entries of a pool that are asked for, so that evaluators do no work for the rest. */
    private static final class Subset<T> {
        final List<T> used = new ArrayList<>();
        private final List<T> all;
        private final int[] positions;

        Subset(List<T> all) {
            this.all = all;
            positions = new int[all.size()];
            Arrays.fill(positions, -1);
        }

        int indexOf(int index) {
            if (positions[index] < 0) {
                positions[index] = used.size();
                used.add(all.get(index));
            }
            return positions[index];
        }
    }

    @Override
    public Digraph graph() {
        return graphOf(stateCount(), firstChoice, firstBranch, successor);
    }

    /** The graph of any model in flat arrays, edge by branch. It shares the successors. */
    public static Digraph graphOf(int states, int[] firstChoice, int[] firstBranch, int[] successor) {
        int[] firstEdge = new int[firstChoice.length];
        for (int state = 0; state < firstEdge.length; state++) {
            firstEdge[state] = firstBranch[firstChoice[state]];
        }
        return new Digraph(states, firstEdge, successor);
    }

    public int choiceCount() {
        return firstBranch.length - 1;
    }

    public int branchCount() {
        return successor.length;
    }

    @Override
    public int stateCount() {
        return firstChoice.length - 1;
    }

    @Override
    public int start() {
        return start;
    }

    @Override
    public int firstChoice(int state) {
        return firstChoice[state];
    }

    @Override
    public int firstBranch(int choice) {
        return firstBranch[choice];
    }

    @Override
    public int successor(int branch) {
        return successor[branch];
    }

    @Override
    public int probabilityIndex(int branch) {
        return probabilityIndex[branch];
    }

    @Override
    public Rational probability(int branch) {
        return probabilities.get(probabilityIndex[branch]);
    }

    @Override
    public List<Rational> probabilityPool() {
        return Collections.unmodifiableList(probabilities);
    }

    @Override
    public int rewardIndex(int branch) {
        return rewardIndex[branch];
    }

    @Override
    public int rewardCount() {
        return rewards.size();
    }

    @Override
    public List<Rational> rewardMoments(int index, int order) {
        return rewards.get(index).moments(order);
    }

    @Override
    public boolean isConstantReward(int index) {
        return rewards.get(index).isConstant();
    }

    @Override
    public Rational discount() {
        return discounting.factor();
    }

    @Override
    public boolean discountsByTime() {
        return !discounting.rate().isZero();
    }

    @Override
    public List<Rational> recursionWeights(int index, int order) {
        return discountsByTime()
                ? discounting.weights(rewards.get(index), order)
                : PassageModel.super.recursionWeights(index, order);
    }

    @Override
    public boolean hasLostBranches() {
        return !lost.isEmpty();
    }

    @Override
    public boolean isLost(int branch) {
        return lost.get(branch);
    }
}
