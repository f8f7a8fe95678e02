package org.mdpmoments.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PolicyBuilder;

/** Reads and writes a policy as a table of states and actions. */
public final class PolicyTableFormat implements PolicyFormat {
    public PolicyTableFormat() {}

    @Override
    public String id() {
        return "table";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public Policy read(Source source, Model model, ReadOptions options) throws IOException {
        PolicyBuilder builder = Policy.builder(model);
        PlainRows.read(
                source,
                row -> builder.choose(
                        PlainRows.name(row, "memory"),
                        PlainRows.name(row, "state"),
                        PlainRows.name(row, "action"),
                        Rational.parse(row.findField("probability").orElse("1")),
                        PlainRows.name(row, "next_memory")));
        return builder.build();
    }

    @Override
    public void write(Policy policy, Model model, OutputStream out) throws IOException {
        PolicyWriter.write(policy, model, out);
    }
}
