package org.mdpmoments.format.table.layout;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.number.Numerals;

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

    private final Opener opener;
    private final char delimiter;
    private final TableOptions options;
    private final Findings findings;
    private final List<Row> head;
    private int skipped;

    /** Starts a pass. */
    @FunctionalInterface
    public interface Opener {
        Rows open() throws IOException;
    }

    /** What is done with a table while its file is open. */
    @FunctionalInterface
    public interface Reading<T> {
        T read(Table table) throws IOException;
    }

    public Table(Opener opener, char delimiter, TableOptions options, Findings findings) throws IOException {
        this.opener = opener;
        this.delimiter = delimiter;
        this.options = options;
        this.findings = findings;
        head = new ArrayList<>();
        try (Rows rows = opener.open()) {
            readHead(rows, head, findings.file());
        }
    }

    /** Adds the first rows that are not blank. Long runs of comments leave only their last lines. */
    public static void readHead(Rows rows, List<Row> head, String file) throws IOException {
        Row row = new Row();
        long size = 0;
        int comments = 0;
        while (head.size() < HEAD_ROWS && (size < HEAD_SIZE || head.size() < 3) && nextFilled(rows, row, file)) {
            if (head.size() >= HEAD_ROWS / 2
                    && head.get(head.size() - 1).isComment()
                    && head.get(0).isComment()) {
                if (++comments > MAX_LEADING_COMMENTS) {
                    throw InputException.at(
                            file,
                            row.line(),
                            "more than the limit of " + MAX_LEADING_COMMENTS + " comments precede the table");
                }
                Row dropped = head.remove(0);
                size -= dropped.length() + (long) dropped.size();
            }
            head.add(row.copy());
            size += row.length() + (long) row.size();
        }
    }

    private static boolean nextFilled(Rows rows, Row row, String file) throws IOException {
        for (int blanks = 0; rows.next(row); blanks++) {
            if (!row.isBlank()) {
                return true;
            }
            if (blanks == MAX_BLANK_RUN) {
                throw InputException.at(
                        file, row.line(), "more than the limit of " + MAX_BLANK_RUN + " empty lines follow each other");
            }
        }
        return false;
    }

    public List<Row> head() {
        return head;
    }

    public char delimiter() {
        return delimiter;
    }

    public TableOptions options() {
        return options;
    }

    public Findings findings() {
        return findings;
    }

    public Optional<Header> header() {
        return Header.find(head, options);
    }

    public Numerals numerals() {
        return new Numerals(
                options.decimalMark(),
                delimiter,
                (options.kind() == TableKind.SIDE_MATRIX ? TableKind.MODEL : options.kind())
                        .option(TableOptions.DECIMAL),
                findings);
    }

    /** Passes on every row past a line that is not blank. The row is valid only during the call. */
    public void forEachRowAfter(long line, Consumer<Row> action) throws IOException {
        skipped = 0;
        Progress progress = options.given().progress();
        Row row = new Row();
        try (Rows rows = opener.open()) {
            for (long count = 1; nextFilled(rows, row, findings.file()); count++) {
                if (row.line() > line) {
                    action.accept(row);
                }
                if ((count & 0xFFFF) == 0) {
                    Interruption.check();
                    progress.report("reading rows", count, 0);
                }
            }
        }
    }

    /** Passes on the rows below a header, with their cells under the headings. */
    public void forEachRecord(Header header, Consumer<Row> action) throws IOException {
        int width = header.row().size();
        boolean hasRowNames = hasRowNames(header);
        long units = head.stream()
                .filter(row -> row.line() > header.line())
                .findFirst()
                .filter(row -> holdsUnits(row, header))
                .map(Row::line)
                .orElse(0L);
        if (units > 0) {
            findings.note(units, "skipped a row of units");
        }
        forEachRowAfter(Math.max(units, header.line()), given -> {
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
        return row.filled().count() > 1
                && !row.isEmpty(header.position(Column.STATE))
                && row.filled()
                        .mapToObj(row::text)
                        .noneMatch(cell -> Numerals.isRest(cell)
                                || cell.replaceFirst("^[(\\[]?1/(?=\\p{L})", "").matches("(?s).*\\d.*"))
                && Stream.of(Column.STATE, Column.ACTION, Column.NEXT)
                        .allMatch(key -> row.text(header.position(key)).matches("[(\\[]?[-–—]*[)\\]]?"));
    }

    /** R's write.table numbers its rows, in quotes, and gives that column no heading. */
    public boolean hasRowNames(Header header) {
        List<Row> below =
                head.stream().filter(row -> row.line() > header.line()).toList();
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
        return head.stream().skip(1).allMatch(row -> row.size() > width && row.last() < width) && head.size() > 2
                ? width + 1
                : width;
    }

    /** Counts a row of this pass that holds no data, so that a file of nothing else ends soon. */
    public void skip(long line) {
        if (++skipped > MAX_SKIPPED) {
            throw findings.fatal(line, "more than the limit of " + MAX_SKIPPED + " rows are comments or hold no data");
        }
    }

    /** The table in which each row is replaced by any number of others, or by itself after a change. */
    public Table mapped(Function<Row, List<Row>> change) throws IOException {
        Opener mapping = () -> {
            Rows rows = opener.open();
            Row given = new Row();
            Deque<Row> waiting = new ArrayDeque<>();
            return new Rows() {
                @Override
                public boolean next(Row row) throws IOException {
                    while (waiting.isEmpty()) {
                        if (!rows.next(given)) {
                            return false;
                        }
                        waiting.addAll(change.apply(given));
                    }
                    waiting.remove().copyTo(row);
                    return true;
                }

                @Override
                public void close() throws IOException {
                    rows.close();
                }
            };
        };
        return new Table(mapping, delimiter, options, findings);
    }
}
