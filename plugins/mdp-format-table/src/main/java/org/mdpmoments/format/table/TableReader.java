package org.mdpmoments.format.table;

import java.io.IOException;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.format.table.file.Recogniser;
import org.mdpmoments.format.table.file.TableFiles;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.model.ModelTable;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads a model from a table of outcomes or a square matrix, in a text file or a workbook. */
public final class TableReader extends NamedFormat.Reader {
    private static final String DESCRIPTION =
            "tables of outcomes, square matrices and observed sequences, as text or in a workbook";

    public TableReader() {
        super("table", DESCRIPTION, TableOptions.forModels(), "csv", "tsv", "tab", "txt", "xlsx", "xlsm", "ods");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        return TableFiles.read(source, TableKind.MODEL, options, ModelTable::read);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Recogniser.isTable(source);
    }
}
