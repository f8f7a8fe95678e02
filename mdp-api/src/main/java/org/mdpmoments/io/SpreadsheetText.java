package org.mdpmoments.io;

import java.util.regex.Pattern;

/** Keeps a name from running as a formula when a spreadsheet opens the CSV file that holds it. */
public final class SpreadsheetText {
    private static final char MARK = '\'';
    // Some editions of Excel take the full-width signs too.
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]+(\\.[0-9]+)?");

    private SpreadsheetText() {}

    /** The name, with an apostrophe in front if a spreadsheet could take it for a formula. */
    public static String protect(String name) {
        return needsMark(name) ? MARK + name : name;
    }

    /** Undoes {@link #protect}. Any other apostrophe is part of the name. */
    public static String restore(String cell) {
        return !cell.isEmpty() && cell.charAt(0) == MARK && needsMark(cell) ? cell.substring(1) : cell;
    }

    /** The name as a field of a delimited file: protected, and in double quotes where it has to be. */
    public static String field(String name) {
        String cell = protect(name);
        // Every usual delimiter is quoted, since a spreadsheet may split the line at another one than was meant.
        boolean plain = cell.chars().noneMatch(c -> c < ' ' || c == '"' || c == ',' || c == ';' || c == '|')
                && !cell.startsWith("#")
                && cell.equals(cell.strip());
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    // Looking past apostrophes gives a name that already looks protected a mark too, so no two names share a cell.
    private static boolean needsMark(String name) {
        int first = 0;
        while (first < name.length() && name.charAt(first) == MARK) {
            first++;
        }
        if (first == name.length()) {
            return false;
        }
        char c = name.charAt(first);
        return c <= ' '
                || (FORMULA_STARTS.indexOf(c) >= 0
                        && !NEGATIVE_NUMBER
                                .matcher(name)
                                .region(first, name.length())
                                .matches());
    }
}
