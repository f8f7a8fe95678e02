package org.mdpmoments.format.table.number;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;

/**
 * Reads the numbers of one file exactly. Most show their own decimal mark. One such as {@code 1,234} does not: it takes
 * the mark that the file's other numbers agree on, and is refused if they do not.
 */
public final class Numerals {
    static final int MAX_LENGTH = 10_000;
    public static final String PERCENT_DOUBT =
            "the heading says percent, but the numbers may be fractions of 1; put % on each number, or take it out of the heading";

    private static final Pattern DASH = Pattern.compile("\\p{Sc}?\\h*[-–—]\\h*\\p{Sc}?");
    private static final List<String> MISSING = List.of("<NA>", "N/A", "n/a");
    private static final Rational HUNDRED = Rational.of(100);

    private final char stated;
    private final char delimiter;
    private final String option;
    private final Findings findings;
    private boolean sawPoint;
    private boolean sawComma;
    private boolean sawPointInMoney;
    private boolean noted;
    private String currency = "";

    /** The stated mark is {@link Numeral#NO_MARK} unless the option gave one. */
    public Numerals(char stated, char delimiter, String option, Findings findings) {
        this.stated = stated;
        this.delimiter = delimiter;
        this.option = option;
        this.findings = findings;
    }

    public static boolean isNumber(String cell) {
        Numeral numeral = cell.length() > MAX_LENGTH ? null : Numeral.of(CellNames.clean(cell));
        if (numeral == null) {
            return false;
        }
        char mark = Numeral.mark(numeral.digits());
        return mark == Numeral.EITHER
                || numeral.digits().matches("[\\d.,]+( \\d+)?/[\\d.,]+")
                || Numeral.plain(numeral.digits(), mark) != null;
    }

    /** Roughly the value of a probability, rate or count, before its file is known; 0 if it is none. */
    public static double estimate(String cell) {
        try {
            return new Numerals(Numeral.NO_MARK, ',', "", new Findings(""))
                    .parse(cell, true)
                    .doubleValue();
        } catch (InputException e) {
            return 0;
        }
    }

    /** Whether the cell is empty, or has the dash that stands for nothing in accounts and in printed matrices. */
    public static boolean isNothing(String cell) {
        return cell.isEmpty() || (cell.length() < 9 && DASH.matcher(cell).matches());
    }

    /** Whether the cell stands for the rest of its row. */
    public static boolean isRest(String cell) {
        return cell.equals("C") || cell.equals("c");
    }

    /** Learns the decimal mark from a cell. All cells are shown before the first is parsed. */
    public void observe(String cell, boolean isProbability) {
        boolean bare = !cell.isEmpty()
                && Character.isDigit(cell.charAt(0))
                && Character.isDigit(cell.charAt(cell.length() - 1));
        boolean tellsNothingNew = sawPoint
                && (bare || sawPointInMoney)
                && cell.indexOf(',') < 0
                && cell.indexOf('.') == cell.lastIndexOf('.');
        Numeral numeral = tellsNothingNew || Row.isStored(cell) || cell.length() > MAX_LENGTH ? null : Numeral.of(cell);
        if (numeral != null && numeral.digits().indexOf('/') < 0) {
            char mark = ownMark(numeral.digits(), isProbability);
            sawPointInMoney |= mark == '.' && !numeral.currency().isEmpty();
            boolean isNew = (mark == '.' && !sawPoint) || (mark == ',' && !sawComma);
            if (isNew && Numeral.plain(numeral.digits(), mark) != null) {
                sawPoint |= mark == '.';
                sawComma |= mark == ',';
            }
        }
    }

    /** Whether a comma between digits is likely to be part of a number. */
    boolean expectsCommas() {
        return stated == ',' || (stated == Numeral.NO_MARK && !sawPoint && (sawComma || delimiter == ';'));
    }

    /** Whether the cell has a per cent sign, or is shown with one. */
    public static boolean showsPercent(String cell) {
        return cell.indexOf('%') >= 0 || cell.indexOf(Row.STORED_PERCENT) == 0;
    }

    // No probability is in the thousands.
    private static char ownMark(String digits, boolean isProbability) {
        char mark = Numeral.mark(digits);
        return mark == Numeral.EITHER && isProbability ? digits.charAt(digits.length() - 4) : mark;
    }

    /** The value of a cell; anything else is an {@link InputException} with the cause but not the place. */
    public Rational parse(String cell, boolean isProbability) {
        if (Row.isStored(cell)) {
            return Rational.parse(cell.substring(1));
        }
        if (cell.length() > MAX_LENGTH) {
            throw new InputException("a number is longer than the limit of " + MAX_LENGTH + " characters");
        }
        Numeral numeral = Numeral.of(cell);
        if (numeral == null) {
            throw notANumber(cell);
        }
        checkCurrency(numeral, cell, isProbability);
        Rational value = numeral.digits().indexOf('/') < 0
                ? decimal(numeral.digits(), numeral, cell, isProbability)
                : fraction(numeral, cell);
        value = numeral.percent() ? value.divide(HUNDRED) : value;
        return numeral.negative() ? value.negate() : value;
    }

    /** The value of a cell that cannot be negative; empty after an error, which is recorded. */
    public Optional<Rational> nonNegative(String cell, boolean isProbability, String what, long line) {
        String fault;
        try {
            Rational value = cell.isEmpty() ? null : parse(cell, isProbability);
            if (value != null && value.signum() >= 0) {
                return Optional.of(value);
            }
            fault = "the " + what + " is " + (value == null ? "empty" : "negative");
        } catch (InputException e) {
            fault = e.getMessage();
        }
        findings.error(line, fault);
        return Optional.empty();
    }

    private void checkCurrency(Numeral numeral, String cell, boolean isProbability) {
        if (numeral.currency().isEmpty()) {
            return;
        }
        if (isProbability) {
            throw new InputException(Shown.quote(cell) + " is an amount of money, not a probability");
        }
        if (!currency.isEmpty() && !currency.equals(numeral.currency())) {
            throw new InputException(Shown.quote(cell) + " is in another currency than the " + currency + " elsewhere");
        }
        currency = numeral.currency();
    }

    private Rational fraction(Numeral numeral, String cell) {
        String[] parts = numeral.digits().split(" ?/ ?", -1);
        if (parts.length != 2) {
            throw notANumber(cell);
        }
        Rational denominator = decimal(parts[1], numeral, cell, false);
        if (denominator.isZero()) {
            throw new InputException(Shown.quote(cell) + " divides by zero");
        }
        // A spreadsheet's fraction format shows 3/2 as 1 1/2.
        int space = parts[0].lastIndexOf(' ');
        Rational part =
                decimal(parts[0].substring(space + 1), numeral, cell, false).divide(denominator);
        if (space >= 0 && (part.compareTo(Rational.ONE) >= 0 || parts[0].startsWith("00", space + 1))) {
            throw notANumber(cell);
        }
        return space < 0 ? part : part.add(decimal(parts[0].substring(0, space), numeral, cell, false));
    }

    private Rational decimal(String digits, Numeral numeral, String cell, boolean isProbability) {
        char mark = ownMark(digits, isProbability);
        if (mark == Numeral.EITHER) {
            mark = settle(digits.charAt(digits.length() - 4), numeral, cell);
        }
        String plain = Numeral.plain(digits, mark);
        if (plain == null) {
            throw notANumber(cell);
        }
        if (stated != Numeral.NO_MARK && mark != Numeral.NO_MARK && mark != stated) {
            throw new InputException(Shown.quote(cell) + " does not fit " + OptionName.of(option, word(stated)));
        }
        try {
            return Rational.parse(plain);
        } catch (NumberFormatException e) {
            throw new InputException(Shown.quote(cell) + " is past the limit of 10000 on digits and on exponents", e);
        }
    }

    private char settle(char separator, Numeral numeral, String cell) {
        if (stated != Numeral.NO_MARK) {
            return stated;
        }
        boolean noEvidence = !sawPoint && !sawComma;
        boolean pointByCustom = separator == '.'
                ? delimiter != ';' && numeral.currency().isEmpty()
                : numeral.currency().equals("$") || numeral.currency().equals("£");
        // Money seldom has three decimals, whatever the probabilities beside it have.
        boolean oddMoney = separator == '.' && !numeral.currency().isEmpty() && !sawPointInMoney && !sawComma;
        if (oddMoney || (sawPoint == sawComma && !(noEvidence && pointByCustom))) {
            throw new InputException("in " + Shown.quote(cell) + " the " + word(separator)
                    + " may be a decimal mark or may separate thousands; give " + OptionName.of(option, "point")
                    + " or " + OptionName.of(option, "comma"));
        }
        char mark = sawComma ? ',' : '.';
        boolean unremarkable = separator == '.' && (sawPoint || (noEvidence && delimiter == ','));
        if (!unremarkable && !noted) {
            noted = true;
            findings.note("the " + word(separator) + " in " + Shown.quote(cell) + " is read as "
                    + (mark == separator ? "the decimal mark" : "a thousands separator") + "; "
                    + OptionName.of(option, word(Numeral.other(mark))) + " says otherwise");
        }
        return mark;
    }

    private static String word(char mark) {
        return mark == '.' ? "point" : "comma";
    }

    private static InputException notANumber(String cell) {
        String cause;
        if (cell.equals(Row.NOT_COMPUTED)) {
            cause = "a formula has no stored value; open the workbook in a spreadsheet and save it again";
        } else if (CellNames.isErrorValue(cell)) {
            cause = Shown.quote(cell) + " is a spreadsheet's error value, not a number";
        } else if (cell.matches("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?[-. ]+\\p{L}{3}|\\d\\d?/\\d\\d?/\\d+")) {
            cause = Shown.quote(cell) + " is a date, not a number; a spreadsheet turns 1/2 into a date unless it is"
                    + " typed as =1/2";
        } else {
            cause = Shown.quote(cell) + " is not a number";
        }
        return new InputException(cause);
    }

    /** Whether the cell is what R, NumPy or MATLAB make of 0/0. */
    public static boolean isUndefined(String cell) {
        return cell.equals("NA") || cell.equalsIgnoreCase("nan");
    }

    /** Whether the cell is how R, pandas or a person writes a name that is not known. */
    public static boolean isMissing(String cell) {
        return isUndefined(cell) || MISSING.contains(cell);
    }
}
