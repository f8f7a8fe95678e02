package org.mdpmoments.distribution.induction;

/** A choice of the {@link RunGraph} for each node and layer, where -1 is the tail. */
@FunctionalInterface
public interface Choices {
    /** Negative where there is none. */
    int at(int node, long layer);
}
