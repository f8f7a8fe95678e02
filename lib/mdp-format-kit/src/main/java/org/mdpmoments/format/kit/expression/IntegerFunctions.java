package org.mdpmoments.format.kit.expression;

/** The functions of integers that Java lacks, for the interpreter and for generated code. Misuse is an ArithmeticException. */
public final class IntegerFunctions {
    private IntegerFunctions() {}

    public static int mod(int value, int divisor) {
        if (divisor <= 0) {
            throw new ArithmeticException("the divisor of mod must be positive, not " + divisor);
        }
        return Math.floorMod(value, divisor);
    }

    public static int pow(int base, int exponent) {
        if (exponent < 0) {
            throw new ArithmeticException("an integer has no negative power; write the base with a decimal point");
        }
        int power = 1;
        int square = base;
        for (int rest = exponent; rest > 0; rest >>= 1) {
            power = (rest & 1) == 0 ? power : Math.multiplyExact(power, square);
            square = rest > 1 ? Math.multiplyExact(square, square) : square;
        }
        return power;
    }

    public static int index(int index, int length) {
        if (index < 0 || index >= length) {
            throw new ArithmeticException("the index " + index + " is outside an array of length " + length);
        }
        return index;
    }
}
