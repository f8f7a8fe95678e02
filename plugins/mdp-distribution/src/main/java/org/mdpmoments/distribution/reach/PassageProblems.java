package org.mdpmoments.distribution.reach;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.spi.PassageModel;

/** Turns what the solver works on back into a problem. */
public final class PassageProblems {
    private PassageProblems() {}

    /** The same states and choices, where every branch pays the mean of its reward. */
    public static Problem of(PassageModel passage, String rewardName) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int structure = builder.addRewardStructure(rewardName);
        int[] weights = passage.probabilityPool().stream()
                .mapToInt(builder::weightIndex)
                .toArray();
        int[] rewards = new int[passage.rewardCount()];
        Arrays.setAll(
                rewards,
                law -> builder.rewardIndex(
                        Reward.of(passage.rewardMoments(law, 1).get(1))));
        for (int state = 0; state < passage.stateCount(); state++) {
            for (int choice = passage.firstChoice(state); choice < passage.firstChoice(state + 1); choice++) {
                for (int branch = passage.firstBranch(choice); branch < passage.firstBranch(choice + 1); branch++) {
                    int added = builder.addBranch(passage.successor(branch), weights[passage.probabilityIndex(branch)]);
                    builder.setReward(structure, added, rewards[passage.rewardIndex(branch)]);
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.addInitialState(passage.start());
        BitSet target = new BitSet();
        target.set(PassageModel.TARGET);
        return Problem.of(builder.build()).withTarget(target);
    }
}
