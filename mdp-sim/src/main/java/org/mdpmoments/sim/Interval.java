package org.mdpmoments.sim;

/** A simulated figure with an approximate 95% confidence interval. An end is infinite where too few runs bound it. */
public record Interval(double value, double lower, double upper) {
    /** The 97.5% point of the normal law. */
    static final double Z = 1.959963984540054;

    /** Wilson's score interval, which is not empty even where nothing was counted. */
    static Interval ofShare(long count, long total) {
        double middle = (count + Z * Z / 2) / (total + Z * Z);
        double half = Z * Math.sqrt((double) count * (total - count) / total + Z * Z / 4) / (total + Z * Z);
        return new Interval((double) count / total, count == 0 ? 0 : middle - half, count == total ? 1 : middle + half);
    }
}
