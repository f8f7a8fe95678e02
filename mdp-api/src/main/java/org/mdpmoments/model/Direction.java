package org.mdpmoments.model;

/** Whether the return is a reward or a cost. */
public enum Direction {
    /** A reward: the greatest mean, then the least second moment, the greatest third, and so on. */
    MAX,
    /** A cost: the same criterion on minus the cost, which comes to the least of every moment in turn. */
    MIN;

    /** Whether a greater moment of this order is the better one (Definition 2.2). */
    public boolean maximises(int order) {
        return this == MAX && order % 2 == 1;
    }
}
