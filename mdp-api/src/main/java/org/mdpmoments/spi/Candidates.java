package org.mdpmoments.spi;

import org.mdpmoments.internal.CandidateSets;

/**
 * The actions still in the running, the paper's A*, with one of them chosen in each state.
 *
 * <p>The states in play are grouped into the strongly connected components of the candidate actions. A candidate leads
 * only into its own component, an earlier one, or the target. Unless the model is discounted, the chosen actions are
 * sure to reach the target.
 */
public sealed interface Candidates permits CandidateSets {
    int componentCount();

    /** The position of a component's first state; also defined for {@link #componentCount()}. */
    int componentStart(int component);

    /** The state at a position; those of a component follow one another from its {@link #componentStart}. */
    int stateAt(int position);

    /** Whether the choice is still in the running. */
    boolean contains(int choice);

    /** Takes a choice out of the running. The solver brings it back if its checker finds it optimal after all. */
    void remove(int choice);

    /** The choice that the current policy makes in the state, numbered across the whole model. */
    int chosen(int state);

    /** Makes the current policy take this candidate in the state. */
    void choose(int state, int choice);

    /** A count that grows whenever a chosen action changes. */
    long switches();

    /** Whether the state neither misses the target nor is marked as unbounded. */
    boolean isFinite(int state);

    /**
     * Records, at order 1, that the component has a cycle of positive gain. As a proof, leave a policy there whose {@link
     * OrderOptimiser#optimisedMoments} show that the cycle improves on it. Without one the solver searches again.
     */
    void markUnbounded(int component);

    /**
     * Starts work on a component; call it for each in turn. False means that the component is to be skipped, because it
     * is unbounded or leads to one that is.
     */
    boolean enter(int component);
}
