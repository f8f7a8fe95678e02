package org.mdpmoments.distribution.reach;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.PassageModel;

/**
 * The chance of reaching the target within a bound, asked of the condensation of a large model. That keeps the joint law
 * of the amount and of reaching, and every layer then costs only as much as the classes do.
 */
public final class CondensedReaching {

    private CondensedReaching() {}

    /** The same question about a much smaller model, where there is one and only the start is asked for. */
    public static Optional<Problem> smaller(Solver solver, Problem problem) {
        boolean suits = solver.scope() == Scope.START
                && problem.model().branchCount() >= SizeThreshold.LEAST_BOUNDED_QUOTIENT_BRANCHES.value()
                && !problem.model().isContinuousTime()
                && problem.objective().orElse(null) instanceof PrimaryObjective.Reachability reach
                && reach.avoided().isEmpty()
                && reach.bound()
                        .filter(bound -> bound.relation().isUpperLimit()
                                && bound.value().doubleValue() >= SizeThreshold.LEAST_BOUNDED_QUOTIENT_LAYERS.value())
                        .isPresent();
        if (!suits) {
            return Optional.empty();
        }
        FlatPassageModel classes = new OrderedProblem(problem, true).model();
        if (classes.branchCount() > problem.model().branchCount() / SizeThreshold.LEAST_BOUNDED_QUOTIENT_GAIN.value()) {
            return Optional.empty();
        }
        BitSet target = new BitSet();
        target.set(PassageModel.TARGET);
        return Optional.of(Problem.of(asModel(classes, problem.reward().name()))
                .withTarget(target)
                .withDirection(problem.direction())
                .withObjective(problem.objective().orElseThrow()));
    }

    private static Model asModel(FlatPassageModel classes, String rewardName) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure(rewardName);
        int[] weights = classes.probabilityPool().stream()
                .mapToInt(builder::weightIndex)
                .toArray();
        int[] rewards = new int[classes.rewardCount()];
        Arrays.setAll(
                rewards,
                law -> builder.rewardIndex(
                        Reward.of(classes.rewardMoments(law, 1).get(1))));
        for (int state = 0; state < classes.stateCount(); state++) {
            for (int choice = classes.firstChoice(state); choice < classes.firstChoice(state + 1); choice++) {
                for (int branch = classes.firstBranch(choice); branch < classes.firstBranch(choice + 1); branch++) {
                    int added = builder.addBranch(classes.successor(branch), weights[classes.probabilityIndex(branch)]);
                    builder.setReward(0, added, rewards[classes.rewardIndex(branch)]);
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.addInitialState(classes.start());
        return builder.build();
    }
}
