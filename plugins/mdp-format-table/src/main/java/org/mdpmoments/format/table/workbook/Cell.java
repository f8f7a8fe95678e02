package org.mdpmoments.format.table.workbook;

import java.math.BigDecimal;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.table.cell.Row;

/**
 * A cell of a sheet.
 *
 * @param mark as {@link Row#addCell} takes it
 * @param lastRow the row down to which a merged cell reaches
 */
record Cell(String text, char mark, long lastRow) {
    static final int MAX_COLUMNS = 16_384;
    static final long MAX_IN_SHEET = 100_000_000;
    private static final int EXACT_DIGITS = 15;

    static Cell text(String text, long lastRow) {
        return new Cell(text, Row.TYPED, lastRow);
    }

    /** A stored number is a double, and so means its shortest decimal; any other text is a NumberFormatException. */
    static Cell number(String stored, boolean isPercent, long lastRow) {
        double value = Double.parseDouble(stored);
        BigDecimal shortest = stored.length() <= EXACT_DIGITS && Math.abs(value) > 1e-300 && Double.isFinite(value)
                ? new BigDecimal(stored)
                : Rational.ofDecimal(value).toDecimal(17);
        return new Cell(
                shortest.stripTrailingZeros().toPlainString(), isPercent ? Row.STORED_PERCENT : Row.STORED, lastRow);
    }

    static void requireFew(long cells, String file, long line) {
        if (cells > MAX_IN_SHEET) {
            throw InputException.at(file, line, "the sheet spans more than the limit of " + MAX_IN_SHEET + " cells");
        }
    }
}
