package org.mdpmoments.distribution.induction;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** The best score from each node of a large cycle, as a first-passage problem whose exits pay what they lead to. */
final class CycleLimit {
    private static final double PRECISION = 1e-11;

    private CycleLimit() {}

    /**
     * Bounds by position.
     *
     * @param exits what each branch that leaves is worth
     * @param mayStay the positions where staying for ever, which is worth 0, counts as leaving
     */
    static List<Moment> of(
            Solver solver,
            RunGraph graph,
            CycleGraph cycle,
            IntFunction<Rational> exits,
            IntPredicate mayStay,
            boolean maximise) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int structure = builder.addRewardStructure("score");
        int target = cycle.nodes.length;
        for (int position = 0; position < target; position++) {
            for (int choice = cycle.first(position); choice < cycle.end(position); choice++) {
                for (int branch = graph.firstBranch[choice]; branch < graph.firstBranch[choice + 1]; branch++) {
                    int inner = cycle.inner(branch);
                    int weight = builder.weightIndex(graph.weights.get(graph.weight[branch]));
                    Reward pays = inner < 0 ? Reward.of(exits.apply(branch)) : Reward.ZERO;
                    builder.setReward(
                            structure,
                            builder.addBranch(inner < 0 ? target : inner, weight),
                            builder.rewardIndex(pays));
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            if (mayStay.test(position)) {
                int branch = builder.addBranch(target, builder.weightIndex(Rational.ONE));
                builder.setReward(structure, branch, builder.rewardIndex(Reward.ZERO));
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.endState();
        Solution solution = solver.withOrder(1)
                .withPolicyOrder(1)
                .withPrecision(PRECISION)
                .withScope(Scope.EVERY_STATE)
                .withProgress(Progress.NONE)
                .solve(Problem.of(builder.build()).withDirection(maximise ? Direction.MAX : Direction.MIN));
        return IntStream.range(0, target)
                .mapToObj(position -> solution.moments(position).orElseThrow().mean())
                .toList();
    }
}
