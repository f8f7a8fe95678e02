package org.mdpmoments.format.kit.property;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;

/** The options that state a property. Kept apart so that listing them loads no parser. */
public final class PropertyOptions {
    public static final String CONSTANTS = "const";
    public static final String PROPERTY = "property";
    public static final String FILE = "props";

    public static final List<FormatOption> ALL = List.of(
            new FormatOption(CONSTANTS, "A=1,B=2", "values for the open constants of the model and of its properties"),
            new FormatOption(
                    PROPERTY,
                    "P",
                    "a property's name, or one such as R{\"time\"}min=? [F \"done\"] or P=? [F<=10 \"down\"], in place of"
                            + " reward, target and direction"),
            new FormatOption(FILE, "FILE", "a PRISM properties file, in which the property is looked up"));

    /** The options that state a question in place of a property. */
    static final List<String> SPELLED_OUT = List.of("target", "reward", "steps");

    private PropertyOptions() {}

    /** Whether a target, a reward or steps are given. This does not count as using them. */
    public static boolean isSpelledOut(ReadOptions options) {
        return options.peek("target").isPresent() || options.peek("reward").isPresent() || countsSteps(options);
    }

    static boolean countsSteps(ReadOptions options) {
        return Boolean.parseBoolean(options.peek("steps").orElse(""));
    }

    /** These options, followed by those of a format. */
    public static List<FormatOption> and(FormatOption... own) {
        List<FormatOption> all = new ArrayList<>(ALL);
        all.addAll(List.of(own));
        return List.copyOf(all);
    }
}
