package org.mdpmoments.format.table.file;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.text.TextTables;
import org.mdpmoments.format.table.workbook.Workbook;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Tells a table from other text when the name of the file does not. */
public final class Recogniser {
    private static final Pattern NESTED_JSON = Pattern.compile("\\s*+\\[\\s*+\\[[\\s\\[]*+[^\\s,]*+,");

    private Recogniser() {}

    public static boolean isTable(Source source) throws IOException {
        try {
            if (TableFiles.isRData(source)) {
                return true;
            }
            if (Workbook.hasSignature(source)) {
                return Workbook.isSpreadsheet(source);
            }
            // Lists with commas are JSON, which another format reads.
            if (NESTED_JSON.matcher(Text.firstBytes(source, 1 << 10)).lookingAt()) {
                return false;
            }
            return isTable(new TextTables(source, new TableOptions(TableKind.MODEL, ReadOptions.defaults())).open());
        } catch (InputException e) {
            // What breaks a table's rules on quotes or lengths may be fine in another format.
            return false;
        }
    }

    private static boolean isTable(Table table) {
        List<Row> rows = table.uncommented();
        if (rows.isEmpty() || rows.get(0).text(0).matches("(?s)[{@].*|\\[\\s*([\\[{\"\\d].*)?")) {
            return false;
        }
        Optional<Header> header = table.header();
        if (table.delimiter != Table.SPACES) {
            return (header.isPresent() && isFollowedByData(header.get(), rows)) || MatrixLayout.isMatrix(table);
        }
        if (header.isPresent() && header.get().isComplete()) {
            return isFollowedByData(header.get(), rows);
        }
        // A .tra file is numbers between spaces too, but its first line is shorter than the rest.
        Row top = rows.get(0);
        int width = rows.get(rows.size() - 1).last();
        boolean namesColumns =
                top.last() > 0 && top.last() == width - 1 && (top.startsQuoted() || MatrixLayout.values(top) == 0);
        return (top.last() == width || namesColumns)
                && rows.stream().skip(1).allMatch(row -> row.last() == width)
                && rows.size() <= width + 2
                && MatrixLayout.isMatrix(table);
    }

    private static boolean isFollowedByData(Header header, List<Row> rows) {
        List<Row> below =
                rows.stream().filter(row -> row.line() > header.line()).toList();
        long aligned = below.stream()
                .filter(row -> row.size() > 1 && MatrixLayout.values(row) > 0)
                .count();
        return (header.isComplete() || header.clearColumns() > 1 || header.isOfObservations())
                && 2 * aligned >= below.size();
    }
}
