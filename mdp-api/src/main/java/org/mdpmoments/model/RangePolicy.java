package org.mdpmoments.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;

/**
 * A deterministic policy whose choice depends on the state, on the step and on the amount collected. Immutable.
 *
 * <p>The step counts the choices already made, from 0. The amount is the return so far: the exact sum of what the
 * earlier steps paid, each with its discount and its correction's weight, and each passed through {@link #counted}.
 * Like any policy, it may say nothing in some places. A serialised copy has no model, and serves only to give moves.
 */
public final class RangePolicy implements Policy, Serializable {
    private static final long serialVersionUID = 1L;

    /** Stands where the policy says nothing. */
    public static final int NONE = StationaryPolicy.NONE;

    /**
     * One choice, made from a first to a last step, both included, while {@code above < amount <= upTo}. An empty end
     * is open.
     */
    public record Rule(
            int firstStep, OptionalInt lastStep, Optional<Rational> above, Optional<Rational> upTo, int choice) {}

    /** A policy for rewards on no workable lattice counts what each step pays as a multiple of a unit, up or down. */
    public record Rounding(Rational unit, boolean up) implements Serializable {
        public Rounding {
            if (unit.signum() <= 0) {
                throw new InputException("the unit of rounding must be above 0, not " + unit);
            }
        }

        /** What a payment counts as. */
        public Rational apply(Rational paid) {
            Rational signed = up ? unit.negate() : unit;
            return Rational.of(paid.divide(signed).floor()).multiply(signed);
        }
    }

    private final transient Model model;
    private final RangeTable table;
    private final @Nullable String reward;
    private final @Nullable Rounding rounding;
    private final boolean onlyFromStart;

    RangePolicy(
            Model model,
            RangeTable table,
            @Nullable String reward,
            @Nullable Rounding rounding,
            boolean onlyFromStart) {
        this.onlyFromStart = onlyFromStart;
        this.model = model;
        this.table = table;
        this.reward = reward;
        this.rounding = rounding;
    }

    /** Builds a policy for this model from rules. */
    public static RangePolicyBuilder builderFor(Model model) {
        return new RangePolicyBuilder(model);
    }

    /** The choice (a number of the whole model) that the rules give, or {@link #NONE}. */
    public int choice(int state, long step, Rational amount) {
        return table.choice(state, step, cut -> amount.compareTo(cut) > 0);
    }

    /**
     * The choice that a run makes in a state that is not a target: the only one where the rules say nothing, and
     * {@link #NONE} only at a deadlock.
     *
     * @throws InputException if the policy leaves a real choice open
     */
    public int choiceMade(int state, long step, Rational amount) {
        int choice = choice(state, step, amount);
        if (choice != NONE || model.choiceCount(state) == 0) {
            return choice;
        }
        if (model.choiceCount(state) == 1) {
            return model.firstChoice(state);
        }
        throw new InputException("the policy can reach state '" + model.stateName(state) + "'"
                + (dependsOnStep() ? " at step " + step : "")
                + (dependsOnAmount() ? " with the amount " + NumberText.exact(amount) : "")
                + " but gives no action for it");
    }

    /** The rules of a state, by step and then by amount. They do not overlap, and neighbours that agree are merged. */
    public List<Rule> rules(int state) {
        List<Rule> rules = new ArrayList<>();
        table.addRules(state, rules);
        return rules;
    }

    /** The one of the state's {@link #rules} that covers this step and amount, if any. */
    public Optional<Rule> ruleAt(int state, long step, Rational amount) {
        return Optional.of(table.ruleAt(state, step, cut -> amount.compareTo(cut) > 0))
                .filter(rule -> rule.choice != NONE);
    }

    @Override
    public Set<Input> inputs() {
        Set<Input> inputs = EnumSet.noneOf(Input.class);
        if (dependsOnStep()) {
            inputs.add(Input.STEP);
        }
        if (dependsOnAmount()) {
            inputs.add(Input.AMOUNT);
        }
        return inputs;
    }

    @Override
    public Optional<RangePolicy> rulesFor(Problem problem) {
        if (inputs().isEmpty()) {
            return Optional.empty();
        }
        requireFits(problem);
        return Optional.of(this);
    }

    public boolean dependsOnStep() {
        return table.lastStepChange() > 0;
    }

    public boolean dependsOnAmount() {
        return !table.cuts().isEmpty();
    }

    /** The step from which the choices no longer depend on the step; 0 if they never do. */
    public int lastStepChange() {
        return table.lastStepChange();
    }

    /** Each amount, in rising order, such that some choice at that amount differs from the choice just above it. */
    public List<Rational> amountChanges() {
        return table.cuts();
    }

    /** The name of the reward whose amount the policy watches; empty if that is whichever a problem collects. */
    public Optional<String> watchedReward() {
        return Optional.ofNullable(reward);
    }

    /**
     * Whether these rules stand for another policy only in the runs of the problem that {@link Policy#rulesFor} was given,
     * from its start. They then say nothing true about runs that start elsewhere.
     */
    public boolean holdsOnlyFromStart() {
        return onlyFromStart;
    }

    @Override
    public Optional<Rounding> rounding() {
        return Optional.ofNullable(rounding);
    }

    /** What the policy adds to its amount when a step adds this much to the return: the same, unless it rounds. */
    public Rational counted(Rational paid) {
        return rounding == null ? paid : rounding.apply(paid);
    }

    /**
     * Checks that a run of the problem collects the amount that the policy watches.
     *
     * @throws InputException if the policy was made for another model, or watches another reward
     */
    @Override
    public void requireFits(Problem problem) {
        if (problem.model().stateCount() != model.stateCount()
                || problem.model().choiceCount() != model.choiceCount()) {
            throw new InputException("the policy was made for another model");
        }
        if (reward != null && !reward.equals(problem.reward().name())) {
            throw new InputException("the policy watches the amount of '" + reward + "', but the question collects '"
                    + problem.reward().name() + "'; it can be followed only on the reward that it watches");
        }
    }

    /**
     * What the policy does in a state, such as {@code patch while spent ≤ 6, then replace}; empty if it says nothing.
     *
     * @param direction whether the amount is "spent" or "collected"
     */
    public String inWords(int state, Direction direction) {
        return new RangeWords(model, state, direction).of(rules(state));
    }

    /**
     * The one move of a state whose choice depends on neither the step nor the amount.
     *
     * @throws InputException in any other state, so that code which knows only memories cannot misread the policy
     */
    @Override
    public List<Move> moves(int state, int memory) {
        if (table.varies(state)) {
            throw new InputException("the policy's action in state '" + model.stateName(state) + "' depends on the "
                    + (dependsOnAmount() ? "amount collected" : "step")
                    + ", and this analysis takes only stationary and finite-memory policies");
        }
        int choice = choice(state, 0, Rational.ZERO);
        return choice == NONE ? List.of() : List.of(new Move(choice, Rational.ONE, 0));
    }

    /** If the policy rounds, the run's amount must be the sum of what it {@link #counted}. */
    @Override
    public List<Move> moves(int state, int memory, RunSoFar run) {
        int choice = table.choice(state, run.steps(), run::collectedMoreThan);
        return choice == NONE ? List.of() : List.of(new Move(choice, Rational.ONE, 0));
    }

    @Override
    public boolean isSettled(int state, int memory, RunSoFar run, boolean mayRise, boolean mayFall) {
        Rule now = table.ruleAt(state, run.steps(), run::collectedMoreThan);
        return now.lastStep.isEmpty() && (!mayRise || now.upTo.isEmpty()) && (!mayFall || now.above.isEmpty());
    }

    @Override
    public String toString() {
        return RangeWords.ofPolicy(model, state -> inWords(state, Direction.MAX));
    }
}
