package org.mdpmoments.format.table.text;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;

/**
 * The rows of a matrix that was pasted from NumPy, MATLAB, Julia or Mathematica. With inner brackets, those end a row,
 * which may span lines; without, a semicolon or the end of a line does.
 */
final class BracketRows {
    private static final Pattern OPENING = Pattern.compile(
            "(?:\\s*+[#%][^\\n]*+\\n){0,100}+\\s*+(?:[\\w.]++ *+= *+)?(?:[\\w.]++\\(\\s*+)?"
                    + "(?:(?:[\\[{]\\s*+){2,}+[-.\\dn]|\\[\\s*+(?:\\.\\.\\.\\s*+)?[-.\\d][-+./\\deE]*+(?:[\\s;]|, *+\\.\\.\\.|,\\s*+[-.\\d][-+./\\deE]*+\\s*+[,;\\r\\n]))");
    private static final int END = -1;

    private final String name;
    private final StringBuilder cell = new StringBuilder();
    private long line = 1;

    private int depth;
    private boolean closed;
    private boolean continues;
    private boolean inComment;

    BracketRows(String name) {
        this.name = name;
    }

    /** Whether a text begins with such a matrix, after any comments and an assignment. */
    static boolean opens(String start) {
        return OPENING.matcher(start).lookingAt();
    }

    /** As {@code Rows.forEach}. Several rows may share a line of the file, so they are numbered instead. */
    void forEach(Reader in, Predicate<Row> action) throws IOException {
        Row row = new Row();
        row.start(1);
        for (int c = in.read(); c != END; c = in.read()) {
            line += c == '\n' ? 1 : 0;
            inComment = c != '\n' && (inComment || c == '#' || (c == '%' && cell.isEmpty()));
            if (!inComment && take((char) c, row) && row.size() > 0) {
                if (!action.test(row)) {
                    return;
                }
                row.start(row.line() + 1);
            }
        }
        if (depth > 0) {
            throw InputException.at(name, line, "a bracket is not closed");
        }
    }

    /** Says whether the character ends a row. */
    private boolean take(char c, Row row) {
        boolean opens = c == '[' || c == '{';
        boolean closes = c == ']' || c == '}';
        if (closed && (opens || c == '/' || c == '*' || c == '\'' || c == 'T')) {
            throw InputException.at(
                    name, line, "more follows the matrix; paste one matrix, with nothing left to compute");
        }
        if (depth == 0 && !opens) {
            return false;
        }
        if (!opens && !closes && c != ',' && c != ';' && !CellNames.isPadding(c)) {
            cell.append(c);
            if (cell.length() > Row.MAX_CELL || row.size() > Row.MAX_CELLS) {
                throw InputException.at(name, line, "a number or a row is longer than the limit");
            }
            return false;
        }
        endCell(row);
        depth += opens ? 1 : closes ? -1 : 0;
        closed = depth == 0;
        if (depth > 2) {
            throw InputException.at(name, line, "this array has more than two axes; save it as .npz or .json");
        }
        boolean endsLine = c == '\n' && depth == 1 && !continues;
        continues &= c != '\n';
        return closes || c == ';' || endsLine;
    }

    private void endCell(Row row) {
        String text = cell.toString();
        cell.setLength(0);
        if (text.endsWith("...")) {
            if (depth == 2) {
                throw InputException.at(
                        name, line, "NumPy has left out part of this matrix; save it with np.save instead");
            }
            continues = true;
            text = text.substring(0, text.length() - 3);
        }
        if (!text.isEmpty()) {
            // Code has decimal points, whatever the locale.
            row.addCell(text, text.matches("-?\\d{1,3}\\.\\d{3}") ? Row.STORED : Row.TYPED);
        }
    }
}
