package org.mdpmoments.format.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.io.Source;
import org.mdpmoments.io.SpreadsheetText;

/** The rows of a comma-separated file with a header. */
final class PlainRows {
    private PlainRows() {}

    static void read(Source source, Consumer<NamedCsvRecord> action) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(source.openText())) {
            for (NamedCsvRecord row : rows) {
                try {
                    action.accept(row);
                } catch (InputException | NumberFormatException | java.util.NoSuchElementException e) {
                    throw InputException.at(source.name(), row.getStartingLineNumber(), "" + e.getMessage());
                }
            }
        }
    }

    static String name(NamedCsvRecord row, String column) {
        return SpreadsheetText.restore(row.findField(column).orElse(""));
    }
}
