package org.mdpmoments.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs work on a thread of its own, which is interrupted and left behind when the time is up. */
public final class TimeLimit {
    private static final long STACK_BYTES = 8 << 20;

    private TimeLimit() {}

    /** The result, or empty if it did not come in time. What the work throws is thrown here. */
    public static <T> Optional<T> run(Supplier<T> work, Duration limit) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(null, task, "mdp-limited", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return Optional.of(task.get(limit.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            throw Tasks.interrupted();
        } catch (ExecutionException e) {
            throw Tasks.failure(e);
        } finally {
            task.cancel(true);
        }
    }
}
