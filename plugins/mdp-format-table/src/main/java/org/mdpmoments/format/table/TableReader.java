package org.mdpmoments.format.table;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.table.file.Recogniser;
import org.mdpmoments.format.table.file.TableFiles;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.model.ModelTable;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads a model from a table of outcomes or a square matrix, in a text file or a workbook. */
public final class TableReader implements ModelReader {
    public TableReader() {}

    @Override
    public String id() {
        return "table";
    }

    @Override
    public String description() {
        return "tables of outcomes, square matrices and observed sequences, as text or in a workbook";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "tab", "txt", "xlsx", "xlsm", "ods");
    }

    @Override
    public List<FormatOption> options() {
        return TableOptions.forModels();
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        return TableFiles.read(
                source, new TableOptions(TableKind.MODEL, options), table -> ModelTable.read(table, source));
    }

    @Override
    public boolean resolvesQuestion() {
        return true;
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Recogniser.isTable(source);
    }
}
