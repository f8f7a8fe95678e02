package org.mdpmoments.model;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** A deterministic policy without memory: at most one choice for each state. Immutable. */
public final class StationaryPolicy implements Policy {
    /** Stands where the policy says nothing. */
    public static final int NONE = -1;

    private final Model model;
    private final int[] choices;

    private StationaryPolicy(Model model, int[] choices) {
        this.model = model;
        this.choices = choices;
    }

    /** Takes, for each state, one of its choices (a number of the whole model) or {@link #NONE}. */
    public static StationaryPolicy of(Model model, int[] choices) {
        int[] copy = choices.clone();
        if (copy.length != model.stateCount()) {
            throw new InputException("a policy has " + copy.length + " entries for " + model.stateCount() + " states");
        }
        for (int state = 0; state < copy.length; state++) {
            int choice = copy[state];
            if (choice != NONE && (choice < model.firstChoice(state) || choice >= model.firstChoice(state + 1))) {
                throw new InputException(
                        "choice " + choice + " does not belong to state '" + model.stateName(state) + "'");
            }
        }
        return new StationaryPolicy(model, copy);
    }

    /** The choice made in the state, or {@link #NONE}. */
    public int choice(int state) {
        return choices[state];
    }

    /** The name of the action taken in the named state. */
    public Optional<String> action(String stateName) {
        int state = model.state(stateName);
        return choices[state] == NONE ? Optional.empty() : Optional.of(model.actionName(state, choices[state]));
    }

    @Override
    public List<Move> moves(int state, int memory) {
        return choices[state] == NONE ? List.of() : List.of(new Move(choices[state], Rational.ONE, 0));
    }

    @Override
    public String toString() {
        return RangeWords.ofPolicy(
                model, state -> choices[state] == NONE ? "" : model.actionName(state, choices[state]));
    }
}
