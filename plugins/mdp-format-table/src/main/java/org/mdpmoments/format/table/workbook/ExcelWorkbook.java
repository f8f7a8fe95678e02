package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.archive.CheckedZip;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.workbook.Workbook.Sheet;
import org.mdpmoments.io.Source;
import org.mdpmoments.numerics.store.IntList;

/**
 * An .xlsx file (ECMA-376, SpreadsheetML): its sheets, and the strings and styles that their cells refer to.
 *
 * <p>It is read here because fastexcel-reader 0.18.4 believes a sheet in which one byte has changed (1234 is read as
 * 1934), and leaves a merged cell such as A1:A2 empty below its first row, which takes the state from an outcome.
 */
final class ExcelWorkbook extends Workbook {
    private static final int MAX_STRING_CHARS = 32_000_000;
    private static final int MAX_DAYS = 3_000_000;
    private static final int MAX_ITEMS = 100_000;
    static final String MAIN_PART = "xl/workbook.xml";

    /** Whether the program that wrote the workbook left its formulas for a spreadsheet to work out. */
    boolean awaitsCalculation;

    private final StringBuilder strings = new StringBuilder();
    private final IntList stringEnds = new IntList();
    private List<CellStyles.Kind> styles = List.of();

    private boolean countsFrom1904;

    private record Link(String type, String part) {}

    ExcelWorkbook(Source source, CheckedZip zip) throws IOException {
        super(source, zip);
        Map<String, Link> links = links();
        try (XmlPart xml = part(MAIN_PART)) {
            while (xml.nextWithin(0)) {
                Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
                if (link != null && link.type.endsWith("/worksheet")) {
                    String state = xml.attribute("state");
                    sheets.add(
                            new Sheet(xml.attribute("name"), link.part, !state.isEmpty() && !state.equals("visible")));
                    requireFew(sheets.size(), MAX_ITEMS, "parts");
                }
                awaitsCalculation |= xml.is("calcPr") && isTrue(xml.attribute("fullCalcOnLoad"));
                countsFrom1904 |= xml.is("workbookPr") && isTrue(xml.attribute("date1904"));
            }
        }
        for (Link link : new HashSet<>(links.values())) {
            // Some programs link to a table of strings that they do not write.
            if (link.type.endsWith("/sharedStrings") && zip.has(link.part)) {
                loadStrings(link.part);
            } else if (link.type.endsWith("/styles")) {
                try (XmlPart xml = part(link.part)) {
                    styles = CellStyles.read(xml);
                }
            }
        }
    }

    private static boolean isTrue(String attribute) {
        return attribute.equals("1") || attribute.equals("true");
    }

    private Map<String, Link> links() throws IOException {
        Map<String, Link> links = new HashMap<>();
        try (XmlPart xml = part("xl/_rels/workbook.xml.rels")) {
            while (xml.nextWithin(0)) {
                String target = xml.attribute("Target");
                String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                links.put(xml.attribute("Id"), new Link(xml.attribute("Type"), part));
                requireFew(links.size(), MAX_ITEMS, "parts");
            }
        }
        return links;
    }

    private void loadStrings(String name) throws IOException {
        try (XmlPart xml = part(name)) {
            while (xml.nextWithin(0)) {
                if (xml.is("si")) {
                    stringEnds.add(strings.append(xml.content()).length());
                }
                if (strings.length() + stringEnds.size() > MAX_STRING_CHARS) {
                    throw InputException.in(
                            file,
                            "the workbook's text is longer than the limit of " + MAX_STRING_CHARS + " characters");
                }
            }
        }
    }

    /** The shared string whose number a cell has. */
    String string(XmlPart sheet, String number) {
        int index = sheet.index(number);
        sheet.requireSound(index < stringEnds.size());
        return strings.substring(index == 0 ? 0 : stringEnds.get(index - 1), stringEnds.get(index));
    }

    CellStyles.Kind style(int index) {
        return index < styles.size() ? styles.get(index) : CellStyles.Kind.NUMBER;
    }

    /**
     * As ISO 8601 has it, to the millisecond. Excel's day 60 is 29 February 1900, which never was, so its dates before
     * that count from a day later. Libraries count the days before 1900 below 0.
     */
    String date(double serial, boolean showsDay) {
        boolean isEarly = showsDay && serial >= 0 && serial < 60;
        LocalDate origin = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, isEarly ? 31 : 30);
        long millis = Math.round(Math.max(-MAX_DAYS, Math.min(serial, MAX_DAYS)) * TimeUnit.DAYS.toMillis(1));
        return origin.atStartOfDay().plus(Duration.ofMillis(millis)).toString().replaceFirst("T00:00$", "");
    }

    @Override
    Rows rows(Sheet sheet, boolean whole) throws IOException {
        SheetRows rows = new SheetRows(this, sheet.part());
        if (whole) {
            rows.readMerges();
        }
        return rows;
    }
}
