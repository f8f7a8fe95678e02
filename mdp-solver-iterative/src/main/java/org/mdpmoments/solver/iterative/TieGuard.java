package org.mdpmoments.solver.iterative;

import org.mdpmoments.LimitException;

/**
 * Keeps ties honest. Actions that bounds cannot separate count as equal, which is only acceptable while what may hide
 * in the bounds is below the precision, measured against the largest moment of the order seen so far.
 */
final class TieGuard {
    private static final double NEGLIGIBLE = 1e-12;

    private final MomentVectors moments;
    private final double precision;
    private int order;
    private double largest;
    private double largestVariance;

    TieGuard(MomentVectors moments, double precision) {
        this.moments = moments;
        this.precision = precision;
    }

    double precision() {
        return precision;
    }

    void begin(int newOrder) {
        order = newOrder;
        largest = 0;
        largestVariance = 0;
    }

    /** Takes in a state whose moment of the current order is known. */
    void observe(int state) {
        largest = Math.max(largest, Math.abs(moments.vector(order)[3 * state]));
        if (order > 2 && moments.vector(2)[3 * state] > largestVariance) {
            largestVariance = moments.vector(2)[3 * state];
            largest = Math.max(largest, Math.pow(largestVariance, order / 2.0));
        }
    }

    /** Whether a gain of this size may go unnoticed. */
    boolean tolerates(double doubt) {
        return doubt <= NEGLIGIBLE || (doubt <= precision * largest && Double.isFinite(doubt));
    }

    LimitException failure() {
        return new LimitException("floating point cannot tell the actions apart finely enough at order " + order);
    }
}
