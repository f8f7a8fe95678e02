package org.mdpmoments.solve;

/** Whether the return from a state has moments. */
public enum Status {
    FINITE,
    /** No policy is sure to reach the target, or the given policy is not. */
    MISSES_TARGET,
    /** A cycle that pays on average can be reached, so no policy is best. */
    UNBOUNDED
}
