package org.mdpmoments.format.table.workbook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.io.DecodedText;

/** Makes rows of the cells of a sheet, which come in order. A cell that is merged downwards is in each of its rows. */
final class SheetCells {
    static final int MAX_COLUMNS = 16_384;
    private static final long MAX_IN_SHEET = 100_000_000;
    private static final int EXACT_DIGITS = 15;
    private static final Cell EMPTY = Cell.text("");

    private final String file;
    private final Row row = new Row();
    private final List<Cell> cells = new ArrayList<>();
    private final long[] lastLines = new long[MAX_COLUMNS]; // by column: down to where its cell reaches
    private long count;

    /** The mark is as {@link Row#addCell} takes it. */
    record Cell(String text, char mark) {
        static Cell text(String text) {
            return new Cell(text, Row.TYPED);
        }

        /** A stored number is a double, and so means its shortest decimal. Other text is a NumberFormatException. */
        static Cell number(String stored, boolean isPercent) {
            double value = Double.parseDouble(stored);
            BigDecimal shortest = stored.length() <= EXACT_DIGITS && Math.abs(value) > 1e-300 && Double.isFinite(value)
                    ? new BigDecimal(stored)
                    : Rational.ofDecimal(value).toDecimal(17);
            return new Cell(shortest.stripTrailingZeros().toPlainString(), isPercent ? Row.STORED_PERCENT : Row.STORED);
        }
    }

    SheetCells(String file) {
        this.file = file;
    }

    /** Places a cell, unless one from above covers it. */
    void put(int column, Cell cell, long line, long lastLine) {
        while (cells.size() <= column) {
            cells.add(EMPTY);
        }
        if (lastLines[column] < line) {
            cells.set(column, cell);
            lastLines[column] = lastLine;
        }
    }

    /** The row, once its cells are placed; it is valid until the next one is made. */
    Row row(long line) {
        while (!cells.isEmpty() && lastLines[cells.size() - 1] < line) {
            cells.remove(cells.size() - 1);
        }
        row.start(line);
        for (int column = 0; column < cells.size(); column++) {
            Cell cell = lastLines[column] < line ? EMPTY : cells.get(column);
            row.addCell(cell.text, cell.mark);
            if (++count > MAX_IN_SHEET || row.length() > DecodedText.MAX_LINE) {
                throw InputException.at(
                        file, line, "the sheet spans more than the limit of " + MAX_IN_SHEET + " cells");
            }
        }
        return row;
    }
}
