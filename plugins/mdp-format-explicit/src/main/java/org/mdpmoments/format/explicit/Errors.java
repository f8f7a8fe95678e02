package org.mdpmoments.format.explicit;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;

/** Gathers the errors of a file, so that the user sees several at once. */
final class Errors {
    private static final int MOST = 20;
    private static final int ISOLATED_STATES = 100_000;

    private final List<String> messages = new ArrayList<>();

    static void requireCount(String file, String things, long declared, long found) {
        if (declared != found) {
            throw InputException.in(
                    file, "the header announces " + declared + " " + things + ", but there are " + found);
        }
    }

    /** States that no transition mentions cost a file nothing, so a false count of them could fill the memory. */
    static void requirePlausible(String file, long states, long transitions) {
        if (states == 0 || states > 2 * transitions + ISOLATED_STATES) {
            throw InputException.in(
                    file, "a model cannot have " + states + " states and " + transitions + " transitions");
        }
    }

    /** Throws once there are enough to show. */
    void add(InputException error) {
        messages.add(String.valueOf(error.getMessage()));
        if (messages.size() == MOST) {
            messages.add("stopped after " + MOST + " errors");
            throwIfAny();
        }
    }

    void throwIfAny() {
        if (!messages.isEmpty()) {
            throw new InputException(String.join("\n", messages));
        }
    }
}
