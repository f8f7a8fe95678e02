package org.mdpmoments;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a library's error or note names an option, such as {@code option(missing-mass=exit)}. The name and value are
 * those of {@code ReadOptions.with}, or of the matching {@code with} method elsewhere. A host spells them its own way;
 * the command line prints {@code --missing-mass exit}.
 */
public final class OptionName {
    private static final String OPENING = "option(";

    private OptionName() {}

    /** Compiled only once a message names an option. */
    private static final class Mention {
        static final Pattern PATTERN = Pattern.compile("option\\(([a-z][a-z0-9-]*)(?:=((?:[^\\\\)]|\\\\.)*+))?\\)");
    }

    /** Names an option, without leading dashes. */
    public static String of(String name) {
        return OPENING + name + ")";
    }

    /** Names an option with the value to give it. */
    public static String of(String name, String value) {
        return OPENING + name + "=" + value.replace("\\", "\\\\").replace(")", "\\)") + ")";
    }

    /** The message with each option as {@code --name value}, where {@code quoting} spells the value. */
    public static String asFlags(String message, UnaryOperator<String> quoting) {
        if (!message.contains(OPENING)) {
            return message;
        }
        return Mention.PATTERN.matcher(message).replaceAll(found -> {
            String value = found.group(2);
            String rest = value == null ? "" : " " + quoting.apply(value.replaceAll("\\\\(.)", "$1"));
            return Matcher.quoteReplacement("--" + found.group(1) + rest);
        });
    }
}
