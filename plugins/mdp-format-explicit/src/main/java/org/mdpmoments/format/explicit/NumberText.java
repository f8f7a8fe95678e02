package org.mdpmoments.format.explicit;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.mdpmoments.Rational;

/** Writes numbers as text. */
final class NumberText {
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final int ROUNDED_DIGITS = 12;

    private NumberText() {}

    /** The exact value: a decimal where one exists, which every tool reads, and a fraction otherwise. */
    static String of(Rational value) {
        if (value.isInteger() || !isDecimal(value)) {
            return value.toString();
        }
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()))
                .toString()
                .replace('E', 'e');
    }

    static boolean isDecimal(Rational value) {
        BigInteger odd = value.denominator().shiftRight(value.denominator().getLowestSetBit());
        return FIVE.modPow(BigInteger.valueOf(odd.bitLength()), odd).signum() == 0;
    }

    /** A short form for messages. */
    static String rounded(Rational value) {
        BigDecimal decimal = value.toDecimal(ROUNDED_DIGITS).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 2 * ROUNDED_DIGITS ? decimal.toString() : decimal.toPlainString();
    }
}
