package org.mdpmoments.format.table.text;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Predicate;
import org.mdpmoments.InputException;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.io.DecodedText;

/**
 * Splits text into rows as RFC 4180 does, with any line end and with spaces around quotes. It is written here because
 * FastCSV 4.0 reads {@code a,b,1,"note} and all lines after it as one row without a word, which loses outcomes, and
 * cannot split at runs of spaces.
 */
final class DelimitedRows {
    private static final int END = -1;

    private final Reader in;
    private final String name;
    private final char delimiter;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private long line = 1;
    private boolean inComment;

    DelimitedRows(Reader in, String name, char delimiter) {
        this.in = in;
        this.name = name;
        this.delimiter = delimiter;
    }

    private int peek() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return position < limit ? buffer[position] : END;
    }

    /** As {@code Rows.forEach}. */
    void forEach(Predicate<Row> action) throws IOException {
        Row row = new Row();
        boolean goesOn = true;
        while (goesOn && peek() != END) {
            readRow(row);
            goesOn = action.test(row);
        }
    }

    private void readRow(Row row) throws IOException {
        row.start(line);
        inComment = peek() == '#';
        if (delimiter == Table.SPACES) {
            row.markSplitAtSpaces();
        }
        while (true) {
            readCell(row);
            row.endCell();
            int c = peek();
            if (c == END) {
                return;
            }
            position++;
            if (endsLine(c)) {
                finishLine(c);
                return;
            }
            if (row.size() == Row.MAX_CELLS || row.length() > DecodedText.MAX_LINE) {
                throw InputException.at(
                        name,
                        row.line(),
                        "the line is longer than the limit of " + Row.MAX_CELLS + " cells or " + DecodedText.MAX_LINE
                                + " characters");
            }
        }
    }

    private static boolean endsLine(int c) {
        return c == '\n' || c == '\r';
    }

    private void finishLine(int end) throws IOException {
        line++;
        if (end == '\r' && peek() == '\n') {
            position++;
        }
    }

    private boolean endsCell(int c) {
        return c == delimiter || c == END || endsLine(c) || (c == '\t' && delimiter == Table.SPACES);
    }

    private void readCell(Row row) throws IOException {
        int c = peek();
        for (; c == ' ' || (c == '\t' && delimiter != '\t'); c = peek()) {
            take(row, c, false);
        }
        row.restartCell();
        boolean spansLines = c == '"' && readQuoted(row);
        for (c = peek(); !endsCell(c); c = peek()) {
            if (spansLines && !CellNames.isPadding((char) c)) {
                throw unclosedQuote(row);
            }
            take(row, c, false);
        }
    }

    /** Reads up to the closing quote, and says whether that is on a later line. */
    private boolean readQuoted(Row row) throws IOException {
        row.markQuoted();
        position++;
        long opened = line;
        while (true) {
            int c = peek();
            if (inComment && (c == END || endsLine(c))) {
                return false;
            }
            if (c == END) {
                throw unclosedQuote(row);
            }
            if (c == '"') {
                position++;
                if (peek() != '"') {
                    return line > opened;
                }
            }
            take(row, endsLine(c) ? '\n' : c, true);
            if (endsLine(c)) {
                finishLine(c);
            }
        }
    }

    private void take(Row row, int c, boolean quoted) {
        position++;
        row.append((char) c);
        if (row.openCellLength() > Row.MAX_CELL) {
            throw InputException.at(
                    name,
                    row.line(),
                    "a cell on this line is longer than the limit of " + Row.MAX_CELL + " characters"
                            + (quoted ? "; is a quote not closed?" : ""));
        }
    }

    private InputException unclosedQuote(Row row) {
        return InputException.at(name, row.line(), "the quote that opens cell " + (row.size() + 1) + " is not closed");
    }
}
