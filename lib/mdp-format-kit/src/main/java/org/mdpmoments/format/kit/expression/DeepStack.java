package org.mdpmoments.format.kit.expression;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.mdpmoments.internal.Tasks;

/** A thread that does tasks in order, with a stack large enough to recurse through any expression that is allowed. */
public final class DeepStack implements AutoCloseable, ThreadFactory {
    // Address space only: pages are touched as the stack grows.
    private static final long STACK_BYTES = 128L << 20;

    private final ExecutorService executor = Executors.newSingleThreadExecutor(this);

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "mdp-read", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    public <T> Future<T> submit(Callable<T> task) {
        return executor.submit(task);
    }

    /** Does one task on a thread of its own, and throws whatever it threw. */
    public static <T> T call(Callable<T> task) throws IOException {
        try (DeepStack thread = new DeepStack()) {
            return await(thread.submit(task));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Waits for a task, and throws whatever it threw. */
    public static <T> T await(Future<T> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            throw Tasks.interrupted();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? new UncheckedIOException(failure) : Tasks.failure(e);
        }
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }
}
