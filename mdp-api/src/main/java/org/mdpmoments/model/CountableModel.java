package org.mdpmoments.model;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * A model given by a successor function over the user's own state type, with finitely or countably many states.
 *
 * <p>States are immutable values with {@code equals}, {@code hashCode} and a {@code toString} that tells them apart.
 * A record is all that. The methods are pure functions, and may be called from several threads. {@link Explored#of}
 * turns a finite one into a problem.
 *
 * @param <S> the type of a state
 */
public interface CountableModel<S> {
    /** One way an action can turn out. */
    record Outcome<S>(S next, Rational probability, Reward reward) {
        /** With plain numbers. A double stands for its shortest decimal, so 0.1 is 1/10. */
        public static <S> Outcome<S> of(S next, double probability, double reward) {
            return of(next, probability, Reward.of(reward));
        }

        /** With any reward, such as a random one. */
        public static <S> Outcome<S> of(S next, double probability, Reward reward) {
            if (!Double.isFinite(probability)) {
                throw new InputException("a probability is " + probability);
            }
            return new Outcome<>(next, Rational.ofDecimal(probability), reward);
        }
    }

    /** An action with a name that is unique in its state, and outcomes whose probabilities sum to 1. */
    record Action<S>(String name, List<Outcome<S>> outcomes, Distribution holdingTime) {
        public Action {
            outcomes = List.copyOf(outcomes);
        }

        /** An action that takes one step of discrete time. */
        public Action(String name, List<Outcome<S>> outcomes) {
            this(name, outcomes, new Distribution.Constant(Rational.ONE));
        }

        /** The same with the outcomes written out. */
        @SafeVarargs
        @SuppressWarnings("varargs") // The array is only copied.
        public static <S> Action<S> of(String name, Outcome<S>... outcomes) {
            return new Action<>(name, List.of(outcomes));
        }
    }

    /** The state in which every run begins. */
    S start();

    /** Whether a run ends in the state. */
    boolean isTarget(S state);

    /** The finitely many actions of a state that is not a target. */
    List<Action<S>> actions(S state);

    /** Whether the return is a reward, as it is by default, or a cost. */
    default Direction direction() {
        return Direction.MAX;
    }
}
