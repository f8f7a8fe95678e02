package org.mdpmoments.format.explicit.drn;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.output.DraftText;
import org.mdpmoments.format.explicit.output.Flattening;
import org.mdpmoments.format.explicit.output.OutputFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.text.NumberText;

/** The content of a DRN file. */
final class DrnOutput {
    private static final OutputFormat FORMAT = new OutputFormat(
            "DRN",
            Set.of(OutputFormat.Ability.AUTOMATA, OutputFormat.Ability.STATE_NAMES),
            name -> name.matches("[0-9]+") ? name : OutputFormat.identifier(name));

    private final Draft draft;
    private final DraftText text;

    private DrnOutput(Draft draft) {
        this.draft = draft;
        text = new DraftText(draft);
    }

    static List<String> write(LoadedModel model, Path file) throws IOException {
        DrnOutput output = new DrnOutput(Flattening.of(model, file, FORMAT));
        OutputFiles.write(file, OutputFiles.utf8(output::writeTo));
        return output.draft.notes;
    }

    private void writeTo(Writer out) throws IOException {
        String type =
                switch (draft.time) {
                    case DISCRETE -> draft.isChain() ? "DTMC" : "MDP";
                    case STOCHASTIC -> "CTMC";
                    case URGENT -> "Markov Automaton";
                };
        out.write("// Exported by mdp-moments\n@type: " + type + "\n");
        // Left out where it can be, since older versions of Storm refuse the line.
        if (!draft.usedNumbers().stream().allMatch(NumberText::isDecimal)) {
            out.write("@value_type: rational\n");
        }
        out.write("@parameters\n\n@reward_models\n"
                + draft.rewards.stream().map(Draft.Rewards::name).collect(Collectors.joining(" "))
                + "\n@nr_states\n" + draft.stateCount() + "\n@nr_choices\n" + draft.choiceCount() + "\n@model\n");
        for (int state = 0; state < draft.stateCount(); state++) {
            writeState(state, out);
            for (int choice = draft.firstChoice.get(state); choice < draft.firstChoice.get(state + 1); choice++) {
                int action = draft.action.getOrZero(choice);
                out.write("\taction "
                        + (action == 0 ? DrnParser.NO_LABEL : draft.actions.get(action))
                        + rewards(Draft.Rewards::byChoice, choice) + "\n");
                for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
                    out.write("\t\t" + draft.successor.get(branch) + " : " + text.weight(choice, branch) + "\n");
                }
            }
        }
    }

    private void writeState(int state, Writer out) throws IOException {
        out.write("state " + state);
        if (draft.time != Draft.Time.DISCRETE) {
            out.write(" !" + text.number(draft.exitRate.getOrZero(draft.firstChoice.get(state))));
        }
        out.write(rewards(Draft.Rewards::byState, state));
        for (Map.Entry<String, BitSet> label : draft.labels.entrySet()) {
            if (label.getValue().get(state)) {
                out.write(" " + label.getKey());
            }
        }
        out.write('\n');
        List<String> variables = draft.valuations.variables();
        if (draft.stateNames != null) {
            out.write("// " + DrnComments.NAME + " " + draft.stateNames.get(state) + "\n");
        } else if (!variables.isEmpty()) {
            StringJoiner line = new StringJoiner("\t& ", "//[", "]\n");
            for (int variable = 0; variable < variables.size(); variable++) {
                Object value = draft.valuations.value(state, variable);
                String name = variables.get(variable);
                line.add(value instanceof Boolean truth ? (truth ? "" : "!") + name : name + "=" + value);
            }
            out.write(line.toString());
        }
    }

    private String rewards(Function<Draft.Rewards, IntList> part, int position) {
        StringJoiner tuple = new StringJoiner(", ", " [", "]").setEmptyValue("");
        draft.rewards.forEach(
                rewards -> tuple.add(text.number(part.apply(rewards).getOrZero(position))));
        return tuple.toString();
    }
}
