package org.mdpmoments;

import java.util.concurrent.CancellationException;

/** Lets long work stop when its thread is interrupted. */
public final class Interruption {
    private Interruption() {}

    /**
     * Call it at least every few milliseconds of work.
     *
     * @throws CancellationException if the thread has been interrupted, which it then still is
     */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
