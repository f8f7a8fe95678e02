package org.mdpmoments.solve;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/**
 * A number known exactly, or known to lie between two doubles. Arithmetic stays exact while every operand is exact,
 * and otherwise rounds the bounds outwards.
 */
public final class Moment {
    public static final Moment ZERO = of(Rational.ZERO);
    public static final Moment ONE = of(Rational.ONE);

    private static final int MOST_PRINTED_BITS = 256;

    private final @Nullable Rational exact;
    private final double value;
    private final double lower;
    private final double upper;

    private Moment(@Nullable Rational exact, double value, double lower, double upper) {
        this.exact = exact;
        this.value = value;
        this.lower = lower;
        this.upper = upper;
    }

    public static Moment of(Rational exact) {
        return new Moment(exact, 0, 0, 0);
    }

    /** A best estimate with bounds on the truth. If any of them is not a number, nothing is known. */
    public static Moment within(double value, double lower, double upper) {
        if (Double.isNaN(value) || Double.isNaN(lower) || Double.isNaN(upper)) {
            return new Moment(null, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        if (lower > upper) {
            throw new IllegalArgumentException("the lower bound " + lower + " is above the upper bound " + upper);
        }
        return new Moment(null, Math.max(lower, Math.min(upper, value)), lower, upper);
    }

    /** A value that is off by at most {@code error}. */
    public static Moment around(double value, double error) {
        return outwards(value, value - error, value + error);
    }

    private static Moment outwards(double value, double lower, double upper) {
        return within(value, Math.nextDown(lower), Math.nextUp(upper));
    }

    public Optional<Rational> exact() {
        return Optional.ofNullable(exact);
    }

    public boolean isExact() {
        return exact != null;
    }

    /** The best estimate. It is infinite for an exact value past the range of doubles; see {@link #toDecimal}. */
    public double value() {
        return exact == null ? value : exact.doubleValue();
    }

    public double lower() {
        return exact == null ? lower : exact.isZero() ? 0 : Math.nextDown(exact.doubleValue());
    }

    public double upper() {
        return exact == null ? upper : exact.isZero() ? 0 : Math.nextUp(exact.doubleValue());
    }

    /** The best estimate to a number of significant digits, whatever its size. */
    public BigDecimal toDecimal(int digits) {
        return (exact == null ? Rational.of(new BigDecimal(value)) : exact).toDecimal(digits);
    }

    /** 1 or -1 where the sign is certain; 0 where the number is, or may be, zero. */
    public int certainSign() {
        return exact != null ? exact.signum() : lower > 0 ? 1 : upper < 0 ? -1 : 0;
    }

    private boolean isExactlyZero() {
        return exact != null && exact.isZero();
    }

    private boolean isExactlyOne() {
        return exact != null && exact.isOne();
    }

    public Moment negate() {
        return exact != null ? of(exact.negate()) : within(-value, -upper, -lower);
    }

    public Moment add(Moment other) {
        if (exact != null && other.exact != null) {
            return of(exact.add(other.exact));
        }
        if (isExactlyZero() || other.isExactlyZero()) {
            return isExactlyZero() ? other : this;
        }
        return outwards(value() + other.value(), lower() + other.lower(), upper() + other.upper());
    }

    public Moment subtract(Moment other) {
        return add(other.negate());
    }

    public Moment multiply(Rational factor) {
        return multiply(of(factor));
    }

    public Moment multiply(Moment other) {
        if (exact != null && other.exact != null) {
            return of(exact.multiply(other.exact));
        }
        if (isExactlyZero() || other.isExactlyOne()) {
            return this;
        }
        if (other.isExactlyZero() || isExactlyOne()) {
            return other;
        }
        double low = other.lower();
        double high = other.upper();
        return spanning(value() * other.value(), lower() * low, lower() * high, upper() * low, upper() * high);
    }

    /** The quotient; nothing is known of it if the divisor is inexact and may be zero. */
    public Moment divide(Moment other) {
        if (other.exact != null) {
            return multiply(other.exact.reciprocal());
        }
        if (other.certainSign() == 0) {
            return within(Double.NaN, Double.NaN, Double.NaN);
        }
        double low = other.lower;
        double high = other.upper;
        return spanning(value() / other.value, lower() / low, lower() / high, upper() / low, upper() / high);
    }

    private static Moment spanning(double value, double a, double b, double c, double d) {
        return outwards(value, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    /** The fraction, or the estimate with its bounds. */
    @Override
    public String toString() {
        return exact != null ? exact.toString() : value + " in [" + lower + ", " + upper + "]";
    }

    /** The same, but a fraction that would not fit on a line is rounded. */
    String briefly() {
        boolean fits = exact == null
                || exact.numerator().bitLength() + exact.denominator().bitLength() <= MOST_PRINTED_BITS;
        return fits ? toString() : toDecimal(17) + " (a long fraction, rounded)";
    }
}
