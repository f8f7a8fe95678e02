package org.mdpmoments.format.table;

import static org.mdpmoments.io.SpreadsheetText.field;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;

/** Writes a policy as CSV, with only the columns that it needs. */
final class PolicyWriter {
    private PolicyWriter() {}

    static void write(Policy policy, Model model, OutputStream out) throws IOException {
        boolean remembers = policy.memoryCount() > 1;
        boolean randomises = randomises(policy, model);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        text.write("state,action" + (randomises ? ",probability" : "") + (remembers ? ",memory,next_memory\n" : "\n"));
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            for (int state = 0; state < model.stateCount(); state++) {
                for (Policy.Move move : policy.moves(state, memory)) {
                    text.write(field(model.stateName(state)) + "," + field(model.actionName(state, move.choice())));
                    if (randomises) {
                        text.write("," + move.probability());
                    }
                    if (remembers) {
                        text.write("," + field(policy.memoryName(memory)));
                        text.write("," + field(policy.memoryName(move.nextMemory())));
                    }
                    text.write('\n');
                }
            }
        }
        text.flush();
    }

    private static boolean randomises(Policy policy, Model model) {
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            for (int state = 0; state < model.stateCount(); state++) {
                if (policy.moves(state, memory).size() > 1) {
                    return true;
                }
            }
        }
        return false;
    }
}
