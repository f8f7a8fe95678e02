package org.mdpmoments.format.language.expr;

/** The superclass of generated code, with the helpers that it calls. Any failure is an ArithmeticException. */
abstract class Compiled {
    abstract int run(long[] state, long[] next, Reals reals);

    static int mod(int value, int divisor) {
        if (divisor <= 0) {
            throw new ArithmeticException("the divisor of mod must be positive, not " + divisor);
        }
        return Math.floorMod(value, divisor);
    }

    static int pow(int base, int exponent) {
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

    static int index(int index, int length) {
        if (index < 0 || index >= length) {
            throw new ArithmeticException("the index " + index + " is outside an array of length " + length);
        }
        return index;
    }

    static int fail() {
        throw new ArithmeticException();
    }

    static int store(int value, long[] next, int low, int high, int word, int shift, long keep) {
        if (value < low || value > high) {
            throw new ArithmeticException();
        }
        next[word] = (next[word] & keep) | (((long) value - low) << shift);
        return 1;
    }
}
