package org.mdpmoments.distribution.cell;

/** How one cell's number stands to another's. All but {@link #UNSURE} are proven. */
public enum Comparison {
    LESS,
    EQUAL,
    GREATER,
    /** The bounds overlap, and nothing shows that the numbers are equal. */
    UNSURE;

    public static Comparison ofSign(double sign) {
        return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL;
    }

    /** The same with {@link #GREATER} for the better number. */
    public Comparison asPreference(boolean maximise) {
        return maximise ? this : this == LESS ? GREATER : this == GREATER ? LESS : this;
    }
}
