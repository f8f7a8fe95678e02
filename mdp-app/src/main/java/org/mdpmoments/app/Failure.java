package org.mdpmoments.app;

import java.nio.file.InvalidPathException;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;

/** What the user is told when work ends in an exception. */
record Failure(Exit exit, String message) {
    private static final int DEEPEST_CAUSE = 16;

    /** Looks through the wrappers that thread pools and class initialisers put around the real cause. */
    static Failure of(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof InvalidPathException) {
                return new Failure(Exit.BAD_INPUT, String.valueOf(cause.getMessage()));
            }
            if (cause instanceof LimitException) {
                return new Failure(Exit.LIMIT, String.valueOf(cause.getMessage()));
            }
            if (cause instanceof OutOfMemoryError) {
                return new Failure(
                        Exit.LIMIT,
                        "out of memory at the heap limit of "
                                + (Runtime.getRuntime().maxMemory() >> 20)
                                + " MB; raise it with MDP_OPTS=-Xmx<size>, or make the model smaller");
            }
            if (cause instanceof LinkageError && !(cause instanceof ExceptionInInitializerError)) {
                return new Failure(
                        Exit.INTERNAL_ERROR,
                        "a plugin lacks a library, or was built for another version of mdp (-v shows where): " + cause);
            }
            if (cause instanceof StackOverflowError) {
                return new Failure(Exit.LIMIT, "out of stack space; raise it with MDP_OPTS=-Xss<size>");
            }
        }
        return new Failure(Exit.INTERNAL_ERROR, "internal error, so there is no answer (-v shows where): " + thrown);
    }
}
