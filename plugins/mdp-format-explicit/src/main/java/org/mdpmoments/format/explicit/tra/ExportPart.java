package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.text.TextLines;

/**
 * One part of a PRISM export: its opening comments, then its lines. A file holds one part, or, as {@code .pexp}, all of
 * them in turn.
 */
final class ExportPart {
    private static final Pattern HEADING = Pattern.compile(
            "#\\s*(Transitions \\((.*)\\)|Transitions|States|Observations|Labels|Reward structure:?(?: \"(.*)\")?"
                    + "|State rewards|Transition rewards)");

    final TextLines lines;

    /** The last heading, such as {@code Labels} or {@code State rewards}; empty in old exports. */
    String heading = "";

    String modelType = "";
    String rewardName = "";
    boolean isEmpty = true;

    /** Reads the opening comments. */
    ExportPart(TextLines lines) throws IOException {
        this.lines = lines;
        while (isEmpty && lines.next()) {
            if (!lines.sees('#') || lines.rest().startsWith("#DECLARATION")) {
                isEmpty = false;
                lines.hold();
                continue;
            }
            Matcher comment = HEADING.matcher(lines.rest().strip());
            if (comment.matches()) {
                heading = comment.group(1);
                modelType = Objects.requireNonNullElse(comment.group(2), modelType);
                rewardName = Objects.requireNonNullElse(comment.group(3), rewardName);
            }
            lines.skipLine();
        }
    }

    /** Moves to the first line, which has to be there. */
    void start(String what) throws IOException {
        if (!lines.next()) {
            throw InputException.in(lines.file(), "it is empty; expected " + what);
        }
    }

    /** Reads each remaining line of this part, and reports their errors together. */
    void forEachLine(Runnable reader) throws IOException {
        Findings errors = new Findings(lines.file());
        while (lines.next()) {
            if (!lines.sees('#')) {
                try {
                    reader.run();
                    lines.expectEnd();
                } catch (InputException e) {
                    errors.error(e);
                }
            } else if (HEADING.matcher(lines.rest().strip()).matches()) {
                lines.hold();
                break;
            } else {
                lines.skipLine();
            }
        }
        errors.throwErrors();
    }

    void skip() throws IOException {
        forEachLine(lines::skipRest);
    }
}
