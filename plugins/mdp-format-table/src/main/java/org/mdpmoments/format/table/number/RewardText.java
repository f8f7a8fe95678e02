package org.mdpmoments.format.table.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.LawText;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.model.Distribution;

/** A constant or a distribution, such as {@code normal(5, 2)}, as the text of a cell. */
public final class RewardText {
    private static final Pattern CALL = Pattern.compile("([A-Za-z]{4,20}) ?\\((.*)\\)");

    private static final BigInteger FINEST_DECIMAL = BigInteger.TEN.pow(30);

    private RewardText() {}

    public static Distribution parse(String cell, Numerals numerals) {
        boolean mayBeCall = cell.endsWith(")") || cell.endsWith("）");
        Matcher call = mayBeCall ? CALL.matcher(Numeral.toAscii(cell)) : null;
        if (call == null || !call.matches()) {
            return new Distribution.Constant(numerals.parse(cell, false));
        }
        LawText.Family family = LawText.family(call.group(1).toLowerCase(Locale.ROOT));
        String[] given = family.parameterCount() > 1 ? split(call.group(2)) : new String[] {call.group(2)};
        // Outside a file of decimal commas, poisson(2,5) has two parameters rather than the mean 2.5.
        if (given.length != family.parameterCount()
                || (given.length == 1 && given[0].contains(",") && !numerals.expectsCommas())) {
            throw new InputException(Shown.quote(cell) + " does not have the form " + family.form());
        }
        return family.law()
                .apply(Stream.of(given)
                        .map(text -> numerals.parse(text.strip(), false))
                        .toList());
    }

    private static String[] split(String parameters) {
        return parameters.split(parameters.contains(";") ? ";" : parameters.contains(", ") ? ", " : ",", -1);
    }

    /** The field, quoted if it has a comma, that {@link #parse} reads as this distribution. */
    public static String format(Distribution law) {
        if (law.knownMoments() < Integer.MAX_VALUE) {
            throw new InputException("a table cannot hold a distribution that is known only by its moments");
        }
        String text = LawText.of(law, RewardText::format);
        return text.contains(",") ? '"' + text + '"' : text;
    }

    /** A decimal where one is exact and short, since a spreadsheet takes 1/2 for a date; else a fraction. */
    public static String format(Rational value) {
        if (!value.isInteger() && FINEST_DECIMAL.mod(value.denominator()).signum() == 0) {
            String decimal = new BigDecimal(value.numerator())
                    .divide(new BigDecimal(value.denominator()))
                    .toPlainString();
            if (decimal.length() < Numerals.MAX_LENGTH) {
                return decimal;
            }
        }
        String fraction = value.toString();
        if (fraction.length() >= Numerals.MAX_LENGTH) {
            throw new InputException("a table cannot hold a number of " + Numerals.MAX_LENGTH + " characters or more");
        }
        return fraction;
    }
}
