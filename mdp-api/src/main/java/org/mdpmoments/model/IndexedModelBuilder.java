package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/**
 * Builds a model state by state with no object per branch, for readers and generators.
 *
 * <p>For state 0, 1, 2, ... in turn: add the branches of a choice and close it with {@link #endChoice} or {@link
 * #endRace}, repeat for its other choices, then call {@link #endState}. Numbers and labels are registered once and then
 * passed by index. A builder builds one model.
 */
public final class IndexedModelBuilder {
    /** The index of the empty action label. */
    public static final int NO_ACTION = 0;

    private final IntList firstChoice = new IntList();
    private final IntList firstBranch = new IntList();
    private final IntList successor = new IntList();
    private final PoolIndices weightIndex = new PoolIndices();
    private final PoolIndices actionIndex = new PoolIndices();
    private final PoolIndices holdingTimeIndex = new PoolIndices();
    private final Pool<Rational> weights = new Pool<>();
    private final Pool<String> actions = new Pool<>();
    private final Pool<Distribution> holdingTimes = new Pool<>();
    private final Pool<Reward> rewards = new Pool<>();
    private final List<String> rewardNames = new ArrayList<>();
    private final List<PoolIndices> rewardIndices = new ArrayList<>();
    private final Map<String, BitSet> labels = new LinkedHashMap<>();
    private final BitSet initial = new BitSet();
    private final WeightNormaliser normaliser = new WeightNormaliser(weights, weightIndex);
    private int openChoiceStart;
    private int largestSuccessor;
    private long rescaledChoices;

    /** Starts at state 0, with no reward structure. */
    public IndexedModelBuilder() {
        firstChoice.add(0);
        firstBranch.add(0);
        actions.indexOf("");
        holdingTimes.indexOf(new Distribution.Constant(Rational.ONE));
        rewards.indexOf(Reward.ZERO);
    }

    /** Registers a probability or a rate, which must be positive: leave out branches of weight 0. */
    public int weightIndex(Rational weight) {
        if (weight.signum() <= 0) {
            throw new InputException("a probability or rate must be positive, not " + weight);
        }
        return weights.indexOf(weight);
    }

    /** Registers the label of an action, for {@link #endChoice} and {@link #endRace}. */
    public int actionIndex(String label) {
        return actions.indexOf(label);
    }

    /** Registers a reward for use in any structure; {@link Reward#ZERO} has index 0. */
    public int rewardIndex(Reward reward) {
        return rewards.indexOf(reward);
    }

    /** Adds a structure in which every branch pays 0, and returns its number. */
    public int addRewardStructure(String name) {
        if (rewardNames.contains(name)) {
            throw new InputException("two reward structures are named '" + name + "'");
        }
        rewardNames.add(name);
        rewardIndices.add(new PoolIndices());
        return rewardNames.size() - 1;
    }

    /** Adds a branch to the open choice and returns its number. The successor may be a state that comes later. */
    public int addBranch(int next, int weight) {
        if (next < 0 || weight < 0 || weight >= weights.size()) {
            throw new IllegalArgumentException("successor " + next + " or weight index " + weight + " is out of range");
        }
        largestSuccessor = Math.max(largestSuccessor, next);
        successor.add(next);
        weightIndex.set(successor.size() - 1, weight);
        return successor.size() - 1;
    }

    /** Sets the reward of any branch added so far. */
    public void setReward(int structure, int branch, int reward) {
        PoolIndices indices = rewardIndices.get(structure);
        if (branch < 0 || branch >= successor.size() || reward < 0 || reward >= rewards.size()) {
            throw new IllegalArgumentException("branch " + branch + " or reward index " + reward + " is out of range");
        }
        indices.set(branch, reward);
    }

    /**
     * Closes a choice whose weights are probabilities and returns its number. Weights within 1e-5 of 1 in sum are
     * divided by their exact sum; see {@link #rescalingNote}.
     *
     * @throws ProbabilitySumException if they are further off; the builder is then of no further use
     */
    public int endChoice(int action) {
        Rational sum = normaliser.normalise(openChoiceStart, successor.size());
        if (!sum.isOne()) {
            if (!isNearOne(sum)) {
                throw new ProbabilitySumException("the probabilities sum to "
                        + sum.toDecimal(12).stripTrailingZeros().toPlainString() + ", not 1");
            }
            rescaledChoices++;
        }
        return close(action);
    }

    /** Whether a sum of probabilities is close enough to 1 to be put down to rounding. */
    public static boolean isNearOne(Rational sum) {
        return sum.subtract(Rational.ONE).abs().compareTo(Rational.of(1, 100_000)) <= 0;
    }

    /** Closes a choice whose weights are rates, so that it is held for an exponential time, and returns its number. */
    public int endRace(int action) {
        if (openChoiceStart == successor.size()) {
            throw new IllegalStateException("a race needs a branch");
        }
        Distribution time = new Distribution.Exponential(normaliser.normalise(openChoiceStart, successor.size()));
        int choice = close(action);
        holdingTimeIndex.set(choice, holdingTimes.indexOf(time));
        return choice;
    }

    private int close(int action) {
        int choice = firstBranch.size() - 1;
        actionIndex.set(choice, action);
        openChoiceStart = successor.size();
        firstBranch.add(openChoiceStart);
        return choice;
    }

    /** Sets how long a closed choice is held: the constant 0 makes it instantaneous. The default is the constant 1. */
    public void setHoldingTime(int choice, Distribution time) {
        if (mayBeNegative(time)) {
            throw new InputException("a holding time cannot be negative, but " + time + " can");
        }
        holdingTimeIndex.set(choice, holdingTimes.indexOf(time));
    }

    private static boolean mayBeNegative(Distribution time) {
        if (time.least().isPresent()) {
            return time.least().get().signum() < 0;
        }
        // Of a law that is given only by its moments, no more can be known than their signs.
        return time.knownMoments() == Integer.MAX_VALUE
                || time.moments(time.knownMoments()).stream().anyMatch(moment -> moment.signum() < 0);
    }

    /** Closes the current state, with the choices closed since the last one, and returns its number. */
    public int endState() {
        if (openChoiceStart != successor.size()) {
            throw new IllegalStateException("a choice is still open");
        }
        firstChoice.add(firstBranch.size() - 1);
        return firstChoice.size() - 2;
    }

    /** Marks an initial state. If none is marked, state 0 is. */
    public void addInitialState(int state) {
        initial.set(state);
    }

    /** Names a set of states, which is copied; it replaces an earlier label of that name. */
    public void addLabel(String name, BitSet states) {
        labels.put(name, (BitSet) states.clone());
    }

    /** The one note for the user if {@link #endChoice} had to rescale anything. */
    public Optional<String> rescalingNote() {
        return rescaledChoices == 0
                ? Optional.empty()
                : Optional.of(rescaledChoices + (rescaledChoices == 1 ? " distribution" : " distributions")
                        + " summed to within 1e-5 of 1 and had to be divided by the exact sum");
    }

    /** Builds a model whose states are named by their numbers. */
    public Model build() {
        return build(new NumberedStates(firstChoice.size() - 1));
    }

    /** Builds the model; it is an {@link InputException} if it has no state, or refers to one that it lacks. */
    public Model build(StateNames names) {
        int states = firstChoice.size() - 1;
        if (states <= 0) {
            throw new InputException("the model has no states");
        }
        if (openChoiceStart != successor.size() || firstChoice.get(states) != firstBranch.size() - 1) {
            throw new IllegalStateException("a state is still open");
        }
        int largest = Math.max(largestSuccessor, initial.length() - 1);
        for (BitSet label : labels.values()) {
            largest = Math.max(largest, label.length() - 1);
        }
        if (largest >= states) {
            throw new InputException("state " + largest + " is referred to, but there are only " + states + " states");
        }
        if (initial.isEmpty()) {
            initial.set(0);
        }
        List<RewardStructure> structures = new ArrayList<>();
        List<Reward> rewardPool = rewards.toList();
        for (int i = 0; i < rewardNames.size(); i++) {
            structures.add(new RewardStructure(
                    rewardNames.get(i), rewardPool, rewardIndices.get(i).drain()));
        }
        Model.Annotations annotations = new Model.Annotations(
                names,
                actions.toList(),
                actionIndex.drain(),
                holdingTimes.toList(),
                holdingTimeIndex.drain(),
                List.copyOf(structures),
                new LinkedHashMap<>(labels),
                (BitSet) initial.clone());
        return new Model(
                firstChoice.drain(),
                firstBranch.drain(),
                successor.drain(),
                weightIndex.drain(),
                weights.toList(),
                annotations);
    }

    private record NumberedStates(int count) implements StateNames {
        @Override
        public String name(int state) {
            return Integer.toString(state);
        }

        @Override
        public int find(String name) {
            try {
                int state = Integer.parseInt(name);
                return state >= 0 && state < count ? state : -1;
            } catch (NumberFormatException e) {
                return -1;
            }
        }
    }
}
