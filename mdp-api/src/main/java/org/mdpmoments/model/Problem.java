package org.mdpmoments.model;

import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * A question about a model: the return is the reward collected from a start until a target state is first reached.
 * Immutable; each {@code with} method returns a changed copy.
 */
public final class Problem {
    private final Model model;
    private final Parts parts;

    /** Changed only between being copied and being handed to a new problem. */
    private static final class Parts {
        BitSet target = new BitSet();
        SortedMap<Integer, Rational> start = new TreeMap<>();
        Direction direction = Direction.MAX;
        Rational discount = Rational.ONE;
        boolean givenReached;

        @Nullable
        RewardStructure reward;

        Parts copy() {
            Parts copy = new Parts();
            copy.target = target;
            copy.start = start;
            copy.direction = direction;
            copy.discount = discount;
            copy.givenReached = givenReached;
            copy.reward = reward;
            return copy;
        }
    }

    private Problem(Model model, Parts parts) {
        this.model = model;
        this.parts = parts;
    }

    /**
     * The default question. The targets are the states with no choice; the start is the initial states, equally
     * weighted; the reward is the only structure, or steps if there is none; it is maximised and not discounted.
     */
    public static Problem of(Model model) {
        Parts parts = new Parts();
        for (int state = 0; state < model.stateCount(); state++) {
            if (model.choiceCount(state) == 0) {
                parts.target.set(state);
            }
        }
        BitSet initial = model.initialStates();
        Rational share = Rational.of(1, initial.cardinality());
        for (int state = initial.nextSetBit(0); state >= 0; state = initial.nextSetBit(state + 1)) {
            parts.start.put(state, share);
        }
        if (model.rewardStructures().size() <= 1) {
            parts.reward = model.rewardStructures().isEmpty()
                    ? steps(model)
                    : model.rewardStructures().get(0);
        }
        return new Problem(model, parts);
    }

    private static RewardStructure steps(Model model) {
        return model.isContinuousTime() ? RewardStructure.TIME : RewardStructure.STEPS;
    }

    public Problem withTarget(String... stateNames) {
        BitSet states = new BitSet();
        for (String name : stateNames) {
            states.set(model.state(name));
        }
        return withTarget(states);
    }

    public Problem withTarget(BitSet states) {
        if (!states.isEmpty()) {
            requireState(states.length() - 1);
        }
        Parts changed = parts.copy();
        changed.target = (BitSet) states.clone();
        return new Problem(model, changed);
    }

    public Problem withStart(String stateName) {
        return withStart(Map.of(model.state(stateName), Rational.ONE));
    }

    /** Starts from a distribution over states. The weights are divided by their sum, and zeros are dropped. */
    public Problem withStart(Map<Integer, Rational> weights) {
        Rational sum = weights.values().stream().reduce(Rational.ZERO, Rational::add);
        if (sum.isZero() || weights.values().stream().anyMatch(weight -> weight.signum() < 0)) {
            throw new InputException("start weights must be at least 0, and not all 0");
        }
        Parts changed = parts.copy();
        changed.start = new TreeMap<>();
        weights.forEach((state, weight) -> {
            requireState(state);
            if (!weight.isZero()) {
                changed.start.put(state, weight.divide(sum));
            }
        });
        return new Problem(model, changed);
    }

    private void requireState(int state) {
        if (state < 0 || state >= model.stateCount()) {
            throw new InputException("there is no state " + state + " among " + model.stateCount());
        }
    }

    public Problem withReward(String name) {
        Parts changed = parts.copy();
        changed.reward = model.rewardStructure(name);
        return new Problem(model, changed);
    }

    /** Counts steps, or time in a continuous-time model. */
    public Problem withSteps() {
        Parts changed = parts.copy();
        changed.reward = steps(model);
        return new Problem(model, changed);
    }

    public Problem withDirection(Direction direction) {
        Parts changed = parts.copy();
        changed.direction = direction;
        return new Problem(model, changed);
    }

    /** Multiplies the reward of step t, from 0, by discount^t. Below 1, the target need not be reached. */
    public Problem withDiscount(Rational discount) {
        if (discount.signum() <= 0 || discount.compareTo(Rational.ONE) > 0) {
            throw new InputException("the discount must be above 0 and at most 1, not " + discount);
        }
        if (!discount.isOne() && model.isContinuousTime()) {
            throw new InputException("a discount cannot be combined with continuous time");
        }
        Parts changed = parts.copy();
        changed.discount = discount;
        return new Problem(model, changed);
    }

    /** Asks for the moments given that the target is reached. This applies to chains and to given policies. */
    public Problem withGivenReached(boolean givenReached) {
        Parts changed = parts.copy();
        changed.givenReached = givenReached;
        return new Problem(model, changed);
    }

    public Model model() {
        return model;
    }

    public boolean isTarget(int state) {
        return parts.target.get(state);
    }

    /** A copy of the target states. */
    public BitSet target() {
        return (BitSet) parts.target.clone();
    }

    /** Positive weights by state, with sum 1. */
    public SortedMap<Integer, Rational> start() {
        return Collections.unmodifiableSortedMap(parts.start);
    }

    /** The reward that is collected; it is an error if the model has several and none was chosen. */
    public RewardStructure reward() {
        if (parts.reward == null) {
            throw new InputException(
                    "the model has several reward structures; choose one (--reward) or count steps (--steps): "
                            + String.join(
                                    ", ",
                                    model.rewardStructures().stream()
                                            .map(RewardStructure::name)
                                            .toList()));
        }
        return parts.reward;
    }

    public Direction direction() {
        return parts.direction;
    }

    public Rational discount() {
        return parts.discount;
    }

    public boolean isDiscounted() {
        return !parts.discount.isOne();
    }

    public boolean givenReached() {
        return parts.givenReached;
    }
}
