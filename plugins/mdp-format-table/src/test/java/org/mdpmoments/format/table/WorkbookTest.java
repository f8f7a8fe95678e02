package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.bytes;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.options;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;

class WorkbookTest {
    private static final String MODEL = Workbooks.rows("state,action,next,p\na,x,b,1\na,y,c,1");

    private static Map<String, String> paying(String cell) {
        return Workbooks.parts(Workbooks.rows("from,to,p,reward\na,b,1," + cell));
    }

    @Test
    void cellsAreReadByTheirStoredValues() {
        Source book = Workbooks.of(Workbooks.rows("Title\n\nfrom,to,p,note,reward\n"
                + "<c t='s'><v>0</v></c>,<c t='s'><v>1</v></c>,0.10000000000000001,<c r='E4' s='3'><v>1.234</v></c>\n"
                + "a,7,<c><f>1-C4</f><v>0.9</v></c>,<c t='e'><v>#N/A</v></c>,1E-3"));
        assertThat(describe(read(book))).isEqualTo("a: 7 9/10 $1/1000, R&D 1/10 $617/500 | 7 R&D");
    }

    @Test
    void aMergedCellHoldsForAllOfItsRows() {
        String sheet = Workbooks.rows("from,to,p,reward\na,b,0.5,4\n<c r='B3' t='str'><v>c</v></c>,0.5")
                + "<mergeCells><mergeCell ref='A2:A3'/><mergeCell ref='D2:D3'/></mergeCells>";
        assertThat(describe(read(Workbooks.of(sheet)))).isEqualTo("a: b 1/2 $4, c 1/2 $4 | b c");
    }

    @Test
    void theDatesOfEarly1900AreThoseThatExcelShows() {
        Map.of(-1, "1899-12-29", 1, "1900-01-01", 59, "1900-02-28", 61, "1900-03-01")
                .forEach((serial, date) -> assertThat(
                                refusal(Workbooks.of(paying("<c s='1'><v>" + serial + "</v></c>"))))
                        .contains("'" + date + "' is a date"));
    }

    @Test
    void datesErrorsAndFormulasWithoutValuesAreNoNumbers() {
        assertThat(refusal(Workbooks.of(paying("<c s='1'><v>45293</v></c>"))))
                .contains("sheet 'S1', line 2", "'2024-01-02' is a date");
        assertThat(refusal(Workbooks.of(paying("<c s='2'><v>45293</v></c>")))).contains("is a date");
        assertThat(refusal(Workbooks.of(paying("<c t='e'><v>#DIV/0!</v></c>")))).contains("#DIV/0!");
        assertThat(refusal(Workbooks.of(paying("<c t='b'><v>1</v></c>")))).contains("TRUE");
        assertThat(refusal(Workbooks.of(paying("<c><f>1+1</f><v/></c>")))).contains("no stored value");
        Map<String, String> zero = paying("<c><f>1-1</f><v>0</v></c>");
        assertThat(describe(read(Workbooks.of(zero)))).contains("$0");
        zero.compute(
                "xl/workbook.xml", (name, xml) -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"));
        assertThat(refusal(Workbooks.of(zero))).contains("no stored value");
    }

    @Test
    void theOnlySheetThatFitsIsTakenAndOtherwiseOneMustBeNamed() {
        Source book = Workbooks.of(Workbooks.rows("Notes\nby us"), MODEL, Workbooks.rows("state,action\na,y"));
        Model model = read(book).model();
        assertThat(Tables.FILES.readPolicy(book, model, options("sheet=S2")).moves(0, 0))
                .containsExactly(new Policy.Move(1, Rational.ONE, 0));
        Source two = Workbooks.of(MODEL, Workbooks.rows("0,1\n0,1"));
        assertThat(refusal(two)).contains("--sheet", "'S1', 'S2'");
        assertThat(describe(read(two, "sheet=s2"))).isEqualTo("1: 2 1 | 2");
        assertThat(describe(read(two, "sheet=2"))).isEqualTo("1: 2 1 | 2");
        assertThat(refusal(two, "sheet=Plan")).contains("'Plan'", "'S1', 'S2'");
    }

    @Test
    void damagedAndOversizedWorkbooksAreRefused() {
        byte[] whole = Workbooks.zip(Workbooks.parts(MODEL));
        assertThat(refusal(bytes("book.xlsx", Arrays.copyOf(whole, whole.length / 2))))
                .contains("damaged");
        assertThat(refusal(Workbooks.of(MODEL.replace("</sheetData>", "")))).contains("damaged");
        assertThat(refusal(Workbooks.of("<a>".repeat(200)))).contains("nested");
        assertThat(refusal(Workbooks.of("<!--" + "x".repeat(2 << 20) + "-->"))).contains("1 MiB");
        assertThat(refusal(Workbooks.of(" ".repeat(65 << 20)))).contains("64 MiB");
        assertThat(refusal(Workbooks.of(Map.of("word/document.xml", "")))).contains("save it as .xlsx");
        assertThat(refusal(bytes("old.xls", new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})))
                .contains("save it as .xlsx");
        Map<String, String> entity = Workbooks.parts(MODEL);
        entity.put("xl/strings.xml", "<!DOCTYPE sst [<!ENTITY x 'y'>]><sst><si><t>&x;</t></si></sst>");
        assertThat(refusal(Workbooks.of(entity))).contains("DTD");
    }

    /** On Java 25, the XML parser would by default stop at 100,000 of them. */
    @Test
    void namesMayHoldAnyNumberOfAmpersands() {
        String row = "\n" + "x&amp;".repeat(100) + ",end,1/2000,1";
        Model model = read(Workbooks.of(Workbooks.rows("from,to,p,cost" + row.repeat(2000))))
                .model();
        assertThat(model.stateName(0)).isEqualTo("x&".repeat(100));
    }

    @Test
    void oneChangedByteIsNeverBelieved() throws IOException {
        for (Map<String, String> parts :
                List.of(Workbooks.parts(Workbooks.rows("from,to,p,cost\na,b,1,1234")), openDocument("", "1234"))) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(file)) {
                zip.setLevel(0);
                for (Map.Entry<String, String> part : parts.entrySet()) {
                    zip.putNextEntry(new ZipEntry(part.getKey()));
                    zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
                }
            }
            assertThat(describe(read(bytes("book", file.toByteArray())))).contains("$1234");
            String changed = file.toString(StandardCharsets.ISO_8859_1).replace("1234", "1934");
            assertThat(refusal(bytes("book.xlsx", changed.getBytes(StandardCharsets.ISO_8859_1))))
                    .contains("checksum");
        }
    }

    /** A hidden sheet, and then a model whose first state is merged downwards. */
    private static Map<String, String> openDocument(String shown, String cost) {
        String text = "<table-cell value-type='string'><p>%s</p></table-cell>";
        String headings = Stream.of("from", "to", "p", "cost")
                .map(text::formatted)
                .collect(Collectors.joining("", "<table-row>", "</table-row>"));
        return Map.of(
                "content.xml",
                "<document-content><automatic-styles><style name='h'><table-properties display='false'/></style></automatic-styles>"
                        + "<body><spreadsheet><table name='old' style-name='h'>" + headings
                        + "</table><table name='new'>" + headings
                        + "<table-row><table-cell number-rows-spanned='3'><annotation><p>why</p></annotation><p><span>a</span></p></table-cell>"
                        + text.formatted("b") + "<table-cell value='0.5'><p>50%</p></table-cell><table-cell value='"
                        + cost + "'><p>" + shown
                        + "</p></table-cell><table-cell number-columns-repeated='16000'/></table-row>"
                        + "<table-row number-rows-repeated='2'><covered-table-cell/>" + text.formatted("c")
                        + "<table-cell value='0.25' number-columns-repeated='2'/></table-row>"
                        + "<table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='1024'/></table-row>"
                        + "</table></spreadsheet></body></document-content>");
    }

    @Test
    void openDocumentSheetsRepeatAndMergeCells() {
        assertThat(describe(read(Workbooks.of(openDocument("1,23", "1.234")))))
                .isEqualTo("a: b 1/2 $617/500, c 1/4 $1/4, c 1/4 $1/4 | b c");
        assertThat(refusal(Workbooks.of(openDocument("#DIV/0!", "0")))).contains("error value");
    }
}
