package org.mdpmoments;

import org.jspecify.annotations.Nullable;

/** Bad input or usage. The message is written for the user: it names the place, the cause and, if known, the fix. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** An error at a line of a file; lines count from 1. */
    public static InputException at(String file, long line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }

    /** An error in a file as a whole. */
    public static InputException in(String file, String cause) {
        return new InputException(file + ": " + cause);
    }

    /** An unknown name, with the known ones, nearest spelling first. */
    public static InputException unknown(String kind, String name, Iterable<String> known) {
        return new InputException("unknown " + kind + " '" + name + "'; " + NearestNames.describe(name, known));
    }
}
