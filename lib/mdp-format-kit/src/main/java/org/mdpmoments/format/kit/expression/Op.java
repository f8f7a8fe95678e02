package org.mdpmoments.format.kit.expression;

/** The operations to which {@link Operators} reduces both languages. */
public enum Op {
    CONSTANT,
    VARIABLE,
    /** Writes its argument to a variable of the next state, and is true. */
    ASSIGN,
    /** The elements of an array; always taken apart before anything is evaluated. */
    ARRAY,
    /** Its first argument, which must be at least 0 and below the second. */
    INDEX,
    /** Always fails, for a stated reason. */
    FAIL,
    IF,
    NOT,
    AND,
    OR,
    EQUAL,
    LESS,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    MOD,
    POW,
    LOG,
    FLOOR,
    /** A real number as an integer; it must be one. */
    WHOLE,
    TO_REAL,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN
}
