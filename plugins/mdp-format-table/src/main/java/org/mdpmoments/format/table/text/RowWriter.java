package org.mdpmoments.format.table.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.mdpmoments.format.table.layout.Column;

/** Writes a table as text: the headings of its columns, and then rows of the fields that were last put. */
public final class RowWriter {
    private final Writer text;
    private final String delimiter;
    private final Map<Column, String> fields = new EnumMap<>(Column.class);

    public RowWriter(OutputStream out, String delimiter, Set<Column> columns) throws IOException {
        text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        this.delimiter = delimiter;
        columns.forEach(column -> fields.put(column, column.heading()));
        writeRow();
    }

    /** The delimiter of a file of this name. */
    public static String delimiter(String file) {
        return file.toLowerCase(Locale.ROOT).matches("(?s).*\\.tsv(\\.gz|\\.xz)?") ? "\t" : ",";
    }

    /** Sets a field, if the table has its column. */
    public void put(Column column, String field) {
        fields.replace(column, field);
    }

    public void clear() {
        fields.replaceAll((column, field) -> "");
    }

    public void writeRow() throws IOException {
        text.append(String.join(delimiter, fields.values())).append('\n');
    }

    public void flush() throws IOException {
        text.flush();
    }
}
