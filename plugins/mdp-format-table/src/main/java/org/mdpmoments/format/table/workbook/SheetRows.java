package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.workbook.SheetCells.Cell;
import org.mdpmoments.io.DecodedText;

/** The rows of one sheet, with the stored value of each formula. A line is a row number. */
final class SheetRows implements Rows {
    private static final int ROW_DEPTH = 3;
    private static final int MAX_MERGES = 1_000_000;

    private final ExcelWorkbook workbook;
    private final String part;
    private final Map<Long, Integer> merges = new HashMap<>(); // by the place of the top cell: the last row

    SheetRows(ExcelWorkbook workbook, String part) {
        this.workbook = workbook;
        this.part = part;
    }

    /** Finds the ranges that are merged within one column. They follow the cells. */
    void readMerges() throws IOException {
        try (XmlPart xml = workbook.part(part)) {
            while (xml.nextWithin(0)) {
                if (xml.is("mergeCell") && merges.size() < MAX_MERGES) {
                    String[] corners = xml.attribute("ref").split(":", -1);
                    if (corners.length == 2 && column(corners[0]) == column(corners[1])) {
                        merges.put(place(row(xml, corners[0]), column(corners[0])), row(xml, corners[1]));
                    }
                }
            }
        }
    }

    private static long place(int row, int column) {
        return (long) row * SheetCells.MAX_COLUMNS + column;
    }

    private static int row(XmlPart xml, String reference) {
        return xml.index(reference.replaceAll("[A-Z]", ""));
    }

    /** 0 for A1; -1 if the reference names no column. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    @Override
    public void forEach(Predicate<Row> action) throws IOException {
        SheetCells cells = new SheetCells(workbook.file);
        try (XmlPart xml = workbook.part(part)) {
            int line = 0;
            while (xml.nextWithin(0)) {
                if (xml.is("row") && xml.depth() == ROW_DEPTH) {
                    line = readRow(xml, cells, line);
                    if (!action.test(cells.row(line))) {
                        return;
                    }
                }
            }
        }
    }

    /** Places the cells of the row after the given one, and returns its number. */
    private int readRow(XmlPart xml, SheetCells cells, int before) {
        int line = xml.number("r", before + 1);
        xml.requireSound(line > before);
        int next = 0;
        int length = 0;
        while (xml.nextWithin(ROW_DEPTH)) {
            if (xml.is("c")) {
                int column = xml.attribute("r").isEmpty() ? next : column(xml.attribute("r"));
                xml.requireSound(column >= next && column < SheetCells.MAX_COLUMNS && length <= DecodedText.MAX_LINE);
                Cell cell = readCell(xml);
                cells.put(column, cell, line, Math.max(line, merges.getOrDefault(place(line, column), 0)));
                next = column + 1;
                length += cell.text().length();
            }
        }
        return line;
    }

    private Cell readCell(XmlPart xml) {
        String type = xml.attribute("t");
        CellStyles.Kind style = workbook.style(xml.number("s", 0));
        boolean formula = false;
        String value = "";
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            formula |= xml.is("f");
            if (xml.is("v") || xml.is("is")) {
                value = xml.content();
            }
        }
        // Libraries that cannot calculate store nothing for a formula, or 0 and a request to calculate on loading.
        if (formula && (value.isEmpty() ? !type.equals("str") : value.equals("0") && workbook.awaitsCalculation)) {
            return Cell.text(Row.NOT_COMPUTED);
        }
        return switch (value.isEmpty() ? "str" : type) {
            case "", "n" -> number(value.strip(), style);
            case "s" -> Cell.text(workbook.string(xml, value));
            case "b" -> Cell.text(value.equals("0") ? "FALSE" : "TRUE");
            default -> Cell.text(value);
        };
    }

    private Cell number(String stored, CellStyles.Kind style) {
        try {
            return style == CellStyles.Kind.DATE || style == CellStyles.Kind.TIME
                    ? Cell.text(workbook.date(Double.parseDouble(stored), style == CellStyles.Kind.DATE))
                    : Cell.number(stored, style == CellStyles.Kind.PERCENT);
        } catch (NumberFormatException e) {
            return Cell.text(stored);
        }
    }
}
