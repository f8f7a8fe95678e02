package org.mdpmoments.format.explicit;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;

/** Gathers the errors of a file, so that the user sees several at once. */
final class Errors {
    private static final int MOST = 20;

    private final List<String> messages = new ArrayList<>();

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
