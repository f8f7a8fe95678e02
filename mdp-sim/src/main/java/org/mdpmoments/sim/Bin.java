package org.mdpmoments.sim;

/** How many returns lie from {@code low} to {@code high}. Where the two are equal, it is one exact value. */
public record Bin(double low, double high, long count) {
    double middle() {
        return low == high ? low : low / 2 + high / 2;
    }
}
