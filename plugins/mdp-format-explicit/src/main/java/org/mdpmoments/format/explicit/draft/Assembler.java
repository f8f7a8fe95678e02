package org.mdpmoments.format.explicit.draft;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Interruption;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ProbabilitySumException;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StateNames;
import org.mdpmoments.numerics.text.NumberText;

/** Turns a draft into a model: checks the sums, removes the loops of deadlocks, and puts rewards on branches. */
final class Assembler {
    private static final int SLOTS = 1 << 12;

    private final Draft draft;
    private final List<Draft.Rewards> rewards;
    private final StateNames names;
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int[] weightIndex; // by number, plus 1
    private final int[] actionIndex;
    private final int[] recentRewards = new int[4 * SLOTS]; // state, choice and branch numbers, then their sum's index
    private final Map<Integer, Distribution> holdingTimes = new HashMap<>();
    private int overruled;

    private Assembler(Draft draft, List<Draft.Rewards> rewards) {
        this.draft = draft;
        this.rewards = rewards;
        List<String> given = draft.stateNames;
        names = given == null ? new ValuationNames(draft.valuations, draft.stateCount()) : given::get;
        weightIndex = new int[draft.numbers.size()];
        actionIndex =
                draft.actions.toList().stream().mapToInt(builder::actionIndex).toArray();
    }

    /**
     * Builds the model with the given structures, and adds to the draft's notes.
     *
     * @param loops whether a deadlock has a loop that pays its state reward, as in PRISM
     */
    static Model build(Draft draft, List<Draft.Rewards> rewards, boolean loops) {
        return new Assembler(draft, rewards).build(loops);
    }

    private Model build(boolean loops) {
        rewards.forEach(structure -> builder.addRewardStructure(structure.name()));
        BitSet marked = draft.labels.getOrDefault(Draft.DEADLOCK, new BitSet());
        for (int state = 0; state < draft.stateCount(); state++) {
            Interruption.check();
            if (marked.get(state) && onlyLoops(state)) {
                draft.deadlocks.set(state);
            } else {
                addChoices(state);
            }
            if (loops && draft.deadlocks.get(state)) {
                addLoop(state);
            }
            builder.endState();
        }
        draft.label(Draft.DEADLOCK).or(draft.deadlocks);
        BitSet initial = draft.initial == null ? draft.label(Draft.INIT) : draft.initial;
        draft.labels.putIfAbsent(Draft.INIT, initial);
        if (initial.isEmpty()) {
            draft.notes.add(
                    "no state is marked as initial, so the first one is; " + OptionName.of("start") + " names another");
            initial.set(0);
        }
        initial.stream().forEach(builder::addInitialState);
        draft.labels.forEach(builder::addLabel);
        builder.rescalingNote().ifPresent(draft.notes::add);
        if (overruled > 0) {
            draft.notes.add("in " + overruled + " of the states an instantaneous choice pre-empts the timed one");
        }
        return builder.build(names);
    }

    private void addLoop(int state) {
        int branch = builder.addBranch(state, builder.weightIndex(Rational.ONE));
        for (int structure = 0; structure < rewards.size(); structure++) {
            builder.setReward(
                    structure,
                    branch,
                    rewardIndex(rewards.get(structure).byState().getOrZero(state), 0, 0));
        }
        if (draft.time == Draft.Time.DISCRETE) {
            builder.endChoice(IndexedModelBuilder.NO_ACTION);
        } else {
            builder.endRace(IndexedModelBuilder.NO_ACTION);
        }
    }

    private boolean onlyLoops(int state) {
        int end = draft.firstBranch.get(draft.firstChoice.get(state + 1));
        for (int branch = draft.firstBranch.get(draft.firstChoice.get(state)); branch < end; branch++) {
            if (draft.successor.get(branch) != state) {
                return false;
            }
        }
        return true;
    }

    private boolean isTimed(int choice) {
        return draft.races.get(choice) || draft.exitRate.getOrZero(choice) != 0;
    }

    private void addChoices(int state) {
        int first = draft.firstChoice.get(state);
        int end = draft.firstChoice.get(state + 1);
        boolean urgent = false;
        for (int choice = first; choice < end && draft.time == Draft.Time.URGENT; choice++) {
            urgent |= !isTimed(choice);
        }
        boolean stuck = true;
        for (int choice = first; choice < end; choice++) {
            if (urgent && isTimed(choice)) {
                overruled++;
            } else if (!neverEnds(state, choice)) {
                addChoice(state, choice);
                stuck = false;
            }
        }
        if (stuck) {
            draft.deadlocks.set(state);
        }
    }

    /** Whether the choice is a file's way to say that nothing happens: no branch, or no rate. */
    private boolean neverEnds(int state, int choice) {
        int from = draft.firstBranch.get(choice);
        int to = draft.firstBranch.get(choice + 1);
        if (draft.races.get(choice)) {
            while (from < to && draft.weight.getOrZero(from) == 0) {
                from++;
            }
            return from == to;
        }
        return (from == to && draft.firstChoice.get(state + 1) - draft.firstChoice.get(state) == 1)
                || (draft.time == Draft.Time.STOCHASTIC && !isTimed(choice));
    }

    private void addChoice(int state, int choice) {
        for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
            int weight = draft.weight.getOrZero(branch);
            if (weight == 0) {
                continue;
            }
            if (weightIndex[weight] == 0) {
                weightIndex[weight] = 1 + builder.weightIndex(positive(weight, state, choice));
            }
            int added = builder.addBranch(draft.successor.get(branch), weightIndex[weight] - 1);
            for (int structure = 0; structure < rewards.size(); structure++) {
                Draft.Rewards parts = rewards.get(structure);
                int reward = rewardIndex(
                        parts.byState().getOrZero(state),
                        parts.byChoice().getOrZero(choice),
                        parts.byBranch().getOrZero(branch));
                builder.setReward(structure, added, reward);
            }
        }
        int action = actionIndex[draft.action.getOrZero(choice)];
        if (draft.races.get(choice)) {
            builder.endRace(action);
            return;
        }
        int added;
        try {
            added = builder.endChoice(action);
        } catch (ProbabilitySumException e) {
            reportSums(state);
            throw e;
        }
        if (draft.time != Draft.Time.DISCRETE) {
            builder.setHoldingTime(added, holdingTime(state, choice));
        }
    }

    private Distribution holdingTime(int state, int choice) {
        return holdingTimes.computeIfAbsent(
                draft.exitRate.getOrZero(choice),
                rate -> rate == 0
                        ? new Distribution.Constant(Rational.ZERO)
                        : new Distribution.Exponential(positive(rate, state, choice)));
    }

    private Rational positive(int number, int state, int choice) {
        Rational value = draft.numbers.get(number);
        if (value.signum() < 0) {
            throw draft.error(
                    choice,
                    describe(state, choice) + " has the negative probability or rate " + NumberText.exact(value));
        }
        return value;
    }

    private int rewardIndex(int ofState, int ofChoice, int ofBranch) {
        int slot = 4 * (((ofState * 961 + ofChoice) * 31 + ofBranch) & (SLOTS - 1));
        if (recentRewards[slot] != ofState
                || recentRewards[slot + 1] != ofChoice
                || recentRewards[slot + 2] != ofBranch) {
            Rational lump = draft.numbers.get(ofChoice).add(draft.numbers.get(ofBranch));
            Rational held = draft.numbers.get(ofState);
            recentRewards[slot] = ofState;
            recentRewards[slot + 1] = ofChoice;
            recentRewards[slot + 2] = ofBranch;
            recentRewards[slot + 3] = builder.rewardIndex(
                    draft.time == Draft.Time.DISCRETE ? Reward.of(lump.add(held)) : Reward.of(lump, held));
        }
        return recentRewards[slot + 3];
    }

    private void reportSums(int firstState) {
        Findings errors = new Findings(draft.file);
        for (int state = firstState; state < draft.stateCount(); state++) {
            for (int choice = draft.firstChoice.get(state); choice < draft.firstChoice.get(state + 1); choice++) {
                Rational sum = draft.sum(choice);
                if (!draft.races.get(choice) && !neverEnds(state, choice) && !IndexedModelBuilder.isNearOne(sum)) {
                    errors.error(draft.error(
                            choice,
                            "the probabilities of " + describe(state, choice) + " sum to "
                                    + NumberText.rounded(sum, NumberText.DOUBLE_DIGITS) + ", not 1" + draft.sumHint));
                }
            }
        }
        errors.throwErrors();
    }

    private String describe(int state, int choice) {
        int first = draft.firstChoice.get(state);
        String name = names.name(state);
        return "state " + state
                + (name.equals(Integer.toString(state)) ? "" : " (" + name + ")")
                + (draft.firstChoice.get(state + 1) - first > 1 ? ", choice " + (choice - first) + "," : "");
    }
}
