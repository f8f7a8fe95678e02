package org.mdpmoments.format.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.format.table.model.OutcomeWriter;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelWriter;

/** Writes a model, with its reward, start, target and direction, as a table of outcomes. */
public final class TableWriter extends NamedFormat implements ModelWriter {
    public TableWriter() {
        super("table", "a table with one row for each outcome", "csv", "tsv");
    }

    @Override
    public List<String> write(LoadedModel model, Path file) throws IOException {
        return OutcomeWriter.write(model, file);
    }
}
