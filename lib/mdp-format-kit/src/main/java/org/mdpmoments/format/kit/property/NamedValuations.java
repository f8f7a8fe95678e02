package org.mdpmoments.format.kit.property;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/** The variables that names such as {@code x=3&done=false} spell out, as in a table made from a PRISM model. */
final class NamedValuations implements Valuations {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:^|&)([\\p{L}_][\\p{L}\\w.]*+)=([^&]++)");

    private final List<String> names;
    private final List<String> variables;

    NamedValuations(List<String> names) {
        this.names = names;
        variables = ASSIGNMENT
                .matcher(names.get(0))
                .results()
                .map(part -> part.group(1))
                .toList();
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public @Nullable Object value(int state, int variable) {
        for (Matcher part = ASSIGNMENT.matcher(names.get(state)); part.find(); ) {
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
