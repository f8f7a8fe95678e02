package org.mdpmoments.distribution.layer;

import org.mdpmoments.solve.Moment;

/**
 * Bounds for results of sums, products and quotients of numbers that are at least 0. Each such operation is off by a
 * factor within 1 + 2^-53, and the logarithms of these factors add up along the longest chain of operations (Higham,
 * Accuracy and Stability of Numerical Algorithms, 2002, section 3.1). "Error" here is that sum.
 */
public final class Rounding {
    /** The error of one operation. */
    public static final double UNIT = 0x1.0001p-53;

    /** Smaller numbers are taken as 0, since arithmetic near underflow is slow and loses its relative accuracy. */
    public static final double NEGLIGIBLE = 1e-200;

    /** Covers all that a computation can lose by taking numbers as 0. */
    public static final double LOST = 1e-180;

    private Rounding() {}

    /** The bounds of a computed value, whose truth may also be up to {@code slack} greater. */
    public static Moment bounds(double value, double error, double slack) {
        if (value == 0 && slack == 0) {
            return Moment.ZERO;
        }
        double factor = Math.exp(error + 8 * UNIT);
        return Moment.within(value, value / factor, (value + slack) * factor);
    }
}
