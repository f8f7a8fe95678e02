package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.archive.CheckedZip;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.io.DecodedText;

/** An .ods file (OpenDocument 1.3, part 3), which has all of its sheets in one part. */
final class OpenDocumentWorkbook extends Workbook {
    static final String MAIN_PART = "content.xml";

    private static final int SHEET_DEPTH = 4;
    private static final int MAX_SHEETS = 1_000;
    private static final Set<String> NUMERIC_TYPES = Set.of("", "float", "percentage", "currency");

    OpenDocumentWorkbook(String file, CheckedZip zip) throws IOException {
        super(file, zip);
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
                if (sheets.size() > MAX_SHEETS) {
                    throw InputException.in(file, "the workbook has more than the limit of " + MAX_SHEETS + " sheets");
                }
            }
        }
    }

    private static boolean isSheet(XmlPart xml) {
        return xml.is("table") && xml.depth() == SHEET_DEPTH;
    }

    @Override
    Table.Opener rows(Sheet sheet, boolean whole) {
        return () -> new TableRows(Integer.parseInt(sheet.part()));
    }

    /** Equal rows and cells are stored once, with their number; a sheet may end in a million empty ones. */
    private final class TableRows implements Rows {
        private final XmlPart xml;
        private final SortedMap<Integer, Cell> cells = new TreeMap<>();
        private long line;
        private int repeats;
        private long cellCount;
        private boolean ended;

        TableRows(int position) throws IOException {
            xml = part(MAIN_PART);
            int passed = 0;
            while (passed <= position && xml.nextWithin(0)) {
                passed += isSheet(xml) ? 1 : 0;
            }
        }

        @Override
        public boolean next(Row row) {
            while (repeats == 0) {
                ended = ended || !xml.nextWithin(SHEET_DEPTH);
                if (ended) {
                    return false;
                }
                if (xml.is("table-row")) {
                    readRow();
                }
            }
            repeats--;
            row.start(++line);
            cells.forEach((column, cell) -> {
                while (row.size() < column) {
                    row.addCell("", Row.TYPED);
                }
                row.addCell(cell.text(), cell.mark());
                cellCount += row.length() > DecodedText.MAX_LINE ? Cell.MAX_IN_SHEET : 0;
                Cell.requireFew(cellCount, file, line);
            });
            cellCount += row.size();
            return true;
        }

        private int number(String attribute) {
            return xml.attribute(attribute).isEmpty() ? 1 : xml.index(xml.attribute(attribute));
        }

        private void readRow() {
            repeats = number("number-rows-repeated");
            cells.values().removeIf(cell -> cell.lastRow() <= line);
            int depth = xml.depth();
            long column = 0;
            while (xml.nextWithin(depth)) {
                int copies = number("number-columns-repeated");
                boolean covered = xml.is("covered-table-cell");
                Cell cell = readCell();
                if (!covered && !cell.text().isEmpty()) {
                    if (column + copies > Cell.MAX_COLUMNS) {
                        throw xml.damaged(null);
                    }
                    IntStream.range((int) column, (int) column + copies).forEach(at -> cells.put(at, cell));
                }
                column += copies;
            }
            if (cells.isEmpty()) {
                line += repeats;
                repeats = 0;
            }
        }

        private Cell readCell() {
            long lastRow = line + number("number-rows-spanned");
            String value = xml.attribute("value");
            String date = xml.attribute("date-value");
            boolean formula = !xml.attribute("formula").isEmpty();
            String type = xml.attribute("value-type");
            String shown = xml.paragraphs();
            // A formula that failed may be stored as 0, and pandas gives its strings a value too.
            if (value.isEmpty() || !NUMERIC_TYPES.contains(type) || CellNames.isErrorValue(shown)) {
                return Cell.text(
                        formula && type.isEmpty() && shown.isEmpty() ? Row.NOT_COMPUTED : date.isEmpty() ? shown : date,
                        lastRow);
            }
            try {
                return Cell.number(value, type.equals("percentage"), lastRow);
            } catch (NumberFormatException e) {
                throw xml.damaged(e);
            }
        }

        @Override
        public void close() throws IOException {
            xml.close();
        }
    }
}
