package org.mdpmoments.format.table.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** A delimited file or a sheet, with its first rows at hand and any number of passes over the rest. */
public final class Table {
    /** As a delimiter, stands for any run of spaces and tabs. */
    public static final char SPACES = ' ';

    /** The delimiter of a sheet. */
    public static final char NO_DELIMITER = '\0';

    private static final int MAX_SKIPPED = 1_000_000;
    private static final int HEAD_ROWS = 200;
    private static final int HEAD_SIZE = 1 << 20;
    private static final int MAX_LEADING_COMMENTS = 100_000;
    private static final int MAX_BLANK_RUN = 2_000_000;

    public final Source source;
    public final char delimiter;
    public final TableOptions options;
    public final Findings findings;

    /** The first rows that are not blank. */
    public final List<Row> head = new ArrayList<>();

    private final Rows rows;
    private int skipped;

    public Table(Source source, Rows rows, char delimiter, TableOptions options, Findings findings) {
        this.source = source;
        this.rows = rows;
        this.delimiter = delimiter;
        this.options = options;
        this.findings = findings;
        readHead(source, rows, head, findings);
    }

    /** Adds the first rows that are not blank. Long runs of comments leave only their last lines. */
    public static void readHead(Source source, Rows rows, List<Row> head, Findings findings) {
        int[] dropped = {0};
        forEachFilled(source, rows, findings, row -> {
            if (head.size() >= HEAD_ROWS / 2
                    && head.get(head.size() - 1).isComment()
                    && head.get(0).isComment()) {
                if (++dropped[0] > MAX_LEADING_COMMENTS) {
                    throw findings.fatal(
                            row.line(),
                            "more than the limit of " + MAX_LEADING_COMMENTS + " comments precede the table");
                }
                head.remove(0);
            }
            head.add(row.copy());
            int size =
                    head.stream().mapToInt(each -> each.length() + each.size()).sum();
            return head.size() < HEAD_ROWS && (size < HEAD_SIZE || head.size() < 3);
        });
    }

    private static void forEachFilled(Source source, Rows rows, Findings findings, Predicate<Row> action) {
        int[] blanks = {0};
        try {
            rows.forEach(row -> {
                blanks[0] = row.isBlank() ? blanks[0] + 1 : 0;
                if (blanks[0] > MAX_BLANK_RUN) {
                    throw findings.fatal(
                            row.line(), "more than the limit of " + MAX_BLANK_RUN + " empty lines follow each other");
                }
                return blanks[0] > 0 || action.test(row);
            });
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    public ReadOptions given() {
        return options.given();
    }

    /** The rows of the head that come after a line. */
    public List<Row> below(long line) {
        return head.stream().filter(row -> row.line() > line).toList();
    }

    /** The rows of the head that are no comments. */
    public List<Row> uncommented() {
        return head.stream().filter(row -> !row.isComment()).toList();
    }

    public Optional<Header> header() {
        return Header.find(head, options);
    }

    public Numerals numerals() {
        TableKind kind = options.kind() == TableKind.SIDE_MATRIX ? TableKind.MODEL : options.kind();
        return new Numerals(options.decimalMark(), delimiter, kind.option(TableOptions.DECIMAL), findings);
    }

    /** Passes on every row past a line that is not blank. The row is valid only during the call. */
    public void forEachRowAfter(long line, Consumer<Row> action) {
        skipped = 0;
        long[] count = {0};
        forEachFilled(source, rows, findings, row -> {
            if (row.line() > line) {
                action.accept(row);
            }
            if ((++count[0] & 0xFFFF) == 0) {
                Interruption.check();
                given().progress().report("reading rows", count[0], 0);
            }
            return true;
        });
    }

    /** Passes on the rows below a header, with their cells under the headings. */
    public void forEachRecord(Header header, Consumer<Row> action) {
        int width = header.row().size();
        boolean hasRowNames = hasRowNames(header);
        List<Row> below = below(header.line());
        boolean hasUnits = !below.isEmpty() && holdsUnits(below.get(0), header);
        if (hasUnits) {
            findings.note(below.get(0).line(), "skipped a row of units");
        }
        forEachRowAfter(hasUnits ? below.get(0).line() : header.line(), given -> {
            Row row = hasRowNames ? given.withoutFirstCell() : given;
            if (row.size() > width && delimiter != NO_DELIMITER) {
                row = row.withBracketsJoined(delimiter);
                if (!row.isComment() && isShifted(row, width)) {
                    findings.error(
                            row.line(),
                            "the row has " + row.size() + " cells but the header has " + width
                                    + "; a name or number that contains the delimiter must be in double quotes");
                    return;
                }
            }
            if (row.size() > width && row.last() >= width && !row.isComment()) {
                findings.note(row.line(), "cells to the right of the header are ignored");
            }
            action.accept(row);
        });
    }

    /** Whether a row has no number, and a dash for the state and for the action and the next state, if any. */
    private static boolean holdsUnits(Row row, Header header) {
        return row.count() > 1
                && !row.isEmpty(header.position(Column.STATE))
                && row.texts()
                        .noneMatch(cell -> Numerals.isRest(cell)
                                || cell.replaceFirst("^[(\\[]?1/(?=\\p{L})", "").matches("(?s).*\\d.*"))
                && Stream.of(Column.STATE, Column.ACTION, Column.NEXT)
                        .allMatch(key -> row.text(header.position(key)).matches("[(\\[]?[-–—]*[)\\]]?"));
    }

    /** R's write.table numbers its rows, in quotes, and gives that column no heading. */
    public boolean hasRowNames(Header header) {
        List<Row> below = below(header.line());
        return !below.isEmpty()
                && below.stream()
                        .allMatch(row -> row.startsQuoted()
                                && row.last() == header.row().size()
                                && row.text(0).matches("\\d+"))
                && below.stream().map(row -> row.text(0)).distinct().count() == below.size();
    }

    /** Whether surplus cells could come from a number that the delimiter split, as in an unquoted 1,234. */
    private boolean isShifted(Row row, int width) {
        if (row.last() >= width && (row.isSplitAtSpaces() || Numerals.isNumber(row.text(width)))) {
            return true;
        }
        // The piece may also have landed in an empty last column, such as one for comments.
        return delimiter == ','
                && row.size() > usualWidth(width)
                && IntStream.range(1, row.size())
                        .anyMatch(column -> row.raw(column).matches("\\d.*")
                                && row.raw(column - 1).matches(".*\\d"));
    }

    /** Where every row ends in a delimiter that the header lacks, rows are one cell wider. */
    private int usualWidth(int width) {
        boolean areWider =
                head.size() > 2 && head.stream().skip(1).allMatch(row -> row.size() > width && row.last() < width);
        return areWider ? width + 1 : width;
    }

    /** Reads from one line, and records there any error that names no place. */
    public void onLine(long line, Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            findings.error(line, e.getMessage());
        }
    }

    /** Counts a row of this pass that holds no data, so that a file of nothing else ends soon. */
    public void skip(long line) {
        if (++skipped > MAX_SKIPPED) {
            throw findings.fatal(line, "more than the limit of " + MAX_SKIPPED + " rows are comments or hold no data");
        }
    }

    /** Likewise, with a note of what the row is. */
    public void skip(long line, String what) {
        skip(line);
        findings.note(line, "skipped " + what);
    }

    /** The table in which each row is replaced by any number of others, or by itself after a change. */
    public Table mapped(Function<Row, List<Row>> change) {
        Rows changed = action -> rows.forEach(row -> change.apply(row).stream().allMatch(action));
        return new Table(source, changed, delimiter, options, findings);
    }
}
