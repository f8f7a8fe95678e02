package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a reader needs to make the same report again.
 *
 * @param command its words, the program's name first
 */
public record Provenance(String modelName, List<String> command, String version) {
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z0-9_@%+=:,./-]+");

    public Provenance {
        command = List.copyOf(command);
    }

    Provenance withSeed(long seed) {
        if (command.stream().anyMatch(word -> word.equals("--seed") || word.startsWith("--seed="))) {
            return this;
        }
        List<String> words = new ArrayList<>(command);
        words.add(words.contains("--") ? words.indexOf("--") : words.size(), "--seed=" + seed);
        return new Provenance(modelName, words, version);
    }

    /** The model's name without its folders. */
    String title() {
        return modelName.substring(Math.max(modelName.lastIndexOf('/'), modelName.lastIndexOf('\\')) + 1);
    }

    /** Quoted for a POSIX shell, so that pasting it runs nothing that a name may hold. */
    String commandLine() {
        return command.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
