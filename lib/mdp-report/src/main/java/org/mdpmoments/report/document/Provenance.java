package org.mdpmoments.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Flags;

/**
 * What a reader needs to make the same page again.
 *
 * @param command its words, the program's name first
 * @param remark the version, and whatever else the command does not say
 */
public record Provenance(String modelName, List<String> command, String remark) {
    public Provenance withSimulation(long runs, long seed) {
        List<String> words = new ArrayList<>(command);
        if (command.stream().noneMatch(word -> word.equals("--seed") || word.startsWith("--seed="))) {
            words.add(words.contains("--") ? words.indexOf("--") : words.size(), "--seed=" + seed);
        }
        return new Provenance(
                modelName,
                words,
                remark + " Simulation: " + NumberText.count(runs, "run") + " with seed " + seed + ".");
    }

    /** The model's name without its folders. */
    String title() {
        return modelName.substring(Math.max(modelName.lastIndexOf('/'), modelName.lastIndexOf('\\')) + 1);
    }

    String commandLine() {
        return command.stream().map(Flags::quoted).collect(Collectors.joining(" "));
    }
}
