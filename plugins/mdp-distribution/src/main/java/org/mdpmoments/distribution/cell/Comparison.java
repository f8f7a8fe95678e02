package org.mdpmoments.distribution.cell;

/** How one cell's number stands to another's. All but {@link #UNSURE} are proven. */
public enum Comparison {
    LESS,
    EQUAL,
    GREATER,
    /** The bounds overlap, and nothing shows that the numbers are equal. */
    UNSURE;

    static Comparison ofSign(double sign) {
        return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL;
    }

    /** Whether the first number is proven the better one. */
    public boolean wins(boolean maximise) {
        return this == (maximise ? GREATER : LESS);
    }
}
