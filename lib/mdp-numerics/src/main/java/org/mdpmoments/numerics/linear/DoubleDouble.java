package org.mdpmoments.numerics.linear;

import java.math.BigInteger;
import java.util.List;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;

/**
 * A mutable number of about 32 digits, held as the sum of two doubles.
 *
 * <p>Sum and product are AccurateDWPlusDW and DWTimesDW3 of Joldes, Muller and Popescu (ACM TOMS 44, 2017), whose
 * relative errors are below 4u^2 and 6u^2 for u = 2^-53, barring underflow. The bound on moment k grows by about the
 * square root of the number of steps for each order, which is why one double is not enough.
 */
public final class DoubleDouble {
    /** Covers the relative error of one operation, or of a converted fraction: 8u^2. */
    public static final double EPSILON = 0x1p-103;

    /** Added to every error bound to cover underflow. */
    public static final double TINY = 1e-290;

    private static final double LEAST_INPUT = 1e-250;
    private static final double GREATEST_INPUT = 1e300;

    public double hi;
    public double lo;

    /** Each fraction as a pair of doubles. */
    public static double[] pairs(List<Rational> numbers) {
        double[] pairs = new double[2 * numbers.size()];
        for (int i = 0; i < numbers.size(); i++) {
            Interruption.check();
            store(numbers.get(i), pairs, 2 * i);
        }
        return pairs;
    }

    /** Whether a number other than 0 of this size can be {@linkplain #store stored}. */
    public static boolean isInRange(double value) {
        return Math.abs(value) >= LEAST_INPUT && Math.abs(value) <= GREATEST_INPUT;
    }

    /** Stores a fraction at {@code at} and {@code at + 1}. */
    public static void store(Rational value, double[] into, int at) {
        double hi = value.doubleValue();
        if (!value.isZero() && !isInRange(hi)) {
            throw new LimitException("the number " + value.toDecimal(3) + " is outside the range of floating point");
        }
        into[at] = hi;
        if (value.numerator().bitLength() <= 53 && value.denominator().bitLength() <= 53) {
            double denominator = value.denominator().doubleValue();
            into[at + 1] = Math.fma(-hi, denominator, value.numerator().doubleValue()) / denominator;
        } else {
            int exponent = Math.getExponent(hi) - 52;
            Rational mantissa = Rational.of((long) Math.scalb(hi, -exponent));
            Rational power = Rational.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
            into[at + 1] = value.subtract(exponent < 0 ? mantissa.divide(power) : mantissa.multiply(power))
                    .doubleValue();
        }
    }

    /** An error bound computed in doubles from at most {@code operations} sums and products of positive terms. */
    public static double roundedUp(double bound, int operations) {
        return bound * (1 + (operations + 2) * 0x1p-51) + TINY;
    }

    public void set(double high, double low) {
        hi = high;
        lo = low;
    }

    public void add(double high, double low) {
        if (hi == 0) {
            set(high, low);
        } else if (high != 0) {
            addNonzero(high, low);
        }
    }

    private void addNonzero(double high, double low) {
        double sum = hi + high;
        double sumPart = sum - hi;
        double sumError = (hi - (sum - sumPart)) + (high - sumPart);
        double tail = lo + low;
        double tailPart = tail - lo;
        double tailError = (lo - (tail - tailPart)) + (low - tailPart);
        double carry = sumError + tail;
        double head = sum + carry;
        double rest = tailError + (carry - (head - sum));
        hi = head + rest;
        lo = rest - (hi - head);
    }

    /**
     * A shorter sum, whose error is below {@link #EPSILON} times the sum of the operands' magnitudes instead of times
     * the result.
     */
    public void accumulate(DoubleDouble other) {
        double sum = hi + other.hi;
        double sumPart = sum - hi;
        double rest = (hi - (sum - sumPart)) + (other.hi - sumPart) + (lo + other.lo);
        hi = sum + rest;
        lo = rest - (hi - sum);
    }

    public void multiply(double high, double low) {
        if (high == 1 && low == 0) {
            return;
        }
        double product = hi * high;
        double rest = Math.fma(hi, high, -product) + Math.fma(lo, high, Math.fma(hi, low, lo * low));
        hi = product + rest;
        lo = rest - (hi - product);
    }

    /** Long division with two digits; the relative error is below 4 {@link #EPSILON}. */
    public void divide(double high, double low) {
        double first = hi / high;
        double dividendHi = hi;
        double dividendLo = lo;
        set(high, low);
        multiply(-first, 0);
        add(dividendHi, dividendLo);
        double second = hi / high;
        hi = first + second;
        lo = second - (hi - first);
    }
}
