package org.mdpmoments.format.table.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;

/** A paste from the console of R, Python, MATLAB or Julia, with its prompts. */
final class ConsoleText {
    private static final Pattern OPENING = Pattern.compile("\\s*+(?:julia)?>{1,3} [A-Za-z#]");
    private static final Pattern INPUT = Pattern.compile(" ?(?:(?:julia)?>{1,3}|\\+|\\.\\.\\.)(?: |$)(.*)");

    private ConsoleText() {}

    static boolean opens(String start) {
        return OPENING.matcher(start).lookingAt();
    }

    /** What was printed or, if nothing was, what was typed. Each line keeps its number. */
    static String withoutPrompts(String text, String file) {
        StringBuilder typed = new StringBuilder();
        StringBuilder printed = new StringBuilder();
        long line = 0;
        boolean printing = false;
        int results = 0;
        for (String each : text.lines().toList()) {
            line++;
            Matcher input = INPUT.matcher(each);
            boolean isInput = input.matches();
            if (!isInput && !each.isBlank() && !printing && ++results > 1) {
                throw InputException.at(file, line, "a second result is printed here; paste one matrix or table");
            }
            printing = !isInput && (printing || !each.isBlank());
            typed.append(isInput ? input.group(1) : "").append('\n');
            printed.append(isInput ? "" : each).append('\n');
        }
        return (results == 0 ? typed : printed).toString();
    }
}
