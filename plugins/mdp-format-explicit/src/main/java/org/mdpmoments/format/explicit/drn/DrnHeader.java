package org.mdpmoments.format.explicit.drn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.kit.text.TextLines;

/** The sections of a DRN file up to {@code @model}. */
final class DrnHeader {
    private static final Set<String> TYPES = Set.of("dtmc", "ctmc", "mdp", "ma");

    private final TextLines lines;
    private final Set<String> seen = new HashSet<>();
    private String rewardLine = "";

    /** In lower case: dtmc, ctmc, mdp or ma. */
    String type = "";

    int states = -1;
    int choices = -1;
    /** PRISM lists the reward structures from last to first. */
    boolean fromPrism;

    boolean fromUs;
    final Map<String, Integer> placeholders = new HashMap<>();

    DrnHeader(TextLines lines, Draft draft) throws IOException {
        this.lines = lines;
        for (String section = nextSection(); !section.equals("@model"); section = nextSection()) {
            switch (section) {
                case "@type" -> readType();
                case "@value_type" -> readValueType();
                case "@parameters" -> {
                    if (hasValue()) {
                        throw lines.error("models with parameters are not supported; give the constants values");
                    }
                }
                case "@placeholders" -> readPlaceholders(draft);
                case "@reward_models" -> rewardLine = hasValue() ? lines.whole() : "";
                case "@nr_states" -> states = count("the number of states");
                case "@nr_choices" -> choices = count("the number of choices");
                default -> throw lines.error("expected a section of a DRN file, such as @type, @nr_states or @model");
            }
        }
        if (type.isEmpty() || states < 0) {
            throw lines.error("@type and @nr_states have to come before @model");
        }
        lines.expectEnd();
    }

    private boolean nextLine() throws IOException {
        while (lines.next()) {
            if (!lines.accept("//")) {
                return true;
            }
            fromPrism |= lines.accept("Exported by prism");
            fromUs |= lines.accept("Exported by mdp-moments");
            lines.skipLine();
        }
        return false;
    }

    private String nextSection() throws IOException {
        if (!nextLine()) {
            throw InputException.in(lines.file(), "it ends before @model");
        }
        String section = lines.word("a section", ":");
        if (!seen.add(section)) {
            throw lines.error("this section is given twice");
        }
        lines.accept(':');
        return section;
    }

    /** Moves to the section's next line of values, if it has one. */
    private boolean hasValue() throws IOException {
        lines.expectEnd();
        if (!nextLine()) {
            return false;
        }
        if (lines.sees('@')) {
            lines.hold();
            lines.skipRest();
            return false;
        }
        return true;
    }

    private int count(String what) throws IOException {
        if (!lines.more() && !hasValue()) {
            throw lines.error("expected " + what + " before this line");
        }
        int count = lines.count(what);
        lines.expectEnd();
        return count;
    }

    private void readType() {
        lines.more();
        type = lines.rest().strip().toLowerCase(Locale.ROOT).replaceFirst("markov\\s*+automaton", "ma");
        if (!TYPES.contains(type)) {
            throw lines.error("this model type is not supported; supported are DTMC, CTMC, MDP and Markov Automaton");
        }
    }

    private void readValueType() {
        String word = lines.word("a type of values", "");
        if (!List.of("double", "rational", "parametric").contains(word)) {
            throw lines.error("this type of values is not supported; supported are double and rational");
        }
    }

    private void readPlaceholders(Draft draft) throws IOException {
        while (hasValue()) {
            String name = lines.word("a placeholder", ":");
            if (!name.startsWith("$") || placeholders.containsKey(name)) {
                throw lines.error("expected a new placeholder, such as $0");
            }
            lines.expect(':');
            placeholders.put(name, lines.token("a number", draft.numberTokens, ""));
        }
    }

    /** The names of at least this many structures. One with no name leaves only a space in the list. */
    List<String> rewardNames(int count) {
        List<String> names = Arrays.stream(rewardLine.split("\\s+", -1))
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.size() >= count) {
            return names;
        }
        List<String> padded = new ArrayList<>(List.of(rewardLine.split("\\s", -1)));
        padded.addAll(Collections.nCopies(count, ""));
        return padded.subList(0, count);
    }
}
