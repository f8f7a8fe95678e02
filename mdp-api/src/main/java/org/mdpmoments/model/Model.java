package org.mdpmoments.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;

/**
 * A finite Markov chain or decision process: immutable, flat, and safe to share between threads.
 *
 * <p>A state has choices, and a choice has branches. All three are numbered from 0 across the whole model, so the
 * choices of state s are {@code firstChoice(s)} up to but not including {@code firstChoice(s + 1)}. The probabilities
 * of a choice are positive and sum to exactly 1. Several branches of a choice may lead to one state. A state may have
 * no choice: it is then a target or a deadlock.
 */
public final class Model implements Transitions {
    private final int[] firstChoice; // states + 1
    private final int[] firstBranch; // choices + 1
    private final int[] successor; // branches
    private final PoolIndices probabilityIndex; // branches
    private final List<Rational> probabilities;
    private final Annotations annotations;
    private @Nullable Map<String, Integer> statesByName;

    /** Everything but the transitions. The indices go by choice. */
    record Annotations(
            StateNames names,
            List<String> actions,
            PoolIndices actionIndex,
            List<Distribution> holdingTimes,
            PoolIndices holdingTimeIndex,
            List<RewardStructure> rewards,
            Map<String, BitSet> labels,
            BitSet initial) {}

    Model(
            int[] firstChoice,
            int[] firstBranch,
            int[] successor,
            PoolIndices probabilityIndex,
            List<Rational> probabilities,
            Annotations annotations) {
        this.firstChoice = firstChoice;
        this.firstBranch = firstBranch;
        this.successor = successor;
        this.probabilityIndex = probabilityIndex;
        this.probabilities = probabilities;
        this.annotations = annotations;
    }

    /** Builds a model from named states and actions, given in any order. */
    public static ModelBuilder builder() {
        return new ModelBuilder();
    }

    @Override
    public int stateCount() {
        return firstChoice.length - 1;
    }

    /** The number of choices in all states together. */
    public int choiceCount() {
        return firstBranch.length - 1;
    }

    public int branchCount() {
        return successor.length;
    }

    /** The number of choices of one state; 0 in a target without rows, and in a deadlock. */
    public int choiceCount(int state) {
        return firstChoice[state + 1] - firstChoice[state];
    }

    @Override
    public int firstChoice(int state) {
        return firstChoice[state];
    }

    @Override
    public int firstBranch(int choice) {
        return firstBranch[choice];
    }

    /** The state that the branch leads to. */
    @Override
    public int successor(int branch) {
        return successor[branch];
    }

    /** The chance of the branch once its choice is made; in a race, its rate over the total rate. */
    public Rational probability(int branch) {
        return probabilities.get(probabilityIndex.get(branch));
    }

    @Override
    public int probabilityIndex(int branch) {
        return probabilityIndex.get(branch);
    }

    @Override
    public List<Rational> probabilityPool() {
        return probabilities;
    }

    /** Whether no state has more than one choice. */
    public boolean isChain() {
        for (int state = 0; state < stateCount(); state++) {
            if (choiceCount(state) > 1) {
                return false;
            }
        }
        return true;
    }

    /** Whether some holding time is other than the constant 1. */
    public boolean isContinuousTime() {
        return annotations.holdingTimes.size() > 1;
    }

    /** The time from making the choice to taking a branch: 1 in discrete time, 0 for an instantaneous choice. */
    public Distribution holdingTime(int choice) {
        return annotations.holdingTimes.get(holdingTimeIndex(choice));
    }

    /** The position of the choice's holding time in {@link #holdingTimePool()}. */
    public int holdingTimeIndex(int choice) {
        return annotations.holdingTimeIndex.get(choice);
    }

    /** The distinct holding times; the first is the constant 1, whether or not a choice has it. */
    public List<Distribution> holdingTimePool() {
        return annotations.holdingTimes;
    }

    /** A name that no other state has; it may be made on each call. */
    public String stateName(int state) {
        return annotations.names.name(state);
    }

    /** The state with exactly this name. The first call may index every name. */
    public OptionalInt findState(String name) {
        int direct = annotations.names.find(name);
        int state = direct == StateNames.NOT_SEARCHED ? statesByName().getOrDefault(name, -1) : direct;
        return state < 0 ? OptionalInt.empty() : OptionalInt.of(state);
    }

    /** The state with this name; an unknown name is an error that suggests the nearest ones. */
    public int state(String name) {
        Iterable<String> known =
                () -> IntStream.range(0, stateCount()).mapToObj(this::stateName).iterator();
        return findState(name).orElseThrow(() -> InputException.unknown("state", name, known));
    }

    private synchronized Map<String, Integer> statesByName() {
        if (statesByName == null) {
            statesByName = new HashMap<>();
            for (int state = 0; state < stateCount(); state++) {
                statesByName.put(stateName(state), state);
            }
        }
        return statesByName;
    }

    /** The label that the model gives the choice. It may be empty, and other choices of the state may share it. */
    public String actionLabel(int choice) {
        return annotations.actions.get(annotations.actionIndex.get(choice));
    }

    /**
     * A name that no other choice of the state has: its label, followed by {@code #} and its position in the state,
     * from 1, where the label is shared or empty. The only choice of a state keeps even an empty label.
     */
    public String actionName(int state, int choice) {
        String label = actionLabel(choice);
        boolean numbered = label.indexOf('#') >= 0; // so it could pass for the name of another choice
        boolean ambiguous = label.isEmpty() && choiceCount(state) > 1;
        for (int other = firstChoice[state]; other < firstChoice[state + 1] && !ambiguous; other++) {
            String rival = actionLabel(other);
            ambiguous = other != choice && (rival.equals(label) || (numbered && label.startsWith(rival + "#")));
        }
        return ambiguous ? label + "#" + (choice - firstChoice[state] + 1) : label;
    }

    /** The choice of the state that has this {@link #actionName}; an unknown name is an error that lists them. */
    public int choice(int state, String actionName) {
        for (int choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
            if (actionName.startsWith(actionLabel(choice))
                    && actionName(state, choice).equals(actionName)) {
                return choice;
            }
        }
        List<String> known = IntStream.range(firstChoice[state], firstChoice[state + 1])
                .mapToObj(choice -> actionName(state, choice))
                .toList();
        throw InputException.unknown("action of state '" + stateName(state) + "':", actionName, known);
    }

    /** In the order in which they were added; empty if the model has none. */
    public List<RewardStructure> rewardStructures() {
        return annotations.rewards;
    }

    /** The structure with this name; an unknown name is an error that lists them. */
    public RewardStructure rewardStructure(String name) {
        for (RewardStructure structure : annotations.rewards) {
            if (structure.name().equals(name)) {
                return structure;
            }
        }
        throw InputException.unknown(
                "reward",
                name,
                annotations.rewards.stream().map(RewardStructure::name).toList());
    }

    public List<String> labelNames() {
        return List.copyOf(annotations.labels.keySet());
    }

    /** A copy of the states that carry the label; an unknown label is an error that lists them. */
    public BitSet label(String name) {
        BitSet states = annotations.labels.get(name);
        if (states == null) {
            throw InputException.unknown("label", name, annotations.labels.keySet());
        }
        return (BitSet) states.clone();
    }

    /** A copy of the initial states; there is at least one. */
    public BitSet initialStates() {
        return (BitSet) annotations.initial.clone();
    }

    StateNames names() {
        return annotations.names;
    }

    @Override
    public String toString() {
        return "Model[" + (isContinuousTime() ? "continuous-time " : "") + (isChain() ? "chain" : "decision process")
                + " with " + NumberText.count(stateCount(), "state") + ", " + NumberText.count(choiceCount(), "choice")
                + ", " + NumberText.count(branchCount(), "transition") + "; rewards " + annotations.rewards
                + "; labels "
                + labelNames() + "]";
    }
}
