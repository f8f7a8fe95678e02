package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Pool;

/**
 * Builds a model from named states and actions, one outcome at a time and in any order.
 *
 * <p>The first state named is the initial one, and a double stands for its shortest decimal. The rewards form one
 * structure, named {@code reward}. For millions of states use {@link IndexedModelBuilder}.
 */
public final class ModelBuilder {
    private final Pool<String> states = new Pool<>();
    private final Map<Integer, Map<String, Choice>> choices = new LinkedHashMap<>();

    private record Outcome(int next, Rational weight, Reward reward) {}

    private static final class Choice {
        final List<Outcome> outcomes = new ArrayList<>();
        boolean race;

        @Nullable
        Distribution holdingTime;
    }

    ModelBuilder() {}

    /** Adds an outcome of an action. In a chain, give every state the same action, such as "". */
    public ModelBuilder add(String state, String action, String next, double probability, double reward) {
        return add(state, action, next, Rational.ofDecimal(probability), Reward.of(Rational.ofDecimal(reward)));
    }

    /** The same with exact numbers and any reward; a negative probability is an {@link InputException}. */
    public ModelBuilder add(String state, String action, String next, Rational probability, Reward reward) {
        return addOutcome(state, action, next, probability, reward, false);
    }

    /** Adds an outcome that races with the action's other outcomes at a rate, in continuous time. */
    public ModelBuilder addRate(String state, String action, String next, Rational rate, Reward reward) {
        return addOutcome(state, action, next, rate, reward, true);
    }

    /** Sets how long an action given by probabilities is held before its outcome. The default is 1. */
    public ModelBuilder holdingTime(String state, String action, Distribution time) {
        choice(state, action).holdingTime = time;
        return this;
    }

    private ModelBuilder addOutcome(
            String state, String action, String next, Rational weight, Reward reward, boolean race) {
        if (weight.signum() < 0) {
            throw new InputException(describe(state, action) + " has the negative probability or rate " + weight);
        }
        Choice choice = choice(state, action);
        if (!choice.outcomes.isEmpty() && choice.race != race) {
            throw new InputException(describe(state, action) + " mixes probabilities and rates");
        }
        choice.race = race;
        if (!weight.isZero()) {
            choice.outcomes.add(new Outcome(states.indexOf(next), weight, reward));
        }
        return this;
    }

    private Choice choice(String state, String action) {
        return choices.computeIfAbsent(states.indexOf(state), unused -> new LinkedHashMap<>())
                .computeIfAbsent(action, unused -> new Choice());
    }

    private static String describe(String state, String action) {
        return "state '" + state + "'" + (action.isEmpty() ? "" : ", action '" + action + "'");
    }

    /** Throws an {@link InputException} that names the state if the probabilities of an action do not sum to 1. */
    public Model build() {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int structure = builder.addRewardStructure("reward");
        for (int state = 0; state < states.size(); state++) {
            for (Map.Entry<String, Choice> entry :
                    choices.getOrDefault(state, Map.of()).entrySet()) {
                try {
                    addChoice(builder, structure, entry.getKey(), entry.getValue());
                } catch (InputException e) {
                    throw new InputException(describe(states.get(state), entry.getKey()) + ": " + e.getMessage(), e);
                }
            }
            builder.endState();
        }
        return builder.build(states.toList()::get);
    }

    private static void addChoice(IndexedModelBuilder builder, int structure, String action, Choice choice) {
        if (choice.outcomes.isEmpty()) {
            throw new InputException("it has no outcome with a positive probability or rate");
        }
        if (choice.race && choice.holdingTime != null) {
            throw new InputException("its rates already fix its holding time");
        }
        for (Outcome outcome : choice.outcomes) {
            int branch = builder.addBranch(outcome.next, builder.weightIndex(outcome.weight));
            builder.setReward(structure, branch, builder.rewardIndex(outcome.reward));
        }
        int label = builder.actionIndex(action);
        int number = choice.race ? builder.endRace(label) : builder.endChoice(label);
        if (choice.holdingTime != null) {
            builder.setHoldingTime(number, choice.holdingTime);
        }
    }
}
