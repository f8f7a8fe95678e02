package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.draft.ValuationTable;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.format.kit.text.TokenCache;

/** Reads the labels ({@code .lab}) and the variables ({@code .sta}) of the states of a {@code .tra} file. */
final class StateFiles {

    private StateFiles() {}

    static void readLabels(ExportPart section, Draft draft) throws IOException {
        TextLines lines = section.lines;
        section.start("a list of labels");
        boolean storm = lines.accept("#DECLARATION");
        Map<Integer, BitSet> numbered = new HashMap<>();
        if (storm) {
            declareByName(lines, draft);
        }
        while (lines.more()) {
            int number = lines.count("the number of a label");
            lines.expect('=');
            if (numbered.put(number, declare(lines.quoted(), lines, draft)) != null) {
                throw lines.error("two labels have the number " + number);
            }
        }
        BitSet listed = new BitSet();
        section.forEachLine(() -> {
            int state = newState(lines, draft, listed);
            if (!storm) {
                lines.expect(':');
            }
            while (lines.more()) {
                BitSet label = storm
                        ? draft.labels.get(lines.word("a label", ""))
                        : numbered.get(lines.count("the number of a label"));
                if (label == null) {
                    throw lines.error(
                            storm ? "this label is not declared" : "the first line declares no label with this number");
                }
                label.set(state);
            }
        });
    }

    private static void declareByName(TextLines lines, Draft draft) throws IOException {
        while (!lines.accept("#END")) {
            if (lines.more()) {
                declare(lines.word("a label", ""), lines, draft);
            } else if (!lines.next()) {
                throw InputException.in(lines.file(), "#END is missing after the list of labels");
            }
        }
        lines.expectEnd();
    }

    private static BitSet declare(String name, TextLines lines, Draft draft) {
        if (draft.labels.containsKey(name)) {
            throw lines.error("the label '" + name + "' is declared twice");
        }
        if (draft.labels.size() == AnnouncedCounts.MAX_LABELS) {
            throw lines.error("there are more than " + AnnouncedCounts.MAX_LABELS + " labels");
        }
        return draft.label(name);
    }

    /** Reads a state that no earlier line has listed. */
    static int newState(TextLines lines, Draft draft, BitSet listed) {
        int state = lines.state(draft.stateCount());
        if (listed.get(state)) {
            throw lines.error("state " + state + " is listed twice");
        }
        listed.set(state);
        return state;
    }

    static void readValuations(ExportPart section, Draft draft) throws IOException {
        TextLines lines = section.lines;
        section.start("a list of variables");
        Set<String> variables = new LinkedHashSet<>();
        lines.expect('(');
        while (!lines.accept(')')) {
            if (!variables.add(lines.word("a variable", ",)")) || variables.size() > AnnouncedCounts.MAX_VARIABLES) {
                throw lines.error("expected at most " + AnnouncedCounts.MAX_VARIABLES + " variables, each once");
            }
            lines.accept(',');
        }
        lines.expectEnd();
        ValuationTable table = new ValuationTable(List.copyOf(variables));
        TokenCache codes = new TokenCache(table::code);
        BitSet listed = new BitSet();
        section.forEachLine(() -> {
            int state = newState(lines, draft, listed);
            lines.expect(':');
            lines.expect('(');
            for (int variable = 0; variable < variables.size(); variable++) {
                if (variable > 0) {
                    lines.expect(',');
                }
                table.set(state, variable, lines.token("a value", codes, ",)"));
            }
            lines.expect(')');
        });
        if (listed.cardinality() != draft.stateCount()) {
            throw InputException.in(
                    lines.file(),
                    "it lists " + listed.cardinality() + " states, but the model has " + draft.stateCount());
        }
        draft.valuations = table;
    }
}
