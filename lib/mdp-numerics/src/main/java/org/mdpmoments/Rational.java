package org.mdpmoments;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * An immutable fraction in lowest terms.
 *
 * <p>Small fractions live in two longs and only large ones in BigIntegers. Sums and products cancel before they
 * multiply (Knuth, TAOCP vol. 2, 4.5.1), so a large value times a small probability needs no large gcd.
 */
public final class Rational implements Comparable<Rational>, Serializable {
    public static final Rational ZERO = new Rational(0, 1);
    public static final Rational ONE = new Rational(1, 1);

    private static final long serialVersionUID = 1L;
    private static final int SMALL_BITS = 62;

    // Both parts are below 2^62 in magnitude exactly when the big fields are null.
    private final long num;
    private final long den;
    private final @Nullable BigInteger bigNum;
    private final @Nullable BigInteger bigDen;

    private Rational(long num, long den) {
        this.num = num;
        this.den = den;
        this.bigNum = null;
        this.bigDen = null;
    }

    private Rational(BigInteger num, BigInteger den) {
        this.num = num.signum();
        this.den = 0;
        this.bigNum = num;
        this.bigDen = den;
    }

    public static Rational of(long value) {
        return of(value, 1);
    }

    /** The fraction in lowest terms; an {@link ArithmeticException} if the denominator is 0. */
    public static Rational of(long numerator, long denominator) {
        if (denominator <= 0 || !fits(numerator) || !fits(denominator)) {
            return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
        }
        long common = Gcd.of(Math.abs(numerator), denominator);
        return new Rational(numerator / common, denominator / common);
    }

    public static Rational of(BigInteger value) {
        return reduced(value, BigInteger.ONE);
    }

    /** The fraction in lowest terms; an {@link ArithmeticException} if the denominator is 0. */
    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger common = Gcd.of(numerator, denominator);
        common = denominator.signum() < 0 ? common.negate() : common;
        return reduced(divide(numerator, common), divide(denominator, common));
    }

    public static Rational of(BigDecimal value) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
        return value.scale() >= 0
                ? of(value.unscaledValue(), power)
                : of(value.unscaledValue().multiply(power));
    }

    /** The shortest decimal that rounds to this double, so {@code 0.1} is 1/10. */
    public static Rational ofDecimal(double value) {
        return RationalText.shortestDecimal(value);
    }

    /**
     * Reads {@code 3}, {@code -0.25}, {@code 1e-12} or {@code 1/3} as typed.
     *
     * @throws NumberFormatException for anything else, or past 10,000 characters or an exponent of 10,000
     */
    public static Rational parse(String text) {
        return RationalText.parse(text);
    }

    private static boolean fits(long value) {
        return value < 1L << SMALL_BITS && value > -(1L << SMALL_BITS);
    }

    private static boolean fits(BigInteger value) {
        return value.bitLength() <= SMALL_BITS && fits(value.longValue());
    }

    private static boolean productFits(long a, long b) {
        return Long.numberOfLeadingZeros(Math.abs(a)) + Long.numberOfLeadingZeros(Math.abs(b)) >= 128 - SMALL_BITS;
    }

    private static Rational reduced(BigInteger num, BigInteger den) {
        return fits(num) && fits(den) ? new Rational(num.longValue(), den.longValue()) : new Rational(num, den);
    }

    private static BigInteger divide(BigInteger value, BigInteger divisor) {
        if (divisor.signum() > 0 && divisor.getLowestSetBit() == divisor.bitLength() - 1) {
            return value.shiftRight(divisor.getLowestSetBit());
        }
        return value.divide(divisor);
    }

    private boolean isSmall() {
        return den != 0;
    }

    public BigInteger numerator() {
        return bigNum == null ? BigInteger.valueOf(num) : bigNum;
    }

    /** Always positive. */
    public BigInteger denominator() {
        return bigDen == null ? BigInteger.valueOf(den) : bigDen;
    }

    public int signum() {
        return Long.signum(num);
    }

    public boolean isZero() {
        return num == 0;
    }

    public boolean isOne() {
        return num == 1 && den == 1;
    }

    public boolean isInteger() {
        return bigDen == null ? den == 1 : bigDen.equals(BigInteger.ONE);
    }

    public Rational negate() {
        return isSmall() ? new Rational(-num, den) : new Rational(numerator().negate(), denominator());
    }

    public Rational abs() {
        return num < 0 ? negate() : this;
    }

    public Rational reciprocal() {
        if (num == 0) {
            throw new ArithmeticException("division by zero");
        }
        if (isSmall()) {
            return new Rational(num < 0 ? -den : den, Math.abs(num));
        }
        return new Rational(
                num < 0 ? denominator().negate() : denominator(), numerator().abs());
    }

    public Rational add(Rational other) {
        if (num == 0 || other.num == 0) {
            return num == 0 ? other : this;
        }
        if (isSmall() && other.isSmall()) {
            long common = Gcd.of(den, other.den);
            long mine = den / common;
            long theirs = other.den / common;
            if (productFits(num, theirs) && productFits(other.num, mine) && productFits(den, theirs)) {
                return of(num * theirs + other.num * mine, den * theirs);
            }
        }
        BigInteger common = Gcd.of(denominator(), other.denominator());
        BigInteger mine = divide(denominator(), common);
        BigInteger theirs = divide(other.denominator(), common);
        BigInteger sum = numerator().multiply(theirs).add(other.numerator().multiply(mine));
        if (sum.signum() == 0) {
            return ZERO;
        }
        BigInteger cancelled = Gcd.of(sum, common);
        return reduced(divide(sum, cancelled), mine.multiply(divide(other.denominator(), cancelled)));
    }

    public Rational subtract(Rational other) {
        return add(other.negate());
    }

    public Rational multiply(Rational other) {
        if (num == 0 || other.isOne()) {
            return this;
        }
        if (other.num == 0 || isOne()) {
            return other;
        }
        if (isSmall() && other.isSmall()) {
            long first = Gcd.of(Math.abs(num), other.den);
            long second = Gcd.of(Math.abs(other.num), den);
            long a = num / first;
            long b = other.num / second;
            long c = den / second;
            long d = other.den / first;
            if (productFits(a, b) && productFits(c, d)) {
                return new Rational(a * b, c * d);
            }
        }
        BigInteger first = Gcd.of(numerator(), other.denominator());
        BigInteger second = Gcd.of(other.numerator(), denominator());
        return reduced(
                divide(numerator(), first).multiply(divide(other.numerator(), second)),
                divide(denominator(), second).multiply(divide(other.denominator(), first)));
    }

    /** The quotient; an {@link ArithmeticException} if the divisor is 0. */
    public Rational divide(Rational other) {
        return multiply(other.reciprocal());
    }

    /** Any whole power; an {@link ArithmeticException} for a negative power of 0. */
    public Rational pow(int exponent) {
        if (exponent < 0) {
            return reciprocal().pow(Math.negateExact(exponent));
        }
        return exponent == 1 || isOne()
                ? this
                : reduced(numerator().pow(exponent), denominator().pow(exponent));
    }

    /** The largest integer that is not greater. */
    public BigInteger floor() {
        return numerator().subtract(numerator().mod(denominator())).divide(denominator());
    }

    /** The nearest double (one of the two nearest below 2^-1022); infinite past the range of doubles. */
    public double doubleValue() {
        if (isSmall() && Math.abs(num) <= 1L << 53 && den <= 1L << 53) {
            return (double) num / den;
        }
        BigInteger magnitude = numerator().abs();
        int shift = SMALL_BITS - magnitude.bitLength() + denominator().bitLength();
        BigInteger[] parts = shift >= 0
                ? magnitude.shiftLeft(shift).divideAndRemainder(denominator())
                : magnitude.divideAndRemainder(denominator().shiftLeft(-shift));
        // The last bit records a remainder, so that the one rounding to 53 bits is right.
        long bits = parts[0].longValue() | parts[1].signum();
        return signum() * Math.scalb((double) bits, -shift);
    }

    /** This value rounded to a number of significant digits, whatever its size. */
    public BigDecimal toDecimal(int digits) {
        return new BigDecimal(numerator()).divide(new BigDecimal(denominator()), new MathContext(digits));
    }

    @Override
    public int compareTo(Rational other) {
        if (signum() != other.signum()) {
            return Integer.compare(signum(), other.signum());
        }
        if (isSmall() && other.isSmall()) {
            int high = Long.compare(Math.multiplyHigh(num, other.den), Math.multiplyHigh(other.num, den));
            return high != 0 ? high : Long.compareUnsigned(num * other.den, other.num * den);
        }
        if (denominator().equals(other.denominator())) {
            return numerator().compareTo(other.numerator());
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Rational other
                && num == other.num
                && den == other.den
                && (isSmall()
                        || (numerator().equals(other.numerator())
                                && denominator().equals(other.denominator())));
    }

    @Override
    public int hashCode() {
        return isSmall()
                ? Long.hashCode(num * 0x9E3779B97F4A7C15L + den * 0xC2B2AE3D27D4EB4FL)
                : 31 * numerator().hashCode() + denominator().hashCode();
    }

    /** {@code 67/12}, or {@code 4} for an integer. */
    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }
}
