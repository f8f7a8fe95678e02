package org.mdpmoments.numerics.modular;

import java.math.BigInteger;
import java.util.Random;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;

/**
 * Arithmetic modulo one prime of 62 bits, drawn at random for each process, in Montgomery's form (Math. Comp. 44, 1985).
 * There are about 2^55 such primes, so two different fractions of n bits have the same residue with a chance below n /
 * 2^60. The residue of 0 is 0.
 */
public final class Modulus {
    private static final int BITS = 62;
    private static final Random RANDOM = new Random();

    /** With these bases the test of Miller and Rabin is never wrong below 2^64 (Sinclair, 2011). */
    private static final long[] WITNESSES = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};

    public static final long PRIME = drawPrime();
    private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);
    private static final long INVERSE = wordInverse(PRIME);
    private static final long RADIX_SQUARED = radixSquared(PRIME);
    public static final long ONE = of(1);

    private Modulus() {}

    /** BigInteger's test would add its class loading and secure seeding to every small solve. */
    private static long drawPrime() {
        long candidate;
        do {
            candidate = RANDOM.nextLong() >>> (Long.SIZE - BITS) | 1L << (BITS - 1) | 1;
        } while (!isPrime(candidate));
        return candidate;
    }

    /** For an odd number above 2^31 and below 2^62. */
    static boolean isPrime(long number) {
        for (long divisor = 3; divisor < 60; divisor += 2) {
            if (number % divisor == 0) {
                return false;
            }
        }
        long inverse = wordInverse(number);
        long square = radixSquared(number);
        long one = multiply(1, square, number, inverse);
        int twos = Long.numberOfTrailingZeros(number - 1);
        for (long witness : WITNESSES) {
            long value = power(multiply(witness, square, number, inverse), (number - 1) >> twos, number, inverse);
            boolean passes = value == one;
            for (int i = 0; i < twos && !passes; i++) {
                passes = value == number - one;
                value = multiply(value, value, number, inverse);
            }
            if (!passes) {
                return false;
            }
        }
        return true;
    }

    /** Modulo 2^64, by Newton's method. */
    private static long wordInverse(long odd) {
        long inverse = odd;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            inverse *= 2 - odd * inverse;
        }
        return inverse;
    }

    private static long radixSquared(long modulus) {
        long value = 1;
        for (int bit = 0; bit < 2 * Long.SIZE; bit++) {
            value = 2 * value % modulus;
        }
        return value;
    }

    private static long multiply(long left, long right, long modulus, long inverse) {
        long reduced = Math.multiplyHigh(left, right) - Math.multiplyHigh(left * right * inverse, modulus);
        return reduced + ((reduced >> 63) & modulus);
    }

    /** The exponent is positive. */
    private static long power(long base, long exponent, long modulus, long inverse) {
        long result = base;
        for (long bit = Long.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
            result = multiply(result, result, modulus, inverse);
            result = (exponent & bit) == 0 ? result : multiply(result, base, modulus, inverse);
        }
        return result;
    }

    public static long of(Rational value) {
        long numerator = of(value.numerator());
        return value.isInteger() ? numerator : multiply(numerator, inverse(of(value.denominator())));
    }

    public static long of(BigInteger value) {
        return of(
                value.bitLength() < Long.SIZE
                        ? value.longValue()
                        : value.mod(BIG_PRIME).longValue());
    }

    public static long of(long value) {
        return multiply(Math.floorMod(value, PRIME), RADIX_SQUARED);
    }

    /** The integer from 0 and below the prime that has this residue. */
    public static long toInteger(long residue) {
        return multiply(residue, 1);
    }

    /** Stands for a number that is not known exactly: what is equal with it is equal whatever that number is. */
    public static long unknown() {
        return RANDOM.nextLong(PRIME);
    }

    public static long add(long left, long right) {
        return subtract(left + right, PRIME);
    }

    public static long subtract(long left, long right) {
        long difference = left - right;
        return difference + ((difference >> 63) & PRIME);
    }

    public static long multiply(long left, long right) {
        return multiply(left, right, PRIME, INVERSE);
    }

    /**
     * By Fermat's little theorem.
     *
     * @throws LimitException for 0, which is as unlikely for a number that is not 0 as any other false equality
     */
    public static long inverse(long residue) {
        if (residue == 0) {
            throw new LimitException("the random prime " + PRIME + " divides a pivot; another run draws another");
        }
        return residue == ONE ? ONE : power(residue, PRIME - 2, PRIME, INVERSE);
    }
}
