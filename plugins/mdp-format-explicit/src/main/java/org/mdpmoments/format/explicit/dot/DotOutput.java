package org.mdpmoments.format.explicit.dot;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mdpmoments.Rational;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.output.Flattening;
import org.mdpmoments.format.kit.outcome.LawText;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.numerics.text.NumberText;

/** The content of a Graphviz file: a box for each state, a dot for each choice that branches, an arrow for each branch. */
final class DotOutput {
    private static final int LEGIBLE_BRANCHES = 2000;
    private static final int LEGIBLE_LENGTH = 12;
    private static final int ROUNDED_DIGITS = 6;

    private final Problem problem;
    private final Model model;
    private final List<RewardStructure> rewards;
    private final Map<String, BitSet> labels = new LinkedHashMap<>();

    private DotOutput(Problem problem) {
        this.problem = problem;
        model = problem.model();
        rewards = Flattening.askedReward(problem)
                .map(asked -> model.rewardStructures().contains(asked) ? List.of(asked) : List.<RewardStructure>of())
                .orElse(model.rewardStructures());
        model.labelNames().stream()
                .filter(name -> !name.equals(Draft.INIT))
                .forEach(name -> labels.put(name, model.label(name)));
    }

    static List<String> write(Problem problem, Path file) throws IOException {
        OutputFiles.write(file, OutputFiles.utf8(new DotOutput(problem)::writeTo));
        int branches = problem.model().branchCount();
        return branches > LEGIBLE_BRANCHES
                ? List.of("the picture has " + branches + " arrows, which Graphviz may take very long to lay out")
                : List.of();
    }

    private void writeTo(Writer out) throws IOException {
        out.write("digraph model {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
        out.write("  start [shape=none, label=\"start\"];\n");
        for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
            String weight = start.getValue().isOne() ? "" : brief(start.getValue());
            out.write("  start -> s" + start.getKey() + " [" + label(List.of(weight)) + "];\n");
        }
        for (int state = 0; state < model.stateCount(); state++) {
            List<String> lines = new ArrayList<>(List.of(model.stateName(state)));
            for (Map.Entry<String, BitSet> label : labels.entrySet()) {
                lines.add(label.getValue().get(state) ? "\"" + label.getKey() + "\"" : "");
            }
            out.write(
                    "  s" + state + " [" + label(lines) + (problem.isTarget(state) ? ", peripheries=2" : "") + "];\n");
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                writeChoice(state, choice, out);
            }
        }
        out.write("}\n");
    }

    private void writeChoice(int state, int choice, Writer out) throws IOException {
        List<String> heading = List.of(
                model.actionName(state, choice),
                model.isContinuousTime() ? "time " + LawText.of(model.holdingTime(choice)) : "");
        int first = model.firstBranch(choice);
        int end = model.firstBranch(choice + 1);
        boolean forks = end - first > 1 && !String.join("", heading).isEmpty();
        if (forks) {
            out.write("  c" + choice + " [shape=point];\n");
            out.write("  s" + state + " -> c" + choice + " [" + label(heading) + ", arrowhead=none];\n");
        }
        for (int branch = first; branch < end; branch++) {
            List<String> lines = new ArrayList<>(forks ? List.of() : heading);
            lines.add(end - first > 1 ? brief(model.probability(branch)) : "");
            for (RewardStructure structure : rewards) {
                Reward reward = structure.reward(branch);
                lines.add(reward.equals(Reward.ZERO) ? "" : structure.name() + " " + describe(reward));
            }
            out.write("  " + (forks ? "c" + choice : "s" + state) + " -> s" + model.successor(branch) + " ["
                    + label(lines) + "];\n");
        }
    }

    private static String brief(Rational probability) {
        String exact = NumberText.exact(probability);
        return exact.length() <= LEGIBLE_LENGTH ? exact : "~" + NumberText.rounded(probability, ROUNDED_DIGITS);
    }

    private static String describe(Reward reward) {
        String lump = LawText.of(reward.lump());
        if (reward.rate().isZero()) {
            return lump;
        }
        return (lump.equals("0") ? "" : lump + " + ") + NumberText.exact(reward.rate()) + " per unit of time";
    }

    /** Graphviz gives a meaning to backslashes and to HTML entities even inside quotes. */
    private static String label(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isEmpty())
                .map(line -> line.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\p{Cc}", " "))
                .collect(Collectors.joining("\\n", "label=\"", "\""));
    }
}
