package org.mdpmoments.format.arrays;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;

/** The notes on a file, each once, and its errors, which are reported several at a time. */
final class Findings {
    private static final int MOST_ERRORS = 20;

    private final String file;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> errors = new ArrayList<>();

    Findings(String file) {
        this.file = file;
    }

    String file() {
        return file;
    }

    void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Records an error, and throws once there are enough to show. A line of 0 means that the file has none. */
    void error(int line, String cause) {
        errors.add(file + (line == 0 ? "" : ", line " + line) + ": " + cause);
        if (errors.size() == MOST_ERRORS) {
            errors.add("stopped after " + MOST_ERRORS + " errors");
            throwErrors();
        }
    }

    void throwErrors() {
        if (!errors.isEmpty()) {
            throw new InputException(String.join("\n", errors));
        }
    }

    /** Ends the reading of a model whose transitions cannot fit, before they fill the memory. */
    void requireMemory(long transitions, int bytesEach) {
        long memory = Runtime.getRuntime().maxMemory();
        if (transitions > Math.min(memory / bytesEach, Integer.MAX_VALUE / 2)) {
            throw new LimitException(file + ": its " + transitions + " or more transitions do not fit in the "
                    + (memory >> 20) + " MB of memory that Java may use");
        }
    }
}
