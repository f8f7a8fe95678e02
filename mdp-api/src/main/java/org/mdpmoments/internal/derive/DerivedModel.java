package org.mdpmoments.internal.derive;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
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
import org.mdpmoments.numerics.store.IntList;

/** Builds a model, state by state, out of the choices of another, and remembers where each came from. */
public final class DerivedModel {
    private final Problem source;
    private final Model original;
    private final @Nullable RewardStructure reward;
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int structure = builder.addRewardStructure("reward");
    private final int[] weightIndices; // by the original's index; -1 until registered
    private final int[] rewardIndices; // likewise
    private final IntList origins = new IntList(); // by new choice

    /** The copied choices pay the problem's reward. */
    public DerivedModel(Problem source) {
        this(source, source.reward());
    }

    /** Without a reward, the copied choices pay nothing and take one step. */
    public DerivedModel(Problem source, @Nullable RewardStructure reward) {
        this.source = source;
        original = source.model();
        this.reward = reward;
        weightIndices = new int[original.probabilityPool().size()];
        rewardIndices = new int[reward == null ? 0 : reward.pool().size()];
        Arrays.fill(weightIndices, -1);
        Arrays.fill(rewardIndices, -1);
    }

    /** Copies a choice, with each successor put in its new place. */
    public void copy(int choice, IntUnaryOperator place) {
        copy(choice, place, next -> Rational.ONE);
    }

    /** The same, with the chance of each successor multiplied by a factor; the chances must still sum to 1. */
    public void copy(int choice, IntUnaryOperator place, IntFunction<Rational> factor) {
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
    public void addJump(int next, Rational pay) {
        int branch = builder.addBranch(next, builder.weightIndex(Rational.ONE));
        builder.setReward(structure, branch, builder.rewardIndex(Reward.of(pay)));
        builder.endChoice(IndexedModelBuilder.NO_ACTION);
        origins.add(Derivation.NONE);
    }

    public void endState() {
        builder.endState();
    }

    /** Finishes the model, as an undiscounted problem whose targets are its states without a choice. */
    public Derivation finish(IntUnaryOperator places, StateNames names) {
        Map<Integer, Rational> start = new TreeMap<>();
        source.start().forEach((state, weight) -> start.merge(places.applyAsInt(state), weight, Rational::add));
        Problem derived = Problem.of(builder.build(names)).withStart(start).withDirection(source.direction());
        return new Derivation(source, derived, places, origins::get);
    }

    /** Finishes a model on the source's states, with its targets and its discount. */
    public Derivation onSameStates(Map<Integer, Rational> start) {
        Derivation copy = finish(state -> state, original::stateName);
        Problem plain = copy.derived().withTarget(source.target()).withStart(start);
        return copy.asking(
                original.isContinuousTime()
                        ? plain.withDiscountRate(source.discountRate())
                        : plain.withDiscount(source.discount()));
    }
}
