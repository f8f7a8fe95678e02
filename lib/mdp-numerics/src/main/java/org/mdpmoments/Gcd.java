package org.mdpmoments;

import java.math.BigInteger;

/**
 * Greatest common divisors by Lehmer's algorithm (Knuth, TAOCP vol. 2, 4.5.2, Algorithm L).
 *
 * <p>Quadratic like {@link BigInteger#gcd}, but it removes about 30 bits in each pass over the numbers where the JDK's
 * binary method removes one or two. Exact results spend most of their time here.
 */
final class Gcd {
    private static final long MASK = 0xFFFFFFFFL;
    private static final long COFACTOR_LIMIT = 1L << 30;

    private Gcd() {}

    /** Both arguments are at least 0. */
    static long of(long first, long second) {
        if (first == 1 || second == 1) {
            return 1;
        }
        if (first == 0 || second == 0) {
            return first | second;
        }
        int twos = Long.numberOfTrailingZeros(first | second);
        long a = first >> Long.numberOfTrailingZeros(first);
        long b = second >> Long.numberOfTrailingZeros(second);
        while (a != b && a != 1) {
            long difference = Math.abs(a - b);
            a = Math.min(a, b);
            b = difference >> Long.numberOfTrailingZeros(difference);
        }
        return a << twos;
    }

    static BigInteger of(BigInteger first, BigInteger second) {
        if (first.signum() == 0 || second.signum() == 0) {
            return first.add(second).abs();
        }
        if (first.equals(BigInteger.ONE) || second.equals(BigInteger.ONE)) {
            return BigInteger.ONE;
        }
        int twos = Math.min(first.getLowestSetBit(), second.getLowestSetBit());
        BigInteger a = first.abs().shiftRight(first.getLowestSetBit());
        BigInteger b = second.abs().shiftRight(second.getLowestSetBit());
        return ofOrdered(a.max(b), a.min(b)).shiftLeft(twos);
    }

    private static BigInteger ofOrdered(BigInteger larger, BigInteger smaller) {
        BigInteger a = larger;
        BigInteger b = smaller;
        if (b.equals(BigInteger.ONE) || a.equals(b)) {
            return b;
        }
        while (b.bitLength() > 62) {
            if (a.bitLength() - b.bitLength() < 28) {
                int[] x = words(a, a.bitLength());
                int[] y = words(b, a.bitLength());
                reduce(x, y);
                a = number(x);
                b = number(y);
                if (b.signum() == 0) {
                    return a;
                }
            }
            BigInteger remainder = a.mod(b);
            a = b;
            b = remainder;
        }
        return b.signum() == 0
                ? a
                : BigInteger.valueOf(of(b.longValue(), a.mod(b).longValue()));
    }

    /** Runs Euclid's steps on x >= y in place for as long as their leading bits determine the quotients. */
    private static void reduce(int[] x, int[] y) {
        int top = x.length - 1;
        while (true) {
            while (top > 0 && x[top] == 0) {
                top--;
            }
            if (top < 2) {
                return;
            }
            int zeros = Integer.numberOfLeadingZeros(x[top]);
            long u = leading(x, top, zeros);
            long v = leading(y, top, zeros);
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            while (v + c > 0 && v + d > 0) {
                long q = (u + a) / (v + c);
                if (q >= COFACTOR_LIMIT || q != (u + b) / (v + d) || Math.abs(b - q * d) >= COFACTOR_LIMIT) {
                    break;
                }
                long nextC = a - q * c;
                long nextD = b - q * d;
                long nextV = u - q * v;
                a = c;
                b = d;
                u = v;
                c = nextC;
                d = nextD;
                v = nextV;
            }
            if (b == 0) {
                return;
            }
            long carryX = 0;
            long carryY = 0;
            for (int i = 0; i <= top; i++) {
                carryX += a * (x[i] & MASK) + b * (y[i] & MASK);
                carryY += c * (x[i] & MASK) + d * (y[i] & MASK);
                x[i] = (int) carryX;
                y[i] = (int) carryY;
                carryX >>= 32;
                carryY >>= 32;
            }
        }
    }

    /** The 61 bits below the given position. */
    private static long leading(int[] words, int top, int zeros) {
        long high = ((long) words[top] << 32) | (words[top - 1] & MASK);
        return ((high << zeros) | ((words[top - 2] & MASK) >>> (32 - zeros))) >>> 3;
    }

    /** Least significant word first. */
    private static int[] words(BigInteger value, int bits) {
        int[] words = new int[bits / 32 + 1];
        byte[] bytes = value.toByteArray();
        for (int i = 0; i < bytes.length; i++) {
            words[i >> 2] |= (bytes[bytes.length - 1 - i] & 0xFF) << (8 * (i & 3));
        }
        return words;
    }

    private static BigInteger number(int[] words) {
        byte[] bytes = new byte[4 * words.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[bytes.length - 1 - i] = (byte) (words[i >> 2] >>> (8 * (i & 3)));
        }
        return new BigInteger(1, bytes);
    }
}
