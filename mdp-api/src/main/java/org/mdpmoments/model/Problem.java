package org.mdpmoments.model;

import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;

/**
 * A question about a model: the return is the reward collected from a start until a target state is first reached.
 * Immutable; each {@code with} method returns a changed copy.
 */
public final class Problem {
    private final Model model;
    private final ProblemParts parts;

    private Problem(Model model, ProblemParts parts) {
        this.model = model;
        this.parts = parts;
    }

    /**
     * The default question. The targets are the states with no choice; the start is the initial states, equally
     * weighted; the reward is the only structure, or steps if there is none; it is maximised and not discounted.
     */
    public static Problem of(Model model) {
        return new Problem(model, new ProblemParts(model));
    }

    private Problem with(Consumer<ProblemParts> change) {
        ProblemParts changed = parts.copy();
        change.accept(changed);
        changed.turnExitsIntoMisses();
        return new Problem(model, changed);
    }

    /** Ends the run in these states; an unknown name is an {@link InputException}. */
    public Problem withTarget(String... stateNames) {
        BitSet states = new BitSet();
        for (String name : stateNames) {
            states.set(model.state(name));
        }
        return withTarget(states);
    }

    /** Ends the run in these states, which are copied. */
    public Problem withTarget(BitSet states) {
        requireStates(states);
        return with(changed -> {
            changed.target = (BitSet) states.clone();
            changed.exits = new BitSet();
        });
    }

    /**
     * Adds states in which a run ends without having reached what was asked for, as death ends the wait for maturity.
     * They are targets until it matters whether the target is reached: {@link #withGivenReached}, and any objective but
     * CVaR, turn them into misses for good. A later {@code withTarget} replaces them too.
     *
     * @throws InputException if a run can leave one of them
     */
    public Problem withExits(BitSet states) {
        states.stream().forEach(state -> {
            requireState(state);
            int end = model.firstBranch(model.firstChoice(state + 1));
            for (int branch = model.firstBranch(model.firstChoice(state)); branch < end; branch++) {
                if (model.successor(branch) != state) {
                    throw new InputException("a run can leave " + model.stateName(state) + ", so it is no exit");
                }
            }
        });
        return with(changed -> {
            changed.exits = (BitSet) states.clone();
            changed.exits.andNot(parts.target);
            changed.exits.or(parts.exits);
            changed.target = target();
            changed.target.or(states);
        });
    }

    /** Starts in this state; an unknown name is an {@link InputException}. */
    public Problem withStart(String stateName) {
        return withStart(Map.of(model.state(stateName), Rational.ONE));
    }

    /** Starts from a distribution over states. The weights are divided by their sum, and zeros are dropped. */
    public Problem withStart(Map<Integer, Rational> weights) {
        Rational sum = weights.values().stream().reduce(Rational.ZERO, Rational::add);
        if (sum.isZero() || weights.values().stream().anyMatch(weight -> weight.signum() < 0)) {
            throw new InputException("start weights must be at least 0, and not all 0");
        }
        SortedMap<Integer, Rational> start = new TreeMap<>();
        weights.forEach((state, weight) -> {
            requireState(state);
            if (!weight.isZero()) {
                start.put(state, weight.divide(sum));
            }
        });
        return with(changed -> {
            changed.start = start;
            changed.extremeStart = Optional.empty();
        });
    }

    /**
     * Starts in whichever of the present start states has the greatest, or the least, value of the objective, or else
     * of the mean: PRISM's {@code filter(max, ...)} and {@code filter(min, ...)}. A later {@code withStart} undoes it.
     */
    public Problem withExtremeStart(Direction which) {
        return parts.start.size() == 1 ? this : with(changed -> changed.extremeStart = Optional.of(which));
    }

    /**
     * Makes a start inside the target take at least one step. Set the target and the start first. The result is posed
     * on a new {@link #model}: states and choices keep their numbers, and what entered such a start now enters a new
     * target state, {@code NAME (again)}. Read a file for it with {@code ReadOptions.withTargetChoices}.
     *
     * @throws InputException if such a start has no choice, or the objective {@link PrimaryObjective#outlastsTargets}
     */
    public Problem withFirstReturn() {
        BitSet starts = new BitSet();
        parts.start.keySet().forEach(starts::set);
        starts.and(parts.target);
        if (starts.isEmpty()) {
            return this;
        }
        FirstReturn split = new FirstReturn(model, starts);
        ProblemParts changed = parts.copy();
        changed.target = split.onArrival(parts.target);
        changed.exits = split.onArrival(parts.exits);
        changed.primary = split.objective(parts.primary);
        changed.reward = parts.reward == null ? null : split.reward(parts.reward);
        return new Problem(split.model, changed);
    }

    private void requireStates(BitSet states) {
        requireState(Math.max(0, states.length() - 1));
    }

    private void requireState(int state) {
        if (state < 0 || state >= model.stateCount()) {
            throw new InputException("there is no state " + state + " among " + model.stateCount());
        }
    }

    /** Collects this reward structure; an unknown name is an {@link InputException}. */
    public Problem withReward(String name) {
        return with(changed -> changed.reward = model.rewardStructure(name));
    }

    /** Counts steps, or time in a continuous-time model. */
    public Problem withSteps() {
        return with(changed -> changed.reward = ProblemParts.steps(model));
    }

    /** Takes the return as a reward or as a cost. */
    public Problem withDirection(Direction direction) {
        return with(changed -> changed.direction = direction);
    }

    /** Multiplies the reward of step t, from 0, by discount^t. Below 1, the target need not be reached. */
    public Problem withDiscount(Rational discount) {
        if (discount.signum() <= 0 || discount.compareTo(Rational.ONE) > 0) {
            throw new InputException("the discount must be above 0 and at most 1, not " + discount);
        }
        if (!discount.isOne() && model.isContinuousTime()) {
            throw new InputException("a discount a step cannot be combined with continuous time; give a rate with "
                    + OptionName.of("discount-rate"));
        }
        return with(changed -> {
            changed.discount = discount;
            changed.discountRate = Rational.ZERO;
        });
    }

    /**
     * Discounts by 1/(1 + rate) a step, or by e^(-rate t) in continuous time, in place of any earlier discount.
     *
     * @throws InputException if the rate is negative
     */
    public Problem withDiscountRate(Rational rate) {
        if (rate.signum() < 0) {
            throw new InputException("the discount rate must be at least 0, not " + rate);
        }
        return model.isContinuousTime()
                ? with(changed -> changed.discountRate = rate)
                : withDiscount(Rational.ONE.add(rate).reciprocal());
    }

    /**
     * Ends the run after this many steps, or at this time in continuous time, unless it has reached a target before.
     * The target need not be reached.
     *
     * @throws InputException if it is negative, or in discrete time not a whole number below 2^31 - 1
     */
    public Problem withHorizon(Rational horizon) {
        if (horizon.signum() < 0) {
            throw new InputException("the horizon must be at least 0, not " + horizon);
        }
        if (!model.isContinuousTime()
                && (!horizon.isInteger() || horizon.compareTo(Rational.of(Integer.MAX_VALUE)) >= 0)) {
            throw new InputException("in discrete time the horizon must be a whole number of steps below "
                    + Integer.MAX_VALUE + ", not " + horizon);
        }
        return with(changed -> changed.horizon = Optional.of(horizon));
    }

    /** Removes the horizon, and its correction with it. */
    public Problem withoutHorizon() {
        return with(changed -> {
            changed.horizon = Optional.empty();
            changed.correction = Correction.NONE;
        });
    }

    /**
     * Weights the steps up to the horizon.
     *
     * @throws InputException if there is no horizon yet, or time is continuous
     */
    public Problem withCorrection(Correction correction) {
        if (correction != Correction.NONE && model.isContinuousTime()) {
            throw new InputException("continuous time has no cycles to correct");
        }
        if (correction != Correction.NONE && parts.horizon.isEmpty()) {
            throw new InputException("a within-cycle correction needs " + OptionName.of("horizon"));
        }
        return with(changed -> changed.correction = correction);
    }

    /** Puts this objective before the orders of the moments, in place of any earlier one. */
    public Problem withObjective(PrimaryObjective objective) {
        requireStates(objective.avoided());
        return with(changed -> changed.primary = objective);
    }

    /** First makes the mean of the worst runs as good as can be; their share is above 0 and at most 1. */
    public Problem withCvar(double share) {
        return withObjective(new PrimaryObjective.Cvar(Rational.ofDecimal(share)));
    }

    /** Removes the objective, and any threshold with it. */
    public Problem withoutObjective() {
        return with(changed -> {
            changed.primary = new PrimaryObjective.Mean();
            changed.threshold = Optional.empty();
        });
    }

    /** Asks for all that a run ever collects, PRISM's {@code R=? [C]}: it need not reach a target, but ends in one. */
    public Problem withTotalReward(boolean totalReward) {
        return with(changed -> changed.totalReward = totalReward);
    }

    /**
     * Also asks whether the objective's value, or else the mean, meets a condition. It changes no number: for PRISM's
     * "under every policy", give an upper limit the direction MAX and a lower limit MIN.
     */
    public Problem withThreshold(Threshold threshold) {
        return with(changed -> changed.threshold = Optional.of(threshold));
    }

    /** Asks for the moments given that the target is reached. This applies to chains and to given policies. */
    public Problem withGivenReached(boolean givenReached) {
        return with(changed -> changed.givenReached = givenReached);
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
            List<String> names =
                    model.rewardStructures().stream().map(RewardStructure::name).toList();
            throw new InputException("the model has several reward structures; choose one (" + OptionName.of("reward")
                    + ") or count steps (" + OptionName.of("steps") + "): " + String.join(", ", names));
        }
        return parts.reward;
    }

    public Direction direction() {
        return parts.direction;
    }

    /** The factor a step; always 1 in continuous time. */
    public Rational discount() {
        return parts.discount;
    }

    /** The rate r of the discount e^(-r t) in continuous time; always 0 in discrete time. */
    public Rational discountRate() {
        return parts.discountRate;
    }

    /** Whether there is a {@link #discount} below 1 or a {@link #discountRate} above 0. */
    public boolean isDiscounted() {
        return !parts.discount.isOne() || !parts.discountRate.isZero();
    }

    /** A number of steps that fits an int, or a time in continuous time. */
    public Optional<Rational> horizon() {
        return parts.horizon;
    }

    /** {@link Correction#NONE} unless there is a horizon and one was set. */
    public Correction correction() {
        return parts.correction;
    }

    /** Empty if the mean comes first. */
    public Optional<PrimaryObjective> objective() {
        return Optional.of(parts.primary).filter(first -> first.isChance() || first.isOfReturn());
    }

    /** The {@link #objective}, or else {@link PrimaryObjective.Mean}. */
    public PrimaryObjective primary() {
        return parts.primary;
    }

    /** See {@link #withTotalReward}. */
    public boolean isTotalReward() {
        return parts.totalReward;
    }

    /** Present while one of several start states is still to be picked; see {@link #withExtremeStart}. */
    public Optional<Direction> extremeStart() {
        return parts.extremeStart;
    }

    /** See {@link #withThreshold}. */
    public Optional<Threshold> threshold() {
        return parts.threshold;
    }

    /** The ways in which this problem goes beyond the moments of a first passage; a fresh set. */
    public Set<Extension> extensions() {
        Set<Extension> used = EnumSet.allOf(Extension.class);
        used.removeIf(extension -> !extension.isUsedBy(this));
        return used;
    }

    /**
     * The guard that every engine calls first, so that none answers another question than the one asked.
     *
     * @param engine the subject of the message, such as "the frontier"
     * @param honoured the extensions that the caller takes into account
     * @throws InputException if the problem has any other
     */
    public void requireAtMost(String engine, Extension... honoured) {
        for (Extension extension : extensions()) {
            if (!List.of(honoured).contains(extension)) {
                throw new InputException(engine + " cannot take " + extension.description());
            }
        }
    }

    /** Whether only the runs that reach the target count. */
    public boolean givenReached() {
        return parts.givenReached;
    }

    @Override
    public String toString() {
        return ProblemText.of(this, parts.reward);
    }
}
