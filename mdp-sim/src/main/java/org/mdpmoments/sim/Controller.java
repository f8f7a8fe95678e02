package org.mdpmoments.sim;

import java.util.List;
import org.mdpmoments.model.Policy;

/**
 * A stateful policy, which may depend on the whole history and can only be simulated; a {@link Policy} can also be
 * evaluated and traced. Each run gets a controller of its own, so it can
 * keep what it needs in fields. To keep a seed reproducible, it takes its randomness from {@link Run#random()}.
 *
 * <p>A run is stuck where no choice of actions leads to the target; in a countable model, a closed set of up to 32,768
 * states is found. A controller that could reach the target but never does is cut off. Transitions that no run took are
 * not reported. On a cluster a controller needs a countable model, and both that and the supplier must be serialisable.
 *
 * @param <S> the type of a state; the state's number in a finite model
 */
@FunctionalInterface
public interface Controller<S> {
    /** Returns one of the named actions. It is asked only where there are two or more. */
    String choose(S state, List<String> actions, Run run);

    /** Is told of every event, once the clock has moved to it. */
    default void observe(Event<S> event) {}

    /** The end of an action: at this time the run jumped, and was paid this reward before any discount. */
    record Event<S>(double time, S from, String action, S to, double reward) {}

    /** The run so far. */
    interface Run extends Policy.RunSoFar {
        /** A uniform number from 0 up to 1, from the run's own stream. */
        double random();
    }
}
