package org.mdpmoments.numerics.linear;

/**
 * What the two eliminations without subtraction share (Grassmann, Taksar and Heyman, Oper. Res. 33, 1985).
 *
 * <p>A solution is a ratio of sums over spanning forests, and a forest takes one entry from each row. So a relative
 * change e in one row moves it by at most 2e, however stiff the chain (O'Cinneide, Numer. Math. 65, 1993). Each entry of
 * the lower factor stands for one such change of at most seven roundings, and each of the upper one for one rounding.
 */
final class Pivots {
    /** A smaller pivot means a stay too long for doubles. */
    static final double LEAST = 1e-280;

    private Pivots() {}

    /** The compensated sum of a first term and a range, none negative, which is off by at most two roundings. */
    static double sum(double first, double[] terms, int from, int to) {
        double sum = first;
        double lost = 0;
        for (int at = from; at < to; at++) {
            double next = sum + terms[at];
            double part = next - sum;
            lost += (sum - (next - part)) + (terms[at] - part);
            sum = next;
        }
        return sum + lost;
    }

    /** The bound for a matrix and its factors that have so many entries together. */
    static double relativeError(long entries) {
        return Math.expm1(entries * 0x1p-49);
    }
}
