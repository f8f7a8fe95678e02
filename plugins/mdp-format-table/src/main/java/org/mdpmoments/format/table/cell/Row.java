package org.mdpmoments.format.table.cell;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.format.kit.outcome.TextPool;

/** The cells of one row. A reader fills the same row again and again; cells past the last one are empty. */
public final class Row {
    public static final int MAX_CELL = 100_000;
    public static final int MAX_CELLS = 1_000_000;

    /** Marks a cell that is text. */
    public static final char TYPED = ' ';

    /** Marks a number that a workbook stores as such, whose point is a decimal point whatever the locale. */
    public static final char STORED = '\0';

    /** Marks a stored number that is shown as per cent, as 0.25 is as 25%. */
    public static final char STORED_PERCENT = '\1';

    /** Stands for a formula that has no stored value. */
    public static final String NOT_COMPUTED = "#UNCALCULATED!";

    private char[] chars = new char[128];
    private int[] ends = new int[8];
    private char[] marks = new char[8];
    private int length;
    private int size;
    private long line;
    private boolean startsQuoted;
    private boolean splitAtSpaces;

    public void start(long newLine) {
        line = newLine;
        length = 0;
        size = 0;
        startsQuoted = false;
    }

    public void append(char c) {
        if (length == chars.length) {
            chars = Arrays.copyOf(chars, length + length / 2 + 8);
        }
        chars[length++] = c;
    }

    public void endCell() {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size + 8);
            marks = Arrays.copyOf(marks, ends.length);
        }
        marks[size] = TYPED;
        ends[size++] = length;
    }

    public void addCell(String text, char mark) {
        for (int i = 0; i < text.length(); i++) {
            append(text.charAt(i));
        }
        endCell();
        marks[size - 1] = mark;
    }

    /** Whether a cell in the form that {@link #number} gives is a stored number. */
    public static boolean isStored(String cell) {
        return !cell.isEmpty() && cell.charAt(0) <= STORED_PERCENT;
    }

    /** A row of cells in the form that {@link #number} gives. */
    public static Row of(long line, Stream<String> cells) {
        Row row = new Row();
        row.start(line);
        cells.forEach(cell ->
                row.addCell(isStored(cell) ? cell.substring(1) : cell, isStored(cell) ? cell.charAt(0) : TYPED));
        return row;
    }

    /** Forgets what was appended since the last cell ended. */
    public void restartCell() {
        length = begin(size);
    }

    public void markQuoted() {
        startsQuoted |= size == 0;
    }

    public void markSplitAtSpaces() {
        splitAtSpaces = true;
    }

    /** Whether any run of spaces ends a cell, so that prose too has many cells. */
    public boolean isSplitAtSpaces() {
        return splitAtSpaces;
    }

    public Row withoutFirstCell() {
        Row rest = copy();
        rest.removeCell(0);
        return rest;
    }

    /** Moves the later cells one to the left. */
    public void removeCell(int column) {
        if (column >= size) {
            return;
        }
        int removed = ends[column] - begin(column);
        System.arraycopy(chars, ends[column], chars, begin(column), length - ends[column]);
        length -= removed;
        size--;
        for (int at = column; at < size; at++) {
            ends[at] = ends[at + 1] - removed;
            marks[at] = marks[at + 1];
        }
    }

    public Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, length);
        copy.ends = Arrays.copyOf(ends, size);
        copy.marks = Arrays.copyOf(marks, size);
        copy.length = length;
        copy.size = size;
        copy.line = line;
        copy.startsQuoted = startsQuoted;
        copy.splitAtSpaces = splitAtSpaces;
        return copy;
    }

    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** The characters in all cells. */
    public int length() {
        return length;
    }

    public int openCellLength() {
        return length - begin(size);
    }

    public boolean startsQuoted() {
        return startsQuoted;
    }

    private int begin(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    private int trimmedBegin(int column) {
        int at = begin(column);
        while (at < ends[column] && CellNames.isPadding(chars[at])) {
            at++;
        }
        return at;
    }

    /** A negative column is one that the table lacks. */
    public boolean isEmpty(int column) {
        return column < 0 || column >= size || trimmedBegin(column) == ends[column];
    }

    /** The first column that is not empty, or {@link #size}. */
    public int first() {
        int column = 0;
        while (column < size && isEmpty(column)) {
            column++;
        }
        return column;
    }

    /** The last column that is not empty, or -1. */
    public int last() {
        int column = size - 1;
        while (column >= 0 && isEmpty(column)) {
            column--;
        }
        return column;
    }

    /** The columns that are not empty. */
    public IntStream filled() {
        return IntStream.range(0, size).filter(column -> !isEmpty(column));
    }

    /** How many cells are not empty. */
    public long count() {
        return filled().count();
    }

    /** The cells that are not empty. */
    public Stream<String> texts() {
        return filled().mapToObj(this::text);
    }

    /** Whether the row is empty, or a rule drawn with dashes. */
    public boolean isBlank() {
        for (int i = 0; i < length; i++) {
            if (!CellNames.isPadding(chars[i]) && (startsQuoted || (chars[i] != '-' && chars[i] != ':'))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the row opens like a comment, or like the fence around a pasted table. */
    public boolean isComment() {
        if (startsQuoted || isEmpty(0)) {
            return false;
        }
        char first = chars[trimmedBegin(0)];
        return first == '#'
                ? !CellNames.isErrorValue(text(0))
                : (first == '/' && text(0).startsWith("//")) || (first == '`' && text(0).startsWith("```"));
    }

    public boolean startsWith(int column, char c) {
        return !isEmpty(column) && chars[trimmedBegin(column)] == c;
    }

    public boolean startsWithLetter(int column) {
        return !isEmpty(column) && Character.isLetter(chars[trimmedBegin(column)]);
    }

    /** Whether the cell is 0, 0,00%, 0.0e+00 or the like; other spellings of 0 are found when it is parsed. */
    public boolean isPlainZero(int column) {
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
    public String raw(int column) {
        return column < 0 || column >= size ? "" : new String(chars, begin(column), ends[column] - begin(column));
    }

    public String text(int column) {
        return CellNames.clean(raw(column));
    }

    public String name(int column) {
        return CellNames.of(raw(column));
    }

    /** The name, with one spelling for a whole number. */
    public String key(int column) {
        return CellNames.wholeNumber(name(column));
    }

    /** The cell in the form that {@code Numerals} takes: a stored number follows its mark. */
    public String number(int column) {
        return column >= 0 && column < size && marks[column] != TYPED ? marks[column] + raw(column) : text(column);
    }

    public int addName(int column, TextPool pool) {
        return isClean(column) ? pool.add(chars, begin(column), ends[column]) : pool.add(name(column));
    }

    public int addNumber(int column, TextPool pool) {
        return isClean(column) && marks[column] == TYPED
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
    public Row withBracketsJoined(char delimiter) {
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

    /** The first column with this heading, whatever its case and spacing; or -1. */
    public int find(String heading) {
        String key = CellNames.fold(heading);
        return filled().filter(column -> CellNames.fold(text(column)).equals(key))
                .findFirst()
                .orElse(-1);
    }
}
