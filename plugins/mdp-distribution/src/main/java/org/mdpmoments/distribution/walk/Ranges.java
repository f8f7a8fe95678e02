package org.mdpmoments.distribution.walk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;

/** A {@link RangePolicy} in terms of the nodes and choices of a {@link Walk}. */
public final class Ranges {
    /** Stands where the policy says nothing. */
    public static final int NONE = -1;

    private final Model model;
    private final RangePolicy policy;
    private final int[] stateOf;
    private final int[] firstChoice;
    private final int[] origin;

    Ranges(Model model, RangePolicy policy, int[] stateOf, int[] firstChoice, int[] origin) {
        this.model = model;
        this.policy = policy;
        this.stateOf = stateOf;
        this.firstChoice = firstChoice;
        this.origin = origin;
    }

    /** Makes every choice that the rules ever make. A gap gets the first, since it is an error only if a run meets it. */
    static Policy everyChoice(Model model, RangePolicy policy) {
        return (state, memory) -> {
            int[] choices = policy.rules(state).stream()
                    .mapToInt(RangePolicy.Rule::choice)
                    .distinct()
                    .toArray();
            if (model.choiceCount(state) <= 1) {
                return List.of();
            }
            return Arrays.stream(choices.length == 0 ? new int[] {model.firstChoice(state)} : choices)
                    .mapToObj(choice -> new Policy.Move(choice, Rational.of(1, Math.max(1, choices.length)), 0))
                    .toList();
        };
    }

    public RangePolicy policy() {
        return policy;
    }

    /** Whether the node stands for a state of the model and has a choice in the walk. */
    public boolean governs(int node) {
        return node < stateOf.length && firstChoice[node + 1] > firstChoice[node];
    }

    /** The walk's choice in a node that it {@link #governs}, or {@link #NONE}. */
    public int choice(int node, long step, Rational amount) {
        if (model.choiceCount(stateOf[node]) == 1) {
            return firstChoice[node];
        }
        int made = policy.choice(stateOf[node], step, amount);
        for (int choice = firstChoice[node]; choice < firstChoice[node + 1]; choice++) {
            if (origin[choice] == made) {
                return choice;
            }
        }
        return NONE;
    }

    /**
     * The same where a run really is.
     *
     * @throws org.mdpmoments.InputException if the policy says nothing there
     */
    public int choiceMade(int node, long step, Rational amount) {
        int choice = choice(node, step, amount);
        return choice != NONE ? choice : policy.choiceMade(stateOf[node], step, amount);
    }

    /** The amounts, ascending, at which the node's choice may differ from the choice just above. */
    public List<Rational> cuts(int node) {
        return policy.rules(stateOf[node]).stream()
                .flatMap(rule -> Stream.concat(rule.above().stream(), rule.upTo().stream()))
                .distinct()
                .sorted()
                .toList();
    }
}
