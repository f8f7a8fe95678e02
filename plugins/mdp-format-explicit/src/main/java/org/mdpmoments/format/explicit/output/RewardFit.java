package org.mdpmoments.format.explicit.output;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;

/** Whether a format can hold a reward structure without changing the distribution of the return, and how. */
final class RewardFit {
    /** The coarsest thing that the lump sums depend on. */
    enum Level {
        STATE,
        CHOICE,
        BRANCH
    }

    private static final int RANDOM = -1;

    final RewardStructure structure;
    Level level;

    /** Why the format cannot hold the structure; empty if it can. */
    String obstacle = "";

    private final Model model;
    private final OutputFormat format;
    private final int[] lumps; // by position in the pool: the index of a number
    private final int[] rates;

    RewardFit(Model model, RewardStructure structure, OutputFormat format, ToIntFunction<Rational> numberIndex) {
        this.model = model;
        this.structure = structure;
        this.format = format;
        boolean continuous = model.isContinuousTime();
        level = continuous ? Level.CHOICE : Level.STATE;
        lumps = new int[structure.pool().size()];
        rates = new int[lumps.length];
        for (int i = 0; i < lumps.length; i++) {
            Reward reward = structure.pool().get(i);
            lumps[i] = reward.lump()
                    .sureValue()
                    .map(lump -> numberIndex.applyAsInt(continuous ? lump : lump.add(reward.rate())))
                    .orElse(RANDOM);
            rates[i] = continuous ? numberIndex.applyAsInt(reward.rate()) : 0;
        }
        int[] lastBranchTo = new int[model.stateCount()];
        Arrays.fill(lastBranchTo, -1);
        for (int state = 0; state < model.stateCount() && obstacle.isEmpty(); state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                examine(state, choice, lastBranchTo);
            }
        }
    }

    int lump(int branch) {
        return lumps[structure.rewardIndex(branch)];
    }

    int rate(int branch) {
        return rates[structure.rewardIndex(branch)];
    }

    private void examine(int state, int choice, int[] lastBranchTo) {
        int first = model.firstBranch(choice);
        if (level == Level.STATE && lump(first) != lump(model.firstBranch(model.firstChoice(state)))) {
            level = Level.CHOICE;
        }
        for (int branch = first; branch < model.firstBranch(choice + 1); branch++) {
            int parallel = lastBranchTo[model.successor(branch)];
            lastBranchTo[model.successor(branch)] = branch;
            if (lump(branch) == RANDOM) {
                refuse(state, "is random");
            } else if (rate(branch) != rate(first)
                    && model.holdingTime(choice).exponentialRate().isPresent()) {
                refuse(state, "accrues at a rate that depends on the outcome");
            } else if (lump(branch) != lump(first) && !format.has(OutputFormat.Ability.BRANCH_REWARDS)) {
                refuse(state, "differs between the outcomes of one choice");
            } else if (parallel >= first
                    && lump(parallel) != lump(branch)
                    && !format.has(OutputFormat.Ability.PARALLEL_BRANCHES)) {
                refuse(state, "differs between two outcomes that lead to the same state");
            } else if (lump(branch) != lump(first)) {
                level = Level.BRANCH;
            }
        }
    }

    private void refuse(int state, String cause) {
        if (obstacle.isEmpty()) {
            obstacle = "the reward '" + structure.name() + "' " + cause + " (in state " + model.stateName(state)
                    + "), which " + format.name() + " cannot hold";
        }
    }
}
