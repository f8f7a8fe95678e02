package org.mdpmoments.app;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** A number for people to read: it shows only digits that hold for every value within its bounds. */
final class Figure {
    static final int USUAL_DIGITS = 7;
    /** As many as a double keeps through a long sum. */
    static final int DOUBLE_DIGITS = 12;

    private static final int WORKING_DIGITS = 40;
    private static final int MOST_DIGITS = 15;
    private static final int LONGEST_FRACTION = 24;
    private static final int MOST_FRACTION_BITS = 80;

    // Bounds of 18 digits fit a long, which keeps a table of a million states quick.
    private static final MathContext DOWNWARDS = new MathContext(18, RoundingMode.FLOOR);
    private static final MathContext UPWARDS = new MathContext(18, RoundingMode.CEILING);

    private final BigDecimal lower;
    private final BigDecimal upper;
    private final @Nullable Rational exact;

    private Figure(BigDecimal lower, BigDecimal upper, @Nullable Rational exact) {
        this.lower = lower;
        this.upper = upper;
        this.exact = exact;
    }

    static Figure of(Rational exact) {
        BigDecimal value = exact.toDecimal(WORKING_DIGITS);
        return new Figure(value, value, exact);
    }

    /** Empty where a bound is infinite. */
    static Optional<Figure> of(Moment moment) {
        if (moment.isExact()) {
            return moment.exact().map(Figure::of);
        }
        return Double.isFinite(moment.lower()) && Double.isFinite(moment.upper())
                ? Optional.of(between(moment.lower(), moment.upper()))
                : Optional.empty();
    }

    private static Figure between(double lower, double upper) {
        return new Figure(new BigDecimal(lower).round(DOWNWARDS), new BigDecimal(upper).round(UPWARDS), null);
    }

    static String text(Moment moment) {
        return of(moment).map(Figure::toString).orElse("unknown");
    }

    /** A number that has no bounds, such as an estimate. */
    static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "infinity" : "-infinity";
        }
        return plain(new BigDecimal(value).round(new MathContext(digits)));
    }

    /** An estimate and its standard error, cut off at the error's second digit. */
    static String estimate(double value, double error) {
        if (!(Double.isFinite(value) && error > 0)) {
            return rounded(value, DOUBLE_DIGITS);
        }
        if (Double.isInfinite(error)) {
            return rounded(value, 2) + " +- unknown";
        }
        BigDecimal shownError = new BigDecimal(error).round(new MathContext(2));
        int scale = shownError.scale() - shownError.precision() + 2;
        BigDecimal shown = new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
        return scale > 0 && scale <= USUAL_DIGITS
                ? shown.toPlainString() + " +- "
                        + shownError.setScale(scale, RoundingMode.UP).toPlainString()
                : plain(shown) + " +- " + plain(shownError);
    }

    /** Enough significant digits to show a relative precision. */
    static int digitsFor(double precision) {
        return (int) Math.max(USUAL_DIGITS, Math.min(MOST_DIGITS, Math.rint(1 - Math.log10(precision))));
    }

    /** Of an exact value or of bounds that came from doubles. */
    Figure squareRoot() {
        if (exact != null) {
            BigDecimal root = lower.sqrt(new MathContext(WORKING_DIGITS / 2));
            return new Figure(root, root, null);
        }
        double low = Math.sqrt(Math.max(0, Math.nextDown(lower.doubleValue())));
        double high = Math.sqrt(Math.min(Double.MAX_VALUE, Math.nextUp(upper.doubleValue())));
        return upper.signum() == 0 ? this : between(Math.max(0, Math.nextDown(low)), Math.nextUp(high));
    }

    /** Empty where the divisor may be 0. */
    Optional<Figure> divide(Figure divisor) {
        if (divisor.lower.signum() <= 0) {
            return Optional.empty();
        }
        if (exact != null && divisor.exact != null) {
            return Optional.of(of(exact.divide(divisor.exact)));
        }
        return Optional.of(new Figure(
                lower.divide(lower.signum() < 0 ? divisor.lower : divisor.upper, DOWNWARDS),
                upper.divide(upper.signum() < 0 ? divisor.upper : divisor.lower, UPWARDS),
                null));
    }

    /** The exact value, where it is short and the decimal does not already say it all. */
    Optional<String> fraction(int digits) {
        if (exact == null || exact.numerator().bitLength() + exact.denominator().bitLength() > MOST_FRACTION_BITS) {
            return Optional.empty();
        }
        String fraction = exact.toString();
        return fraction.length() > LONGEST_FRACTION
                        || Rational.parse(decimal(digits)).equals(exact)
                ? Optional.empty()
                : Optional.of(fraction);
    }

    /** The certain digits; with the bounds where there are none. */
    String decimal(int mostDigits) {
        if (lower.signum() != upper.signum()) {
            return "0 +- " + plain(upper.max(lower.negate()).round(new MathContext(1, RoundingMode.UP)));
        }
        return certainDigits(mostDigits)
                .orElseGet(() -> plain(lower.round(new MathContext(2, RoundingMode.FLOOR))) + " to "
                        + plain(upper.round(new MathContext(2, RoundingMode.CEILING))));
    }

    /** The longest decimal to which both bounds round, or 0 if that lies between them. */
    Optional<String> certainDigits(int mostDigits) {
        if (lower.signum() * upper.signum() <= 0) {
            return Optional.of("0");
        }
        int wholeDigits = upper.precision() - upper.scale();
        int wanted = wholeDigits <= MOST_DIGITS ? Math.max(mostDigits, wholeDigits + 1) : mostDigits;
        for (int digits = wanted; digits > 0; digits--) {
            MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
            BigDecimal rounded = lower.round(context);
            if (rounded.compareTo(upper.round(context)) == 0) {
                // Zeros before the point must not pass for known digits.
                return Optional.of(digits < wholeDigits ? scientific(rounded) : plain(rounded));
            }
        }
        return Optional.empty();
    }

    static String plain(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.signum() == 0 || (exponent >= -5 && exponent < MOST_DIGITS)
                ? value.stripTrailingZeros().toPlainString()
                : scientific(value);
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    @Override
    public String toString() {
        return decimal(USUAL_DIGITS);
    }
}
