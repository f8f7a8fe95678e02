package org.mdpmoments.solve;

/** Which states an answer must cover. A narrower scope is faster, and asks less of the precision. */
public enum Scope {
    /** The moments at the start, and the policy in the states that optimal actions can reach from there. */
    START,
    /** The moments at the start, and the policy and the optimal actions in every state. */
    WHOLE_POLICY,
    /** The moments, the policy and the optimal actions in every state. */
    EVERY_STATE
}
