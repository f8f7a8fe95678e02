package org.mdpmoments.format.explicit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;

/** A property {@code R...=? [F ...]} or {@code T...=? [F ...]}, taken apart. */
record PropertyText(boolean countsTime, Optional<String> reward, Optional<Direction> direction, String target) {
    private static final int MAX_FILE = 1 << 20;
    private static final Pattern FORM =
            Pattern.compile("(?:\"[^\"]*+\"\\s*+:\\s*+)?(?:(?<time>T)|R)\\s*+(?<early>min|max)?\\s*+"
                    + "(?:\\{\\s*+(?:\"(?<name>[^\"]*+)\"|(?<position>[0-9]++))\\s*+})?\\s*+(?<late>min|max)?\\s*+"
                    + "=\\s*+\\?\\s*+\\[\\s*+F(?![\\w<>=\\[])(?<target>[^\\]]*+)]\\s*+;?");

    static Optional<PropertyText> of(ReadOptions options) throws IOException {
        Optional<String> given = options.value(Question.PROPERTY.name()).map(String::strip);
        Optional<String> file = options.value(Question.PROPS.name());
        if (given.isEmpty()) {
            if (file.isPresent()) {
                throw new InputException("--props needs --property, to name one of its properties");
            }
            return Optional.empty();
        }
        if (options.target().isPresent() || options.reward().isPresent() || options.steps()) {
            throw new InputException("--property cannot be combined with --target, --reward or --steps");
        }
        boolean isName = file.isPresent() && !given.get().contains("[");
        return Optional.of(parse(isName ? lookUp(given.get().replace("\"", ""), file.get()) : given.get()));
    }

    private static PropertyText parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || (form.group("early") != null && form.group("late") != null)) {
            throw new InputException(
                    "the property " + text + " is not supported; supported are R{\"name\"}min=? [F"
                            + " target] and Tmin=? [F target], with min, max or neither, or a name from a file given by --props");
        }
        return new PropertyText(
                form.group("time") != null,
                either(form, "name", "position"),
                either(form, "early", "late").map(word -> word.equals("min") ? Direction.MIN : Direction.MAX),
                form.group("target").strip());
    }

    private static Optional<String> either(Matcher form, String one, String other) {
        return Optional.ofNullable(form.group(one) != null ? form.group(one) : form.group(other));
    }

    private static String lookUp(String name, String file) throws IOException {
        if (!Files.isReadable(Path.of(file))) {
            throw InputException.in(file, "cannot be read");
        }
        StringBuilder text = new StringBuilder();
        try (TextLines lines = TextLines.of(Source.of(Path.of(file)), Progress.NONE)) {
            while (lines.next()) {
                text.append(lines.rest().replaceFirst("//.*", "")).append('\n');
                if (text.length() > MAX_FILE) {
                    throw InputException.in(file, "is past the limit of " + MAX_FILE + " characters");
                }
            }
        }
        Map<String, String> named = new LinkedHashMap<>();
        Matcher entry =
                Pattern.compile("\"(\\w++)\"\\s*+:\\s*+([^;\\]]*+]?[^;\\n]*+)").matcher(text);
        while (entry.find()) {
            named.put(entry.group(1), entry.group(2).strip());
        }
        String found = named.get(name);
        if (found == null) {
            throw InputException.unknown("property", name, named.keySet());
        }
        return found;
    }
}
