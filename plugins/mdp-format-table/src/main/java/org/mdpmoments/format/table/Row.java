package org.mdpmoments.format.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The cells of one row. A reader fills the same row again and again; cells past the last one are empty. */
final class Row {
    static final int MAX_CELL = 100_000;
    static final int MAX_CELLS = 1_000_000;

    /** Precedes a number that a workbook stores as such, whose point is a decimal point whatever the locale. */
    static final char STORED = '\0';

    private char[] chars = new char[128];
    private int[] ends = new int[8];
    private BitSet stored = new BitSet();
    private int length;
    private int size;
    private long line;
    private boolean startsQuoted;
    private boolean splitAtSpaces;

    void start(long newLine) {
        line = newLine;
        length = 0;
        size = 0;
        startsQuoted = false;
        stored.clear();
    }

    void append(char c) {
        if (length == chars.length) {
            chars = Arrays.copyOf(chars, length + length / 2 + 8);
        }
        chars[length++] = c;
    }

    void endCell() {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size + 8);
        }
        ends[size++] = length;
    }

    void addCell(String text, boolean isStoredNumber) {
        stored.set(size, isStoredNumber);
        for (int i = 0; i < text.length(); i++) {
            append(text.charAt(i));
        }
        endCell();
    }

    /** Forgets what was appended since the last cell ended. */
    void restartCell() {
        length = begin(size);
    }

    void markQuoted() {
        startsQuoted |= size == 0;
    }

    void markSplitAtSpaces() {
        splitAtSpaces = true;
    }

    /** Whether any run of spaces ends a cell, so that prose too has many cells. */
    boolean isSplitAtSpaces() {
        return splitAtSpaces;
    }

    Row withoutFirstCell() {
        Row rest = new Row();
        rest.start(line);
        rest.startsQuoted = startsQuoted;
        rest.splitAtSpaces = splitAtSpaces;
        for (int column = 1; column < size; column++) {
            rest.addCell(raw(column), stored.get(column));
        }
        return rest;
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, length);
        copy.ends = Arrays.copyOf(ends, size);
        copy.stored = (BitSet) stored.clone();
        copy.length = length;
        copy.size = size;
        copy.line = line;
        copy.startsQuoted = startsQuoted;
        copy.splitAtSpaces = splitAtSpaces;
        return copy;
    }

    long line() {
        return line;
    }

    int size() {
        return size;
    }

    /** The characters in all cells. */
    int length() {
        return length;
    }

    int openCellLength() {
        return length - begin(size);
    }

    boolean startsQuoted() {
        return startsQuoted;
    }

    private int begin(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    private int trimmedBegin(int column) {
        int at = begin(column);
        while (at < ends[column] && Names.isPadding(chars[at])) {
            at++;
        }
        return at;
    }

    /** A negative column is one that the table lacks. */
    boolean isEmpty(int column) {
        return column < 0 || column >= size || trimmedBegin(column) == ends[column];
    }

    /** The first column that is not empty, or {@link #size}. */
    int first() {
        int column = 0;
        while (column < size && isEmpty(column)) {
            column++;
        }
        return column;
    }

    /** The last column that is not empty, or -1. */
    int last() {
        int column = size - 1;
        while (column >= 0 && isEmpty(column)) {
            column--;
        }
        return column;
    }

    /** The columns that are not empty. */
    IntStream filled() {
        return IntStream.range(0, size).filter(column -> !isEmpty(column));
    }

    /** Whether the row is empty, or a rule drawn with dashes. */
    boolean isBlank() {

        for (int i = 0; i < length; i++) {
            if (!Names.isPadding(chars[i]) && (startsQuoted || (chars[i] != '-' && chars[i] != ':'))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the row opens like a comment, or like the fence around a pasted table. */
    boolean isComment() {
        if (startsQuoted || isEmpty(0)) {
            return false;
        }
        char first = chars[trimmedBegin(0)];
        return first == '#'
                ? !Names.isErrorValue(text(0))
                : (first == '/' && text(0).startsWith("//")) || (first == '`' && text(0).startsWith("```"));
    }

    boolean startsWith(int column, char c) {
        return !isEmpty(column) && chars[trimmedBegin(column)] == c;
    }

    boolean startsWithLetter(int column) {
        return !isEmpty(column) && Character.isLetter(chars[trimmedBegin(column)]);
    }

    /** Whether the cell is 0, 0,00%, 0.0e+00 or the like; other spellings of 0 are found when it is parsed. */
    boolean isPlainZero(int column) {
        if (!startsWith(column, '0')) {
            return false;
        }
        for (int i = trimmedBegin(column); i < ends[column]; i++) {
            if (chars[i] != '0' && ".,%eE+ ".indexOf(chars[i]) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The cell exactly as the file has it. */
    String raw(int column) {
        return column < 0 || column >= size ? "" : new String(chars, begin(column), ends[column] - begin(column));
    }

    String text(int column) {
        return Names.clean(raw(column));
    }

    String name(int column) {
        return Names.of(raw(column));
    }

    /** The cell in the form that {@link Numerals} takes. */
    String number(int column) {
        return column >= 0 && stored.get(column) ? STORED + raw(column) : text(column);
    }

    int addName(int column, TextPool pool) {
        return isClean(column) ? pool.add(chars, begin(column), ends[column]) : pool.add(name(column));
    }

    int addNumber(int column, TextPool pool) {
        return isClean(column) && !stored.get(column)
                ? pool.add(chars, begin(column), ends[column])
                : pool.add(number(column));
    }

    /** Whether cleaning would leave the cell as it is, so that no string has to be made. */
    private boolean isClean(int column) {
        if (column < 0 || column >= size) {
            return false;
        }
        int from = begin(column);
        int to = ends[column];
        for (int i = from; i < to; i++) {
            if (chars[i] > '~') {
                return false;
            }
        }
        return from == to || (chars[from] > ' ' && chars[from] != '\'' && chars[to - 1] > ' ');
    }

    /** This row with the cells joined again that a delimiter split inside brackets, as in an unquoted normal(1,2). */
    Row withBracketsJoined(char delimiter) {
        Row joined = new Row();
        joined.start(line);
        joined.startsQuoted = startsQuoted;
        joined.splitAtSpaces = splitAtSpaces;
        int depth = 0;
        for (int column = 0; column < size; column++) {
            for (int i = begin(column); i < ends[column]; i++) {
                depth += chars[i] == '(' ? 1 : chars[i] == ')' && depth > 0 ? -1 : 0;
                joined.append(chars[i]);
            }
            if (depth == 0) {
                joined.endCell();
            } else {
                joined.append(delimiter);
            }
        }
        return depth == 0 ? joined : this;
    }
}
