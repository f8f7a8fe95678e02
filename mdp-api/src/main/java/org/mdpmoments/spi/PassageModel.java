package org.mdpmoments.spi;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.numerics.store.Binomials;

/**
 * A problem in the form that evaluators see: the paper's first-passage model, with one target, state 0.
 *
 * <p>States, choices and branches are numbered as in {@link org.mdpmoments.model.Model}. With discount g, the one-step
 * reward X of a branch, and V_0 = 1 (Theorem 2.1):
 *
 * <pre>V_k(s) = sum over branches of p * sum over j = 0..k of C(k, j) * g^j * E[X^(k-j)] * V_j(successor)</pre>
 */
public sealed interface PassageModel extends Transitions permits FlatPassageModel {
    /** The target. It has no choices, and the return from it is 0. */
    int TARGET = 0;

    /** The number of states, the target included. */
    @Override
    int stateCount();

    /** The state where runs begin; a start distribution is one more state, which pays nothing. */
    int start();

    /** Defined from 0 to {@link #stateCount()}, both included. */
    @Override
    int firstChoice(int state);

    /** Defined up to the number of choices, that included. */
    @Override
    int firstBranch(int choice);

    @Override
    int successor(int branch);

    /** The graph of all branches, edge by branch. Its arrays may be the model's own, and must not be changed. */
    default Digraph graph() {
        return Transitions.graphOf(this);
    }

    /** The position of the branch's probability in {@link #probabilityPool()}. */
    @Override
    int probabilityIndex(int branch);

    @Override
    List<Rational> probabilityPool();

    default Rational probability(int branch) {
        return probabilityPool().get(probabilityIndex(branch));
    }

    /** The number, below {@link #rewardCount()}, of the law of the branch's one-step reward. */
    int rewardIndex(int branch);

    int rewardCount();

    /** E[X^0] to E[X^order] for one law. They are computed on each call. */
    List<Rational> rewardMoments(int rewardIndex, int order);

    /** Whether the law takes only one value. */
    boolean isConstantReward(int rewardIndex);

    /** The discount g of every step; 1 where {@link #discountsByTime()}. */
    Rational discount();

    /**
     * Whether each step is discounted by its own random holding time, so that only {@link #recursionWeights} describes
     * it. An evaluator gets such a model only if it {@link Evaluator#supportsDiscountRate()}.
     */
    default boolean discountsByTime() {
        return false;
    }

    /** Whether there is a discount of either kind. */
    default boolean isDiscounted() {
        return discountsByTime() || !discount().isOne();
    }

    /**
     * What multiplies V_0 to V_order of the successor in the sum above, for one law: C(order, j) g^j E[X^(order - j)].
     * They are computed on each call.
     */
    default List<Rational> recursionWeights(int rewardIndex, int order) {
        List<Rational> moments = rewardMoments(rewardIndex, order);
        List<Rational> weights = new ArrayList<>(order + 1);
        for (int j = 0; j <= order; j++) {
            weights.add(Binomials.exact(order, j).multiply(discount().pow(j)).multiply(moments.get(order - j)));
        }
        return weights;
    }

    /** Whether two choices have the same branches, in any order. It says no for more than 64 branches. */
    default boolean haveSameBranches(int choice, int other) {
        int first = firstBranch(other);
        int count = firstBranch(other + 1) - first;
        if (count > Long.SIZE || count != firstBranch(choice + 1) - firstBranch(choice)) {
            return false;
        }
        long matched = 0;
        for (int branch = firstBranch(choice); branch < firstBranch(choice + 1); branch++) {
            int at = 0;
            while (at < count && ((matched >> at & 1) != 0 || !isSameBranch(branch, first + at))) {
                at++;
            }
            if (at == count) {
                return false;
            }
            matched |= 1L << at;
        }
        return true;
    }

    private boolean isSameBranch(int branch, int other) {
        return successor(branch) == successor(other)
                && probabilityIndex(branch) == probabilityIndex(other)
                && rewardIndex(branch) == rewardIndex(other);
    }

    /** Whether any branch is lost. */
    boolean hasLostBranches();

    /**
     * Whether the branch ends the run without reaching the target. Its successor is given as {@link #TARGET}, and it
     * drops out of the sum above for every k from 0, so that V_0 is the probability of reaching the target.
     */
    boolean isLost(int branch);
}
