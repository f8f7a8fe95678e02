package org.mdpmoments.format.table.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.archive.CheckedZip;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.io.Source;

/** A zip archive of sheets in XML. */
public abstract sealed class Workbook implements Closeable permits ExcelWorkbook, OpenDocumentWorkbook {
    private static final String ZIP = "PK\3\4";
    private static final String COMPOUND_FILE = "\u00D0\u00CF\21\u00E0";

    final Source source;
    final String file;
    final CheckedZip zip;
    final List<Sheet> sheets = new ArrayList<>();

    /** The part says where the workbook keeps the sheet. */
    record Sheet(String name, String part, boolean hidden) {}

    Workbook(Source source, CheckedZip zip) {
        this.source = source;
        file = source.name();
        this.zip = zip;
    }

    /** Whether the file is a zip archive or an Office compound file, and so at least not text. */
    public static boolean hasSignature(Source source) throws IOException {
        return List.of(ZIP, COMPOUND_FILE).contains(Text.firstBytes(source, 4));
    }

    /** Whether a file with the signature comes from a spreadsheet, in a format that is read or not. */
    public static boolean isSpreadsheet(Source source) throws IOException {
        if (Text.firstBytes(source, 4).equals(COMPOUND_FILE)) {
            return true;
        }
        try (CheckedZip zip = unzip(source)) {
            return Stream.of(ExcelWorkbook.MAIN_PART, "xl/workbook.bin", OpenDocumentWorkbook.MAIN_PART)
                    .anyMatch(zip::has);
        }
    }

    public static Workbook open(Source source) throws IOException {
        if (Text.firstBytes(source, 4).equals(COMPOUND_FILE)) {
            throw InputException.in(
                    source.name(),
                    "it is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without a password");
        }
        CheckedZip zip = unzip(source);
        try {
            if (zip.has(ExcelWorkbook.MAIN_PART)) {
                return new ExcelWorkbook(source, zip);
            }
            if (zip.has(OpenDocumentWorkbook.MAIN_PART)) {
                return new OpenDocumentWorkbook(source, zip);
            }
            throw InputException.in(
                    source.name(), "it is an archive but not an .xlsx or .ods workbook; save it as .xlsx or CSV");
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private static CheckedZip unzip(Source source) throws IOException {
        try {
            return CheckedZip.open(source);
        } catch (ZipException | IllegalArgumentException e) {
            throw new InputException(source.name() + ": the archive is damaged or cut short", e);
        }
    }

    /**
     * Passes over a sheet. If it is to be read whole, and not only glanced at, its part has then been read to its end
     * once, and so has been held against its checksum.
     */
    abstract Rows rows(Sheet sheet, boolean whole) throws IOException;

    void requireFew(int count, int limit, String things) {
        if (count > limit) {
            throw InputException.in(file, "the workbook has more than the limit of " + limit + " " + things);
        }
    }

    XmlPart part(String name) throws IOException {
        if (!zip.has(name)) {
            throw InputException.in(file, "the workbook is damaged: it lacks its part " + Shown.quote(name));
        }
        return new XmlPart(file, zip.part(name), zip.packedSize());
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
