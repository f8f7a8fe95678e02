package org.mdpmoments.model;

/** Makes the names of states on demand. Names are distinct, and an implementation is safe to share between threads. */
@FunctionalInterface
public interface StateNames {
    String name(int state);

    /** The state with this name, or -1. The default builds no index; {@link Model} does that when it must. */
    default int find(String name) {
        return -1;
    }
}
