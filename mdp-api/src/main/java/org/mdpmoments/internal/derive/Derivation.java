package org.mdpmoments.internal.derive;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;

/**
 * A problem made from another, such as a product, a quotient or a conditioning, with its way back for states, choices
 * and values.
 *
 * @param places for each state of the source, the derived state in which a run from there begins; or {@link #NONE}
 * @param origins for each derived choice, the source's choice that it stands for; or {@link #NONE}
 */
public record Derivation(Problem source, Problem derived, IntUnaryOperator places, IntUnaryOperator origins) {
    /** Stands for a state or a choice that has no counterpart. */
    public static final int NONE = StationaryPolicy.NONE;

    /** The derived state in which a run from this state begins. */
    public int place(int state) {
        return state == NONE ? NONE : places.applyAsInt(state);
    }

    /** The source's choice that a derived one stands for. */
    public int origin(int choice) {
        return choice == NONE ? NONE : origins.applyAsInt(choice);
    }

    /** The source's choices that a policy of the derived problem makes. */
    public BitSet origins(StationaryPolicy policy) {
        BitSet choices = new BitSet();
        for (int place = 0; place < derived.model().stateCount(); place++) {
            int choice = origin(policy.choice(place));
            if (choice != NONE) {
                choices.set(choice);
            }
        }
        return choices;
    }

    /** This derivation, followed by one that starts from its result. */
    public Derivation then(Derivation next) {
        return new Derivation(
                source, next.derived, state -> next.place(place(state)), choice -> origin(next.origin(choice)));
    }

    /** The same maps, with another question about the derived model. */
    public Derivation asking(Problem problem) {
        return new Derivation(source, problem, places, origins);
    }

    /** The problem with only some of its choices. States keep their numbers, and one with no choice left is stuck. */
    public static Derivation restriction(Problem problem, IntPredicate kept) {
        DerivedModel derived = new DerivedModel(problem);
        for (int state = 0; state < problem.model().stateCount(); state++) {
            for (int choice = problem.model().firstChoice(state);
                    choice < problem.model().firstChoice(state + 1);
                    choice++) {
                if (kept.test(choice)) {
                    derived.copy(choice, next -> next);
                }
            }
            derived.endState();
        }
        return derived.onSameStates(problem.start());
    }
}
