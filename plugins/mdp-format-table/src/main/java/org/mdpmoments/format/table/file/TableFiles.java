package org.mdpmoments.format.table.file;

import java.io.IOException;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.table.layout.RowSelection;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.text.TextTables;
import org.mdpmoments.format.table.workbook.SheetChoice;
import org.mdpmoments.format.table.workbook.Workbook;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Opens a file as a table. */
public final class TableFiles {
    private static final Pattern R_SIGNATURE = Pattern.compile("RD[XAB][23]\n|X\n\0\0\0[\2\3]");

    private TableFiles() {}

    /** What is done with a table while its file is open. */
    @FunctionalInterface
    public interface Reading<T> {
        T read(Table table) throws IOException;
    }

    /** By the name too, since R may pack its data with bzip2. */
    static boolean isRData(Source source) throws IOException {
        return source.extension().matches("rda|rdata|rds")
                || R_SIGNATURE.matcher(Text.firstBytes(source, 8)).lookingAt();
    }

    /** Opens a workbook or a text file, whichever the content is. */
    public static <T> T read(Source source, TableKind kind, ReadOptions given, Reading<T> reading) throws IOException {
        TableOptions options = new TableOptions(kind, given);
        if (isRData(source)) {
            throw InputException.in(
                    source.name(),
                    "R's data files are not read; in R, open it with load() or readRDS(), and export"
                            + " the matrix or data frame with write.csv(x, \"model.csv\")");
        }
        if (Workbook.hasSignature(source)) {
            try (Workbook workbook = Workbook.open(source)) {
                return reading.read(RowSelection.apply(new SheetChoice(workbook, options).choose()));
            }
        }
        if (options.value(TableOptions.SHEET).isPresent()) {
            throw InputException.in(
                    source.name(), kind.mention(TableOptions.SHEET) + " applies to workbooks, and this is a text file");
        }
        return reading.read(RowSelection.apply(new TextTables(source, options).open()));
    }
}
