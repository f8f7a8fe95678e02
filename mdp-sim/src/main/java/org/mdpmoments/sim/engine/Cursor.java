package org.mdpmoments.sim.engine;

import org.mdpmoments.sim.draw.Payment;

/** Where a run is in a model under a policy, as the {@link EventLoop} sees it. For one thread. */
public interface Cursor {
    /** What a state means for the run that comes to it. */
    enum Place {
        OPEN,
        /** The run ends with a return. */
        DONE,
        /** The run ends without one. */
        STUCK,
        /** A target that counts only once the goal is met; until then the run goes on. */
        TARGET_IF_MET,
        /** The same, but the run cannot go on. */
        LAST_CHANCE
    }

    /** Begins a run. */
    Place start();

    /** Chooses an action, and draws the outcome that it will have. */
    Payment decide(RunState run);

    /** Moves to that outcome, at this time and for this reward before any discount. */
    Place jump(double time, double reward);

    /** The horizon came first, so that only a rate was paid. */
    default void halt(double time, double reward) {}

    /** {@code STUCK} or {@code DONE} if a look at about this many states shows that to be the run's fate. */
    Place lookAround(RunState run, int effort);

    /** The largest size of a payment, among those known so far. */
    double largestPayment();

    /** False if {@link #decide} ignores the run, and {@link #lookAround} finds nothing. */
    default boolean readsRun() {
        return true;
    }
}
