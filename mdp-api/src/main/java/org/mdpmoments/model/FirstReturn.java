package org.mdpmoments.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;

/**
 * Turns a first return into a first passage by splitting states: each keeps its number, its name and its choices, and
 * every branch into it goes to a new state with no choice. So a policy means the same before and after. It copies the
 * model, in linear time.
 */
final class FirstReturn {
    final Model model;

    private final Model original;
    private final int[] split; // ascending; the i-th arrives in state original.stateCount() + i

    FirstReturn(Model original, BitSet states) {
        this.original = original;
        split = states.stream().toArray();
        for (int state : split) {
            if (original.choiceCount(state) == 0) {
                throw new InputException(OptionName.of("first-return") + ": no move is known from the start "
                        + original.stateName(state) + ", so a run cannot come back to it");
            }
        }
        model = copy();
    }

    private int arrival(int state) {
        int position = Arrays.binarySearch(split, state);
        return position < 0 ? state : original.stateCount() + position;
    }

    /** The states that a run is in when it enters one of these. */
    BitSet onArrival(BitSet states) {
        BitSet arrivals = new BitSet();
        states.stream().forEach(state -> arrivals.set(arrival(state)));
        return arrivals;
    }

    PrimaryObjective objective(PrimaryObjective objective) {
        if (objective.outlastsTargets()) {
            throw new InputException(OptionName.of("first-return") + " cannot be combined with a lower bound, under"
                    + " which a run goes on from a target anyway");
        }
        return objective.hasReturn()
                ? objective
                : new PrimaryObjective.Reachability(onArrival(objective.avoided()), objective.bound());
    }

    RewardStructure reward(RewardStructure reward) {
        return original.rewardStructures().contains(reward) ? model.rewardStructure(reward.name()) : reward;
    }

    private Model copy() {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        List<RewardStructure> rewards = original.rewardStructures();
        rewards.forEach(reward -> builder.addRewardStructure(reward.name()));
        for (int state = 0; state < original.stateCount(); state++) {
            for (int choice = original.firstChoice(state); choice < original.firstChoice(state + 1); choice++) {
                for (int branch = original.firstBranch(choice); branch < original.firstBranch(choice + 1); branch++) {
                    builder.addBranch(
                            arrival(original.successor(branch)), builder.weightIndex(original.probability(branch)));
                    for (int i = 0; i < rewards.size(); i++) {
                        builder.setReward(
                                i, branch, builder.rewardIndex(rewards.get(i).reward(branch)));
                    }
                }
                builder.endChoice(builder.actionIndex(original.actionLabel(choice)));
                builder.setHoldingTime(choice, original.holdingTime(choice));
            }
            builder.endState();
        }
        Arrays.stream(split).forEach(state -> builder.endState());
        original.initialStates().stream().forEach(builder::addInitialState);
        original.labelNames().forEach(name -> builder.addLabel(name, onArrival(original.label(name))));
        Names names = new Names(
                original, Arrays.stream(split).mapToObj(this::arrivalName).toList());
        return builder.build(original.names() instanceof Exploration.States own ? own.withCopies(split, names) : names);
    }

    private String arrivalName(int state) {
        String name = original.stateName(state) + " (again)";
        while (original.findState(name).isPresent()) {
            name += "'";
        }
        return name;
    }

    private record Names(Model original, List<String> added) implements StateNames {
        @Override
        public String name(int state) {
            return state < original.stateCount() ? original.stateName(state) : added.get(state - original.stateCount());
        }

        @Override
        public int find(String name) {
            int position = added.indexOf(name);
            return position < 0 ? original.findState(name).orElse(-1) : original.stateCount() + position;
        }
    }
}
