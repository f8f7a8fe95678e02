package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;

/** A finite problem for the event loop. A problem cannot be serialised, so this runs on threads only. */
final class FiniteDynamics implements Dynamics<Integer> {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial")
    private final Problem problem;

    private final BitSet hopeful;
    private final int[] starts;
    private final long[] startTable;

    FiniteDynamics(Problem problem) {
        this.problem = problem;
        Model model = problem.model();
        hopeful = Graphs.canReach(
                problem.target(),
                model.stateCount(),
                state -> model.firstBranch(model.firstChoice(state)),
                model::successor);
        starts = problem.start().keySet().stream().mapToInt(Integer::intValue).toArray();
        startTable = AliasTable.of(problem.start().values().stream()
                .mapToDouble(Rational::doubleValue)
                .toArray());
    }

    @Override
    public Integer start(long randomBits) {
        return starts[AliasTable.pick(startTable, randomBits)];
    }

    @Override
    public boolean isTarget(Integer state) {
        return problem.isTarget(state);
    }

    @Override
    public List<Action<Integer>> actions(Integer state) {
        Model model = problem.model();
        RewardStructure rewards = problem.reward();
        List<Action<Integer>> actions = new ArrayList<>();
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            List<Outcome<Integer>> outcomes = new ArrayList<>();
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                outcomes.add(new Outcome<>(model.successor(branch), model.probability(branch), rewards.reward(branch)));
            }
            actions.add(new Action<>(model.actionName(state, choice), outcomes, model.holdingTime(choice)));
        }
        return actions;
    }

    @Override
    public boolean isHopeless(Integer state, int effort) {
        return !hopeful.get(state);
    }

    /** Only a discount needs them, so time is discrete. */
    @Override
    public DoubleSummaryStatistics paymentSizes() {
        return problem.reward().pool().stream()
                .filter(reward -> problem.isDiscounted() && !(reward.lump() instanceof Distribution.ByMoments))
                .mapToDouble(reward -> Payment.of(reward, new Distribution.Constant(Rational.ONE))
                        .size())
                .filter(size -> size > 0)
                .summaryStatistics();
    }

    @Override
    public String name(Integer state) {
        return problem.model().stateName(state);
    }
}
