package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mdpmoments.format.kit.archive.CheckedZip;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.workbook.SheetCells.Cell;
import org.mdpmoments.format.table.workbook.Workbook.Sheet;
import org.mdpmoments.io.Source;

/** An .ods file (OpenDocument 1.3, part 3), which has all of its sheets in one part. */
final class OpenDocumentWorkbook extends Workbook {
    static final String MAIN_PART = "content.xml";

    private static final int SHEET_DEPTH = 4;
    private static final int MAX_SHEETS = 1_000;
    private static final Set<String> NUMERIC_TYPES = Set.of("", "float", "percentage", "currency");

    OpenDocumentWorkbook(Source source, CheckedZip zip) throws IOException {
        super(source, zip);
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        try (XmlPart xml = part(MAIN_PART)) {
            while (xml.nextWithin(0)) {
                style = xml.is("style") ? xml.attribute("name") : style;
                if (xml.is("table-properties") && xml.attribute("display").equals("false")) {
                    hiddenStyles.add(style);
                } else if (isSheet(xml)) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            Integer.toString(sheets.size()),
                            hiddenStyles.contains(xml.attribute("style-name"))));
                }
                requireFew(sheets.size(), MAX_SHEETS, "sheets");
            }
        }
    }

    private static boolean isSheet(XmlPart xml) {
        return xml.is("table") && xml.depth() == SHEET_DEPTH;
    }

    @Override
    Rows rows(Sheet sheet, boolean whole) {
        return action -> {
            try (XmlPart xml = part(MAIN_PART)) {
                int passed = 0;
                while (passed <= Integer.parseInt(sheet.part()) && xml.nextWithin(0)) {
                    passed += isSheet(xml) ? 1 : 0;
                }
                readRows(xml, action);
            }
        };
    }

    /** Equal rows and cells are stored once, with their number; a sheet may end in a million empty ones. */
    private void readRows(XmlPart xml, Predicate<Row> action) {
        SheetCells cells = new SheetCells(file);
        long line = 1;
        while (xml.nextWithin(SHEET_DEPTH)) {
            if (xml.is("table-row")) {
                long end = line + xml.number("number-rows-repeated", 1);
                readRow(xml, cells, line, end - 1);
                for (; line < end; line++) {
                    Row row = cells.row(line);
                    if (row.size() == 0) {
                        line = end - 1;
                    } else if (!action.test(row)) {
                        return;
                    }
                }
            }
        }
    }

    private static void readRow(XmlPart xml, SheetCells cells, long line, long lastRepeat) {
        int depth = xml.depth();
        long column = 0;
        while (xml.nextWithin(depth)) {
            long end = column + xml.number("number-columns-repeated", 1);
            long lastLine = Math.max(lastRepeat, line - 1 + xml.number("number-rows-spanned", 1));
            boolean covered = xml.is("covered-table-cell");
            Cell cell = readCell(xml);
            if (!covered && !cell.text().isEmpty()) {
                xml.requireSound(end <= SheetCells.MAX_COLUMNS);
                IntStream.range((int) column, (int) end).forEach(at -> cells.put(at, cell, line, lastLine));
            }
            column = end;
        }
    }

    private static Cell readCell(XmlPart xml) {
        String value = xml.attribute("value");
        String date = xml.attribute("date-value");
        boolean formula = !xml.attribute("formula").isEmpty();
        String type = xml.attribute("value-type");
        String shown = xml.paragraphs();
        // A formula that failed may be stored as 0, and pandas gives its strings a value too.
        if (value.isEmpty() || !NUMERIC_TYPES.contains(type) || CellNames.isErrorValue(shown)) {
            boolean awaitsValue = formula && type.isEmpty() && shown.isEmpty();
            return Cell.text(awaitsValue ? Row.NOT_COMPUTED : date.isEmpty() ? shown : date);
        }
        try {
            return Cell.number(value, type.equals("percentage"));
        } catch (NumberFormatException e) {
            throw xml.damaged(e);
        }
    }
}
