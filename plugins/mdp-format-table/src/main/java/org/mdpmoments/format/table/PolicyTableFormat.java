package org.mdpmoments.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.format.table.file.TableFiles;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.policy.PolicyReader;
import org.mdpmoments.format.table.policy.PolicyWriter;
import org.mdpmoments.format.table.text.RowWriter;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;

/** Reads a policy from any table or workbook, and writes it with commas. */
public sealed class PolicyTableFormat extends NamedFormat implements PolicyFormat {
    private final String delimiter;

    public PolicyTableFormat() {
        this(
                "table",
                "policies that are deterministic, randomise, remember or have ranges, from any table or workbook",
                "csv");
    }

    private PolicyTableFormat(String id, String description, String extension) {
        super(id, description, extension);
        delimiter = RowWriter.delimiter("." + extension);
    }

    @Override
    public List<FormatOption> options() {
        return TableOptions.forKind(TableKind.POLICY, "the policy");
    }

    @Override
    public Policy read(Source source, Model model, ReadOptions options) throws IOException {
        return TableFiles.read(source, TableKind.POLICY, options, table -> PolicyReader.read(table, model));
    }

    @Override
    public void write(Policy policy, Model model, OutputStream out) throws IOException {
        PolicyWriter.write(policy, model, out, delimiter);
    }

    /** The same, but written with tabs. */
    public static final class Tabs extends PolicyTableFormat {
        public Tabs() {
            super("tsv", "the same policies, written with tabs", "tsv");
        }
    }
}
