package org.mdpmoments.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;

/** What a thread that waits for a task throws when the wait ends badly. */
public final class Tasks {
    private Tasks() {}

    /** What the task threw, as if it had run on this thread. An error is thrown at once. */
    public static RuntimeException failure(ExecutionException wrapped) {
        if (wrapped.getCause() instanceof Error error) {
            throw error;
        }
        return wrapped.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(wrapped);
    }

    /** Marks this thread as interrupted again, after a wait has cleared that. */
    public static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("interrupted");
    }
}
