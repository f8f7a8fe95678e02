package org.mdpmoments.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** A number for people to read: it shows only digits that hold for every value within its bounds. */
public final class Figure {
    public static final int USUAL_DIGITS = 7;

    private static final double ROUGH = 2e-6;
    private static final int WORKING_DIGITS = 40;
    private static final int MOST_DIGITS = 15;
    private static final int INTERVAL_DIGITS = 4;
    private static final int BOUND_DIGITS = 10;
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

    public static Figure of(Rational exact) {
        BigDecimal value = exact.toDecimal(WORKING_DIGITS);
        return new Figure(value, value, exact);
    }

    /** Empty where a bound is infinite. */
    public static Optional<Figure> of(Moment moment) {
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

    public static String text(Moment moment) {
        return of(moment).map(Figure::toString).orElse("unknown");
    }

    /** Bounds that are far apart are both shown, since their common digits say much less. */
    public static String text(Moment number, int digits) {
        return isRange(number)
                ? range(number)
                : of(number).map(figure -> figure.decimal(digits)).orElse("unknown");
    }

    /** Whether it is {@link #isRough rough}, and more than a zero with rounding errors. */
    public static boolean isRange(Moment number) {
        return isRough(number)
                && (number.lower() >= 0 || number.upper() <= 0 || number.upper() - number.lower() > ROUGH);
    }

    public static String deviation(Moments moments) {
        return of(moments.variance())
                .map(Figure::squareRoot)
                .map(Figure::toString)
                .orElse("unknown");
    }

    /** An estimate, with digits down to the width of its interval. */
    public static String interval(Interval interval) {
        if (interval.lower() == interval.upper()) {
            return NumberText.rounded(interval.value(), NumberText.DOUBLE_DIGITS);
        }
        double ratio = Math.abs(interval.value()) / (interval.upper() - interval.lower());
        int digits = (int) Math.min(NumberText.DOUBLE_DIGITS, Math.max(INTERVAL_DIGITS, 2 + Math.log10(1 + ratio)));
        return NumberText.rounded(interval.value(), digits) + " (" + NumberText.rounded(interval.lower(), digits)
                + " to " + NumberText.rounded(interval.upper(), digits) + ")";
    }

    public static String percent(double share) {
        return share > 0 && share < 0.0001 ? "<0.01%" : NumberText.rounded(100 * share, 3) + "%";
    }

    /** A chance, whose bounds may have been rounded outwards past 0 or 1. */
    public static Moment chance(Moment chance) {
        return chance.isExact()
                ? chance
                : Moment.within(
                        chance.value(),
                        Math.max(0, Math.min(1, chance.lower())),
                        Math.max(0, Math.min(1, chance.upper())));
    }

    /** Whether the bounds are so far apart that their common digits would hide them. */
    public static boolean isRough(Moment moment) {
        return !moment.isExact() && moment.upper() - moment.lower() > ROUGH * Math.abs(moment.value());
    }

    /** Both bounds, rounded outwards just past the digit in which they differ. */
    public static String range(Moment moment) {
        if (!Double.isFinite(moment.upper() - moment.lower())) {
            return "unknown";
        }
        double size = Math.max(Math.abs(moment.lower()), Math.abs(moment.upper()));
        int digits = (int) Math.min(MOST_DIGITS, 2.5 + Math.log10(size / (moment.upper() - moment.lower())));
        return NumberText.rounded(moment.lower(), Math.max(2, digits), RoundingMode.FLOOR) + " to "
                + NumberText.rounded(moment.upper(), Math.max(2, digits), RoundingMode.CEILING);
    }

    /** The distance between the bounds, rounded up. */
    public static String width(Moment moment) {
        double width = moment.upper() - moment.lower();
        return Double.isFinite(width) ? NumberText.rounded(width, 2, RoundingMode.CEILING) : "unknown";
    }

    /** Enough significant digits to show a relative precision. */
    public static int digitsFor(double precision) {
        return (int) Math.max(USUAL_DIGITS, Math.min(MOST_DIGITS, Math.rint(1 - Math.log10(precision))));
    }

    /** Of an exact value or of bounds that came from doubles. */
    public Figure squareRoot() {
        if (exact != null) {
            BigDecimal root = lower.sqrt(new MathContext(WORKING_DIGITS / 2));
            return new Figure(root, root, null);
        }
        double low = Math.sqrt(Math.max(0, Math.nextDown(lower.doubleValue())));
        double high = Math.sqrt(Math.min(Double.MAX_VALUE, Math.nextUp(upper.doubleValue())));
        return upper.signum() == 0 ? this : between(Math.max(0, Math.nextDown(low)), Math.nextUp(high));
    }

    /** Empty where the divisor may be 0. */
    public Optional<Figure> divide(Figure divisor) {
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
    public Optional<String> fraction(int digits) {
        if (exact == null || exact.numerator().bitLength() + exact.denominator().bitLength() > MOST_FRACTION_BITS) {
            return Optional.empty();
        }
        String fraction = exact.toString();
        return fraction.length() > LONGEST_FRACTION
                        || Rational.parse(decimal(digits)).equals(exact)
                ? Optional.empty()
                : Optional.of(fraction);
    }

    /** Both bounds, rounded outwards; empty if they are the same. */
    public String bounds() {
        return lower.compareTo(upper) == 0 ? "" : outwards(BOUND_DIGITS);
    }

    private String outwards(int digits) {
        return NumberText.of(lower.round(new MathContext(digits, RoundingMode.FLOOR))) + " to "
                + NumberText.of(upper.round(new MathContext(digits, RoundingMode.CEILING)));
    }

    /** The certain digits; with the bounds where there are none. */
    public String decimal(int mostDigits) {
        if (lower.signum() != upper.signum()) {
            return "0 +- " + NumberText.of(upper.max(lower.negate()).round(new MathContext(1, RoundingMode.UP)));
        }
        return certainDigits(mostDigits).orElseGet(() -> outwards(2));
    }

    /** The longest decimal to which both bounds round, or 0 if that lies between them. */
    public Optional<String> certainDigits(int mostDigits) {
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
                return Optional.of(digits < wholeDigits ? NumberText.scientific(rounded) : NumberText.of(rounded));
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return decimal(USUAL_DIGITS);
    }
}
