package org.mdpmoments.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.mdpmoments.solve.Moment;

/** Numbers for scripts: all their digits, valid in JSON and CSV whatever their size. */
public final class Decimals {
    private static final int DIGITS = 17;

    private Decimals() {}

    /** An exact value may lie outside the range of doubles. An inexact one stays within its printed bounds. */
    public static String value(Moment moment) {
        double value = moment.value();
        if (moment.isExact()) {
            boolean fits =
                    moment.certainSign() == 0 || (Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL);
            return fits ? Double.toString(value) : text(moment.toDecimal(DIGITS));
        }
        return value > moment.lower() && value < moment.upper()
                ? Double.toString(value)
                : text(moment.toDecimal(DIGITS));
    }

    /** Not above the bound, whether it is read as a decimal or as a double. */
    public static String down(double bound) {
        return text(new BigDecimal(bound).round(new MathContext(DIGITS, RoundingMode.FLOOR)));
    }

    /** Not below the bound, whether it is read as a decimal or as a double. */
    public static String up(double bound) {
        return text(new BigDecimal(bound).round(new MathContext(DIGITS, RoundingMode.CEILING)));
    }

    private static String text(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        boolean shortWhole = stripped.scale() <= 0 && stripped.precision() - stripped.scale() <= DIGITS;
        return shortWhole ? stripped.toPlainString() + ".0" : stripped.toString();
    }
}
