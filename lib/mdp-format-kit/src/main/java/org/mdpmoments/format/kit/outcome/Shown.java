package org.mdpmoments.format.kit.outcome;

import java.util.BitSet;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;

/** Names and numbers of a file as messages show them. */
public final class Shown {
    private static final int SHOWN_LENGTH = 60;
    private static final int LISTED = 20;

    private Shown() {}

    /** To twelve digits. */
    public static String number(Rational value) {
        return NumberText.rounded(value, NumberText.DOUBLE_DIGITS);
    }

    /** In quotes, shortened, and harmless to a terminal. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("'");
        text.codePoints().limit(SHOWN_LENGTH).forEach(c -> {
            if (Character.isISOControl(c)) {
                shown.append(String.format(Locale.ROOT, "\\x%02x", c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return shown + (text.codePointCount(0, text.length()) > SHOWN_LENGTH ? "...'" : "'");
    }

    public static String list(Collection<String> names) {
        return list(names.stream(), names.size());
    }

    public static String list(BitSet numbers, TextPool names) {
        return list(numbers.stream().mapToObj(names::get), numbers.cardinality());
    }

    private static String list(Stream<String> names, int count) {
        return names.limit(LISTED).map(Shown::quote).collect(Collectors.joining(", "))
                + (count > LISTED ? " and " + (count - LISTED) + " more" : "");
    }
}
