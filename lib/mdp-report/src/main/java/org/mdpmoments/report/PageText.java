package org.mdpmoments.report;

import java.math.RoundingMode;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Numbers and their names, as a page sets them. */
final class PageText {
    private static final int DIGITS = 6;
    private static final int BOUND_DIGITS = 10;
    private static final int LONGEST_FRACTION = 24;

    private PageText() {}

    /** The mean, or the central moment of a higher order. */
    static Moment moment(Moments moments, int order) {
        return order == 1 ? moments.mean() : moments.central(order);
    }

    static String momentName(int order) {
        return order <= 2 ? sentence(Quantities.order(order)) : "Central moment " + order;
    }

    static String sentence(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    static String of(double value, int digits) {
        return typeset(NumberText.rounded(value, digits));
    }

    /** Bounds that are far apart are both shown, since their common digits say much less. */
    static String of(Moment moment) {
        if (Figure.isRough(moment) && moment.certainSign() != 0) {
            return typeset(Figure.range(moment));
        }
        return typeset(Figure.of(moment).map(figure -> figure.decimal(DIGITS)).orElse("unknown"));
    }

    static String deviation(Moments moments) {
        return typeset(Figure.of(moments.variance())
                .map(figure -> figure.squareRoot().decimal(DIGITS))
                .orElse("unknown"));
    }

    /** No more digits than the bounds support. */
    static int digits(Moment moment) {
        double width = moment.upper() - moment.lower();
        if (moment.isExact() || width == 0) {
            return DIGITS;
        }
        return (int) Math.max(1, Math.min(DIGITS, Math.log10(Math.abs(moment.value()) / width)));
    }

    /** The fraction where it is short, or the bounds rounded outwards. */
    static String guarantee(Moment moment) {
        if (moment.isExact()) {
            String fraction = moment.toString();
            return fraction.length() <= LONGEST_FRACTION ? "exactly " + fraction.replace('-', '−') : "exact";
        }
        return bound(moment.lower(), RoundingMode.FLOOR) + " to " + bound(moment.upper(), RoundingMode.CEILING);
    }

    private static String bound(double value, RoundingMode rounding) {
        return typeset(NumberText.rounded(value, BOUND_DIGITS, rounding));
    }

    static String percent(double share) {
        return share > 0 && share < 0.0001 ? "under 0.01%" : of(100 * share, 3) + "%";
    }

    private static String typeset(String text) {
        return text.replace("infinity", "∞").replace('-', '−');
    }
}
