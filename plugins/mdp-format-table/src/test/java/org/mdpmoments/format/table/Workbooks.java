package org.mdpmoments.format.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mdpmoments.io.Source;

/** Builds workbooks from the XML of their sheets. */
final class Workbooks {
    private static final String TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Workbooks() {}

    /** Rows from lines of cells with commas between them. A cell that starts with {@code <} is XML already. */
    static String rows(String lines) {
        StringBuilder xml = new StringBuilder("<sheetData>");
        for (String line : lines.split("\n")) {
            xml.append("<row>");
            for (String cell : line.split(",")) {
                String written = cell.matches("[-\\d.E]+")
                        ? "<c><v>%s</v></c>"
                        : cell.startsWith("<") ? "%s" : "<c t='inlineStr'><is><t>%s</t></is></c>";
                xml.append(written.formatted(cell));
            }
            xml.append("</row>");
        }
        return xml + "</sheetData>";
    }

    /** The parts of a workbook whose sheets are called S1, S2, ... Style 1 is a date, 2 a custom date, 3 has a unit, 4 is per cent. */
    static Map<String, String> parts(String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        String link = "<Relationship Id='%s' Type='" + TYPES + "/%s' Target='%s'/>";
        for (int i = 1; i <= sheets.length; i++) {
            list.append("<sheet name='S%d' r:id='r%d'/>".formatted(i, i));
            links.append(link.formatted("r" + i, "worksheet", "worksheets/" + i + ".xml"));
            parts.put("xl/worksheets/" + i + ".xml", "<worksheet>" + sheets[i - 1] + "</worksheet>");
        }
        links.append(link.formatted("a", "sharedStrings", "/xl/strings.xml"));
        links.append(link.formatted("b", "styles", "styles.xml"));
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + TYPES + "'><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/strings.xml",
                "<sst><si><t>a</t></si><si>\n<r><t>R&amp;</t></r><r><t>_x0044_</t></r>"
                        + "<rPh><t>guide</t></rPh></si></sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='d\\-mmm'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"days\"'/></numFmts><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='16'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='10'/></cellXfs></styleSheet>");
        return parts;
    }

    /** The parts of an .ods file as pandas writes it. A number that ends in % is stored as it is, and shown as per cent. */
    static Map<String, String> openDocument(String lines) {
        String cell = "<table-cell value-type='%s' value='%s'><p>%2$s</p></table-cell>";
        String rows = lines.lines()
                .map(line -> Stream.of(line.split(","))
                        .map(text -> text.matches("[\\d.]+%")
                                ? cell.formatted("percentage", text.replace("%", ""))
                                : cell.formatted(text.matches("[\\d.]+") ? "float" : "string", text))
                        .collect(Collectors.joining("", "<table-row>", "</table-row>")))
                .collect(Collectors.joining());
        return new LinkedHashMap<>(Map.of(
                "content.xml",
                "<document><body><spreadsheet><table name='S1'>" + rows + "</table></spreadsheet></body></document>"));
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    static Source of(Map<String, String> parts) {
        return Tables.bytes("book.xlsx", zip(parts));
    }

    static Source of(String... sheets) {
        return of(parts(sheets));
    }
}
