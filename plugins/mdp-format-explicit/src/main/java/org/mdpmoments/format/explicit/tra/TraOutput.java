package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.input.FileNames;
import org.mdpmoments.format.explicit.output.DraftText;
import org.mdpmoments.format.explicit.output.Flattening;
import org.mdpmoments.format.explicit.output.OutputFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.OutputFiles;

/** The content of PRISM's explicit files. */
final class TraOutput {
    private static final OutputFormat FORMAT = new OutputFormat(
            "PRISM's explicit format", Set.of(OutputFormat.Ability.BRANCH_REWARDS), OutputFormat::identifier);

    private final Draft draft;
    private final DraftText text;
    private final boolean hasChoices;

    private TraOutput(Draft draft) {
        this.draft = draft;
        text = new DraftText(draft);
        hasChoices = !draft.isChain();
    }

    static List<String> write(LoadedModel model, Path file) throws IOException {
        TraOutput output = new TraOutput(Flattening.of(model, file, FORMAT));
        Map<String, OutputFiles.Text> parts = output.parts();
        if (FileNames.plainName(file).endsWith(".pexp")) {
            OutputFiles.write(file, OutputFiles.utf8(out -> {
                output.transitions(out);
                for (OutputFiles.Text part : parts.values()) {
                    out.write('\n');
                    part.writeTo(out);
                }
            }));
        } else {
            output.writeSideBySide(file, parts);
        }
        if (output.hasChoices && output.draft.hasBranchRewards()) {
            output.draft.notes.add(
                    0, "some rewards differ between the outcomes of a choice, which PRISM refuses to import");
        }
        if (output.text.hadFractions()) {
            output.draft.notes.add(0, "some numbers are exact fractions, which PRISM imports only with -exact");
        }
        return output.draft.notes;
    }

    /** The parts after the transitions, by what follows the model's name in the name of their file. */
    private Map<String, OutputFiles.Text> parts() {
        Map<String, OutputFiles.Text> parts = new LinkedHashMap<>();
        if (!draft.valuations.variables().isEmpty()) {
            parts.put(".sta", this::valuations);
        }
        parts.put(".lab", this::labels);
        for (int i = 0; i < draft.rewards.size(); i++) {
            Draft.Rewards rewards = draft.rewards.get(i);
            String number = draft.rewards.size() == 1 ? "" : Integer.toString(i + 1);
            parts.put(number + ".srew", out -> stateRewards(rewards, out));
            parts.put(number + ".trew", out -> transitionRewards(rewards, out));
        }
        return parts;
    }

    private void writeSideBySide(Path file, Map<String, OutputFiles.Text> parts) throws IOException {
        Companions beside = new Companions(file);
        Map<Path, OutputFiles.Text> contents = new LinkedHashMap<>();
        parts.forEach((ending, part) ->
                contents.put(file.resolveSibling(beside.base() + ending + FileNames.packing(file)), part));
        beside.requireRoomFor(contents.keySet(), draft.stateCount());
        try (OutputFiles files = new OutputFiles()) {
            files.add(file, OutputFiles.utf8(this::transitions));
            for (Map.Entry<Path, OutputFiles.Text> part : contents.entrySet()) {
                files.add(part.getKey(), OutputFiles.utf8(part.getValue()));
            }
            files.commit();
        }
        draft.notes.add(
                0,
                contents.keySet().stream()
                        .map(part -> String.valueOf(part.getFileName()))
                        .collect(Collectors.joining(", ", "also wrote ", "")));
    }

    private void transitions(Writer out) throws IOException {
        out.write(
                "# Transitions (" + (hasChoices ? "MDP" : draft.time == Draft.Time.DISCRETE ? "DTMC" : "CTMC") + ")\n");
        matrix(out, draft.successor.size(), (choice, branch) -> {
            int action = draft.action.getOrZero(choice);
            return text.weight(choice, branch) + (action == 0 ? "" : " " + draft.actions.get(action));
        });
    }

    @FunctionalInterface
    private interface Entry {
        /** What follows the states on the branch's line; empty to leave the line out. */
        String of(int choice, int branch);
    }

    private void matrix(Writer out, long entries, Entry entry) throws IOException {
        out.write(draft.stateCount() + (hasChoices ? " " + draft.choiceCount() : "") + " " + entries + "\n");
        for (int state = 0; state < draft.stateCount(); state++) {
            int first = draft.firstChoice.get(state);
            for (int choice = first; choice < draft.firstChoice.get(state + 1); choice++) {
                String start = state + (hasChoices ? " " + (choice - first) : "") + " ";
                for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
                    String value = entry.of(choice, branch);
                    if (!value.isEmpty()) {
                        out.write(start + draft.successor.get(branch) + " " + value + "\n");
                    }
                }
            }
        }
    }

    private void valuations(Writer out) throws IOException {
        List<String> variables = draft.valuations.variables();
        out.write("# States\n(" + String.join(",", variables) + ")\n");
        for (int state = 0; state < draft.stateCount(); state++) {
            StringJoiner line = new StringJoiner(",", state + ":(", ")\n");
            for (int variable = 0; variable < variables.size(); variable++) {
                line.add(String.valueOf(draft.valuations.value(state, variable)));
            }
            out.write(line.toString());
        }
    }

    private void labels(Writer out) throws IOException {
        List<String> names = List.copyOf(draft.labels.keySet());
        List<BitSet> sets = List.copyOf(draft.labels.values());
        out.write(IntStream.range(0, names.size())
                .mapToObj(label -> label + "=\"" + names.get(label) + "\"")
                .collect(Collectors.joining(" ", "# Labels\n", "\n")));
        for (int state = 0; state < draft.stateCount(); state++) {
            StringJoiner line = new StringJoiner(" ", state + ": ", "\n").setEmptyValue("");
            for (int label = 0; label < sets.size(); label++) {
                if (sets.get(label).get(state)) {
                    line.add(Integer.toString(label));
                }
            }
            out.write(line.toString());
        }
    }

    private static String heading(Draft.Rewards rewards, String kind) {
        return "# Reward structure \"" + rewards.name() + "\"\n# " + kind + " rewards\n";
    }

    private void stateRewards(Draft.Rewards rewards, Writer out) throws IOException {
        int[] paying = IntStream.range(0, draft.stateCount())
                .filter(state -> rewards.byState().getOrZero(state) != 0)
                .toArray();
        out.write(heading(rewards, "State") + draft.stateCount() + " " + paying.length + "\n");
        for (int state : paying) {
            out.write(state + " " + text.number(rewards.byState().getOrZero(state)) + "\n");
        }
    }

    private void transitionRewards(Draft.Rewards rewards, Writer out) throws IOException {
        long paying = 0;
        for (int choice = 0; choice < draft.choiceCount(); choice++) {
            for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
                paying += lump(rewards, choice, branch) == 0 ? 0 : 1;
            }
        }
        out.write(heading(rewards, "Transition"));
        matrix(out, paying, (choice, branch) -> {
            int lump = lump(rewards, choice, branch);
            return lump == 0 ? "" : text.number(lump);
        });
    }

    /** A flattened structure has rewards by choice or by branch, never both. */
    private static int lump(Draft.Rewards rewards, int choice, int branch) {
        return Math.max(rewards.byChoice().getOrZero(choice), rewards.byBranch().getOrZero(branch));
    }
}
