package org.mdpmoments.format.kit.property;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/**
 * The variables that names spell out: {@code x=3&done=false}, as in a table made from a PRISM model, or a Java record's
 * {@code Stock[day=3, items=2]}.
 */
final class NamedValuations implements Valuations {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:^|&)([\\p{L}_][\\p{L}\\w.]*+)=([^&]++)");
    private static final Pattern RECORD = Pattern.compile("(?s)[\\p{L}\\w$]++\\[(.*)]");

    private final List<String> names;
    private final List<String> variables;

    NamedValuations(List<String> names) {
        this.names = names;
        variables = assignments(0).results().map(part -> part.group(1)).toList();
    }

    private Matcher assignments(int state) {
        Matcher record = RECORD.matcher(names.get(state));
        if (!record.matches()) {
            return ASSIGNMENT.matcher(names.get(state));
        }
        // Only the commas outside all brackets part the record's own components.
        StringBuilder joined = new StringBuilder();
        int depth = 0;
        for (String piece : record.group(1).split(", ", -1)) {
            joined.append(joined.isEmpty() ? "" : depth == 0 ? "&" : ", ").append(piece);
            depth += piece.chars()
                    .map(c -> c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0)
                    .sum();
        }
        return ASSIGNMENT.matcher(joined);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public @Nullable Object value(int state, int variable) {
        for (Matcher part = assignments(state); part.find(); ) {
            if (part.group(1).equals(variables.get(variable))) {
                String text = part.group(2);
                try {
                    return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : Rational.parse(text);
                } catch (NumberFormatException notANumber) {
                    return text;
                }
            }
        }
        return null;
    }
}
