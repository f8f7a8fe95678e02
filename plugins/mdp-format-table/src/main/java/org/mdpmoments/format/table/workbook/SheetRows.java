package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.io.DecodedText;

/** The rows of one sheet, with the stored value of each formula. A line is a row number. */
final class SheetRows implements Rows {

    private static final int MAX_MERGES = 1_000_000;

    private final ExcelWorkbook workbook;
    private final XmlPart xml;
    private final Map<Long, Integer> merges;
    private final SortedMap<Integer, Cell> carried = new TreeMap<>();
    private int line;
    private long cells;

    SheetRows(ExcelWorkbook workbook, Workbook.Sheet sheet, Map<Long, Integer> merges) throws IOException {
        this.workbook = workbook;
        this.merges = merges;
        xml = workbook.part(sheet.part());
    }

    /** The last row of each range merged within one column, by the place of its top cell. They follow the cells. */
    static Map<Long, Integer> merges(ExcelWorkbook workbook, Workbook.Sheet sheet) throws IOException {
        Map<Long, Integer> merges = new HashMap<>();
        try (XmlPart xml = workbook.part(sheet.part())) {
            while (xml.nextWithin(0)) {
                String[] corners = xml.is("mergeCell") && merges.size() < MAX_MERGES
                        ? xml.attribute("ref").split(":", -1)
                        : new String[0];
                if (corners.length == 2 && column(corners[0]) == column(corners[1])) {
                    merges.put(place(row(xml, corners[0]), column(corners[0])), row(xml, corners[1]));
                }
            }
        }
        return merges;
    }

    private static long place(int row, int column) {
        return (long) row * Cell.MAX_COLUMNS + column;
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
    public boolean next(Row row) {
        while (xml.nextWithin(0)) {
            if (xml.is("row") && xml.depth() == 3) {
                readRow(row);
                return true;
            }
        }
        return false;
    }

    private void readRow(Row row) {
        int number = xml.attribute("r").isEmpty() ? line + 1 : xml.index(xml.attribute("r"));
        if (number <= line) {
            throw xml.damaged(null);
        }
        line = number;
        row.start(line);
        carried.values().removeIf(cell -> cell.lastRow() < line);
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.is("c")) {
                int column = xml.attribute("r").isEmpty() ? row.size() : column(xml.attribute("r"));
                if (column < row.size() || column >= Cell.MAX_COLUMNS || row.length() > DecodedText.MAX_LINE) {
                    throw xml.damaged(null);
                }
                fillTo(row, column);
                Cell cell = readCell(merges.isEmpty() ? line : merges.getOrDefault(place(line, column), line));
                if (cell.lastRow() > line) {
                    carried.put(column, cell);
                }
                cell = carried.getOrDefault(column, cell);
                row.addCell(cell.text(), cell.mark());
            }
        }
        fillTo(row, carried.isEmpty() ? 0 : carried.lastKey() + 1);
    }

    private void fillTo(Row row, int size) {
        cells += Math.max(1, size - row.size());
        Cell.requireFew(cells, workbook.file, line);
        while (row.size() < size) {
            Cell above = carried.get(row.size());
            row.addCell(above == null ? "" : above.text(), above == null ? Row.TYPED : above.mark());
        }
    }

    private Cell readCell(int lastRow) {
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
        if (formula && (value.isEmpty() ? !type.equals("str") : value.equals("0") && workbook.awaitsCalculation())) {
            return Cell.text(Row.NOT_COMPUTED, lastRow);
        }
        if (value.isEmpty()) {
            return Cell.text("", lastRow);
        }
        if (type.isEmpty() || type.equals("n")) {
            return number(value.strip(), style, lastRow);
        }
        String text =
                switch (type) {
                    case "s" -> workbook.string(xml.index(value));
                    case "b" -> value.equals("0") ? "FALSE" : "TRUE";
                    default -> value;
                };
        if (text == null) {
            throw xml.damaged(null);
        }
        return Cell.text(text, lastRow);
    }

    private Cell number(String stored, CellStyles.Kind style, int lastRow) {
        try {
            return style == CellStyles.Kind.DATE || style == CellStyles.Kind.TIME
                    ? Cell.text(workbook.date(Double.parseDouble(stored), style == CellStyles.Kind.DATE), lastRow)
                    : Cell.number(stored, style == CellStyles.Kind.PERCENT, lastRow);
        } catch (NumberFormatException e) {
            return Cell.text(stored, lastRow);
        }
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
