package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.Pool;
import org.mdpmoments.spi.PassageModel;

/** A {@link SparseMdp} whose labels are the laws of the one-step rewards, with a start and a discount. */
public final class FlatPassageModel extends SparseMdp implements PassageModel {
    private final BitSet lost = new BitSet();
    private final List<StepReward> rewards;
    private final Discounting discounting;
    private final int start;

    FlatPassageModel(SparseMdp rows, int start, List<StepReward> rewards, Discounting discounting) {
        super(rows);
        this.start = start;
        this.rewards = rewards;
        this.discounting = discounting;
    }

    /** A builder that already holds the target. */
    static Builder afterTarget() {
        Builder rows = new Builder();
        rows.endState();
        return rows;
    }

    /** The same with room for exactly so many more states, and their choices and branches, which spares a copy. */
    static Builder afterTarget(int states, int choices, int branches) {
        Builder rows = new Builder(1 + states, choices, branches);
        rows.endState();
        return rows;
    }

    /** The same transitions, where each choice pays a constant whose expected worth at its start is the given one. */
    public FlatPassageModel withMeanRewards(Rational[] means) {
        int[] indices = new int[branchCount()];
        Pool<StepReward> laws = new Pool<>();
        for (int choice = 0; choice < means.length; choice++) {
            Distribution time = rewards.get(label[firstBranch[choice]]).holdingTime();
            Rational worth = !discountsByTime()
                    ? Rational.ONE
                    : discounting
                            .weights(new StepReward(Reward.of(Rational.ONE), time), 1)
                            .get(0);
            int index = laws.indexOf(new StepReward(Reward.of(means[choice].divide(worth)), time));
            Arrays.fill(indices, firstBranch[choice], firstBranch[choice + 1], index);
        }
        return new FlatPassageModel(withLabels(indices), start, laws.toList(), discounting);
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
        int states = 0;
        int branches = 0;
        for (int state = kept.nextSetBit(1); state >= 0; state = kept.nextSetBit(state + 1)) {
            renumbering[state] = ++states;
            branches += firstBranch[chosen[state] + 1] - firstBranch[chosen[state]];
        }
        Subset<Rational> usedProbabilities = new Subset<>(probabilities);
        Subset<StepReward> usedRewards = new Subset<>(rewards);
        Builder rows = afterTarget(states, states, branches);
        BitSet lostBranches = new BitSet();
        for (int state = kept.nextSetBit(1); state >= 0; state = kept.nextSetBit(state + 1)) {
            for (int branch = firstBranch[chosen[state]]; branch < firstBranch[chosen[state] + 1]; branch++) {
                int next = renumbering[successor[branch]];
                if (next == TARGET && successor[branch] != TARGET) {
                    lostBranches.set(rows.branchCount());
                }
                rows.addBranch(
                        next, usedProbabilities.indexOf(probabilityIndex[branch]), usedRewards.indexOf(label[branch]));
            }
            rows.endChoice();
            rows.endState();
        }
        FlatPassageModel chain = new FlatPassageModel(
                rows.build(usedProbabilities.used), renumbering[start], usedRewards.used, discounting);
        chain.lost.or(lostBranches);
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
    public int start() {
        return start;
    }

    @Override
    public List<Rational> probabilityPool() {
        return Collections.unmodifiableList(probabilities);
    }

    @Override
    public int rewardIndex(int branch) {
        return label[branch];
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
