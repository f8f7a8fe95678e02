package org.mdpmoments.format.kit.expression;

/** The type of an expression. A scalar is held as an int: 0 or 1, the integer itself, or an id in {@link Reals}. */
public enum Type {
    BOOL("a Boolean"),
    INT("an integer"),
    REAL("a real number"),
    ARRAY("an array");

    private final String phrase;

    Type(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }
}
