package org.mdpmoments.numerics.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.mdpmoments.Rational;

/** Numbers as text, the same in every locale. */
public final class NumberText {
    /** As many as a double keeps through a long sum. */
    public static final int DOUBLE_DIGITS = 12;

    private static final int LEAST_PLAIN_EXPONENT = -5;
    private static final int MOST_PLAIN_DIGITS = 15;
    private static final int MOST_ESTIMATE_PLACES = 7;
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    private NumberText() {}

    /** All its digits, without trailing zeros; with an exponent only where it is very large or small. */
    public static String of(BigDecimal value) {
        int exponent = exponent(value);
        return value.signum() == 0 || (exponent >= LEAST_PLAIN_EXPONENT && exponent < MOST_PLAIN_DIGITS)
                ? value.stripTrailingZeros().toPlainString()
                : scientific(value);
    }

    /** Such as {@code 1.5e-7}. */
    public static String scientific(BigDecimal value) {
        int exponent = exponent(value);
        return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    /** The exact value: a whole number in full, a decimal where one exists, and a fraction otherwise. */
    public static String exact(Rational value) {
        return value.isInteger() || !isDecimal(value)
                ? value.toString()
                : of(new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator())));
    }

    /** Whether its decimal expansion ends. */
    public static boolean isDecimal(Rational value) {
        BigInteger odd = value.denominator().shiftRight(value.denominator().getLowestSetBit());
        return FIVE.modPow(BigInteger.valueOf(odd.bitLength()), odd).signum() == 0;
    }

    /** To at most so many significant digits. */
    public static String rounded(Rational value, int digits) {
        return of(value.toDecimal(digits));
    }

    /** To at most so many significant digits; NaN is {@code unknown}. */
    public static String rounded(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_UP);
    }

    /** Rounded in a given direction, as a bound must be. */
    public static String rounded(double value, int digits, RoundingMode direction) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "infinity" : "-infinity";
        }
        return of(new BigDecimal(value).round(new MathContext(digits, direction)));
    }

    /** An estimate and its standard error, cut off at the error's second digit. */
    public static String estimate(double value, double error) {
        if (!(Double.isFinite(value) && error > 0)) {
            return rounded(value, DOUBLE_DIGITS);
        }
        if (Double.isInfinite(error)) {
            return rounded(value, 2) + " +- unknown";
        }
        BigDecimal shownError = new BigDecimal(error).round(new MathContext(2));
        int scale = shownError.scale() - shownError.precision() + 2;
        BigDecimal shown = new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
        return scale > 0 && scale <= MOST_ESTIMATE_PLACES
                ? shown.toPlainString() + " +- "
                        + shownError.setScale(scale, RoundingMode.UP).toPlainString()
                : of(shown) + " +- " + of(shownError);
    }

    /** With commas between the thousands. */
    public static String grouped(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int position = digits.length() - 3; position > (number < 0 ? 1 : 0); position -= 3) {
            digits.insert(position, ',');
        }
        return digits.toString();
    }

    /** Such as {@code 1 state} and {@code 1,200 states}. */
    public static String count(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }
}
