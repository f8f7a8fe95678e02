package org.mdpmoments.distribution.reach;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.model.StateNames;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;

/** Builds a model, state by state, out of the choices of another, and remembers where each came from. */
final class DerivedModel {
    private final Model original;
    private final @Nullable RewardStructure reward;
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int structure = builder.addRewardStructure("reward");
    private final int[] weightIndices; // by the original's index; -1 until registered
    private final int[] rewardIndices; // likewise
    private final IntList origins = new IntList(); // by new choice

    /** Without a reward, the copied choices pay nothing and take one step. */
    DerivedModel(Model original, @Nullable RewardStructure reward) {
        this.original = original;
        this.reward = reward;
        weightIndices = new int[original.probabilityPool().size()];
        rewardIndices = new int[reward == null ? 0 : reward.pool().size()];
        Arrays.fill(weightIndices, -1);
        Arrays.fill(rewardIndices, -1);
    }

    /** Copies a choice, with each successor put in its new place. */
    void copy(int choice, IntUnaryOperator place) {
        copy(choice, place, next -> Rational.ONE);
    }

    /** The same, with the chance of each successor multiplied by a factor; the chances must still sum to 1. */
    void copy(int choice, IntUnaryOperator place, IntFunction<Rational> factor) {
        for (int branch = original.firstBranch(choice); branch < original.firstBranch(choice + 1); branch++) {
            int next = original.successor(branch);
            Rational scale = factor.apply(next);
            if (!scale.isZero()) {
                pay(builder.addBranch(place.applyAsInt(next), weightIndex(branch, scale)), branch);
            }
        }
        int copy = builder.endChoice(IndexedModelBuilder.NO_ACTION);
        if (reward != null && original.isContinuousTime()) {
            // Time stays continuous even if only choices of length 1 are copied.
            builder.setHoldingTime(copy, original.holdingTimePool().get(1));
            builder.setHoldingTime(copy, original.holdingTime(choice));
        }
        origins.add(choice);
    }

    private int weightIndex(int branch, Rational scale) {
        if (!scale.isOne()) {
            return builder.weightIndex(original.probability(branch).multiply(scale));
        }
        int index = original.probabilityIndex(branch);
        if (weightIndices[index] < 0) {
            weightIndices[index] = builder.weightIndex(original.probability(branch));
        }
        return weightIndices[index];
    }

    private void pay(int copy, int branch) {
        if (reward != null) {
            int index = reward.rewardIndex(branch);
            if (rewardIndices[index] < 0) {
                rewardIndices[index] = builder.rewardIndex(reward.reward(branch));
            }
            builder.setReward(structure, copy, rewardIndices[index]);
        }
    }

    /** Adds a choice of its own that goes straight to a state. */
    void addJump(int next, Rational pay) {
        int branch = builder.addBranch(next, builder.weightIndex(Rational.ONE));
        builder.setReward(structure, branch, builder.rewardIndex(Reward.of(pay)));
        builder.endChoice(IndexedModelBuilder.NO_ACTION);
        origins.add(StationaryPolicy.NONE);
    }

    void endState() {
        builder.endState();
    }

    /** Finishes the model. The targets are its states without a choice. */
    Problem problem(Map<Integer, Rational> start, StateNames names) {
        return Problem.of(builder.build(names)).withStart(start);
    }

    /** The choice that was copied; {@link StationaryPolicy#NONE} for a jump, and for that value itself. */
    int origin(int choice) {
        return choice == StationaryPolicy.NONE ? choice : origins.get(choice);
    }
}
