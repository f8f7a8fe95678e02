package org.mdpmoments.format.table.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.numerics.store.IntList;

/** How the text of a cell becomes a name, and how names are compared and shown. */
public final class CellNames {
    private static final int MAX_WARNINGS = 10;
    private static final String INVISIBLE = "\u200B\u200E\u200F\u2060\uFEFF";
    private static final Pattern ERROR_VALUE = Pattern.compile("#(\\p{Lu}[\\p{Lu}/0]+[!?]|N/A|NV|##+)|Err:5\\d\\d");
    private static final Pattern WHOLE_WITH_POINT =
            Pattern.compile("-?\\d{1,15}([.,]0{1,20}|(\\.\\d{1,20})?[eE]\\+\\d\\d)");
    private static final Pattern SIDE = Pattern.compile("(?i)(from|to)[_ .:-]+(.+)|(.+?)[_.](from|to)");
    private static final Set<String> TOTALS = Set.of(
            "total totals sum sums subtotal grandtotal rowsum rowtotal columnsum summe gesamt somme suma totale totaal σ"
                    .split(" "));

    private CellNames() {}

    /** Spaces of any kind, control characters and the invisible marks that pasted text carries. */
    public static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || INVISIBLE.indexOf(c) >= 0));
    }

    /** Without padding, and with one spelling for each accented letter. */
    public static String clean(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return normalise(cell.substring(from, to), Normalizer.Form.NFC);
    }

    /** The name that a cell stands for. */
    public static String of(String cell) {
        return clean(SpreadsheetText.restore(clean(cell)));
    }

    /** Whether a name that is written into a table is read as the same name. */
    public static boolean isStable(String name) {
        return !name.isEmpty()
                && name.length() < Row.MAX_CELL
                && name.indexOf('\r') < 0
                && clean(name).equals(name)
                && !isErrorValue(name);
    }

    /** The number of a typed name in a pool of clean ones, or -1. */
    public static int find(String typed, TextPool names) {
        int number = names.find(typed);
        number = number >= 0 ? number : names.find(of(typed));
        return number >= 0 ? number : names.find(wholeNumber(of(typed)));
    }

    private static String normalise(String text, Normalizer.Form form) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }

    /** What names have in common that differ only in case, width, spacing or full stops. */
    public static String fold(String name) {
        String lower = normalise(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        StringBuilder key = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            boolean beforeDigit = i + 1 < lower.length() && Character.isDigit(lower.charAt(i + 1));
            boolean betweenDigits = beforeDigit && i > 0 && Character.isDigit(lower.charAt(i - 1));
            boolean spacing = isPadding(c) || c == '_' || (c == '.' && !beforeDigit);
            if (!spacing || betweenDigits) {
                key.append(isPadding(c) ? ' ' : c);
            }
        }
        return key.toString();
    }

    /** {@code 3} for {@code 3.0} or {@code 3e+00}, as a column of floats spells it; any other name as it is. */
    public static String wholeNumber(String name) {
        if (name.length() < 3
                || (name.indexOf('.') < 0 && name.indexOf(',') < 0 && name.indexOf('+') < 0)
                || !WHOLE_WITH_POINT.matcher(name).matches()) {
            return name;
        }
        BigDecimal value = new BigDecimal(name.replace(',', '.')).stripTrailingZeros();
        return value.scale() <= 0 ? value.toPlainString() : name;
    }

    /** Whether a spreadsheet shows this in place of a value, as it does {@code #REF!}. */
    public static boolean isErrorValue(String cell) {
        return (cell.startsWith("#") || cell.startsWith("Err:"))
                && ERROR_VALUE.matcher(cell).matches();
    }

    public static boolean isTotal(String label) {
        return TOTALS.contains(fold(label).replace(":", ""));
    }

    /** A name as a field that is taken neither for a formula nor for a comment or a rule. */
    public static String field(String name) {
        String field = SpreadsheetText.field(name);
        boolean looksLikeLayout = !field.isEmpty() && "/`:".indexOf(field.charAt(0)) >= 0;
        return looksLikeLayout ? '"' + field + '"' : field;
    }

    /** Warns of names that differ only in case or spacing, since a mistyped state becomes a target. */
    public static void warnOfLookalikes(TextPool names, String kind, Findings findings) {
        // Most names are their own key, so only the others need to be stored.
        TextPool keys = new TextPool();
        IntList owners = new IntList();
        int warnings = 0;
        for (int number = 0; number < names.size() && warnings < MAX_WARNINGS; number++) {
            String name = names.get(number);
            String key = fold(name);
            if (key.equals(name)) {
                continue;
            }
            int twin = names.find(key);
            if (twin < 0) {
                int known = keys.add(key);
                if (known == owners.size()) {
                    owners.add(number);
                    continue;
                }
                twin = owners.get(known);
            }
            warnings++;
            findings.warn("the " + kind + " " + Shown.quote(names.get(twin)) + " and " + Shown.quote(name)
                    + " differ only in letter case, spacing or a full stop, and are taken as two " + kind);
        }
    }

    /** {@code from} for a name such as from_well, {@code to} for one such as to_well, and else nothing. */
    public static String side(String name) {
        Matcher parts = SIDE.matcher(name);
        return parts.matches()
                ? Objects.requireNonNullElse(parts.group(1), parts.group(4)).toLowerCase(Locale.ROOT)
                : "";
    }

    public static String withoutSide(String name) {
        Matcher parts = SIDE.matcher(name);
        return parts.matches() ? Objects.requireNonNullElse(parts.group(2), parts.group(3)) : name;
    }

    /** The names without the beginning and the end that all of them share, as {@code well} is of {@code well_t0}. */
    public static List<String> cores(List<String> names) {
        if (names.size() < 2 || names.stream().allMatch(name -> name.chars().noneMatch(Character::isLetter))) {
            return names;
        }
        int head = names.stream()
                .mapToInt(name -> sharedHead(names.get(0), name))
                .min()
                .orElseThrow();
        int tail = names.stream()
                .mapToInt(name -> Math.min(sharedTail(names.get(0), name), name.length() - head))
                .min()
                .orElseThrow();
        return names.stream()
                .map(name -> fold(name.substring(head, name.length() - tail)))
                .toList();
    }

    /** Whether one name may be the other mistyped or shortened. Names that differ only in a number are not. */
    public static boolean areAlike(String one, String other) {
        String first = fold(one);
        String second = fold(other);
        int shorter = Math.min(first.length(), second.length());
        int shared = Math.min(shorter, sharedHead(first, second) + sharedTail(first, second));
        return shared >= shorter - (shorter > 5 ? 2 : shorter > 3 ? 1 : 0)
                && !first.replaceAll("\\d+", "0").equals(second.replaceAll("\\d+", "0"));
    }

    private static int sharedHead(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return at < 0 ? one.length() : at;
    }

    private static int sharedTail(String one, String other) {
        return sharedHead(
                new StringBuilder(one).reverse().toString(),
                new StringBuilder(other).reverse().toString());
    }
}
