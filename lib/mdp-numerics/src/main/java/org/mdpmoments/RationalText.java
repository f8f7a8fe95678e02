package org.mdpmoments;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Turns decimal text, and the decimal that a double stands for, into fractions. */
final class RationalText {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_EXPONENT = 10_000;
    private static final int LONG_DIGITS = 18;

    private RationalText() {}

    static Rational parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new NumberFormatException("a number is longer than the limit of " + MAX_LENGTH + " characters");
        }
        int slash = text.indexOf('/');
        if (slash < 0) {
            return decimal(text.strip(), text);
        }
        Rational denominator = decimal(text.substring(slash + 1).strip(), text);
        if (denominator.isZero()) {
            throw new NumberFormatException("'" + text + "' divides by zero");
        }
        return decimal(text.substring(0, slash).strip(), text).divide(denominator);
    }

    private static Rational decimal(String text, String whole) {
        long digits = 0;
        long scale = 1;
        int count = 0;
        boolean point = false;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && count++ < LONG_DIGITS) {
                digits = 10 * digits + (c - '0');
                scale *= point ? 10 : 1;
            } else if (c == '.' && !point) {
                point = true;
            } else {
                return longDecimal(text, whole);
            }
        }
        return count == 0 ? longDecimal(text, whole) : Rational.of(text.startsWith("-") ? -digits : digits, scale);
    }

    private static Rational longDecimal(String text, String whole) {
        BigDecimal value;
        try {
            value = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new NumberFormatException("'" + whole + "' is not a number");
        }
        if (Math.abs((long) value.precision() - value.scale() - 1) > MAX_EXPONENT) {
            throw new NumberFormatException("the exponent of '" + whole + "' is past the limit of " + MAX_EXPONENT);
        }
        return Rational.of(value);
    }

    static Rational shortestDecimal(double value) {
        if (!Double.isFinite(value)) {
            throw new NumberFormatException(value + " is not a finite number");
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Rational.of((long) value);
        }
        // Double.toString is not always shortest before Java 19, which would make results depend on the JDK.
        BigDecimal exact = new BigDecimal(value);
        for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return Rational.of(rounded);
            }
        }
    }
}
