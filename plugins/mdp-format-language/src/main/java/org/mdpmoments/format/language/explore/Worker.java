package org.mdpmoments.format.language.explore;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.mdpmoments.LimitException;

/** A thread that does tasks in order, with a stack large enough to recurse through any expression that is allowed. */
public final class Worker implements AutoCloseable, ThreadFactory {
    // Address space only: pages are touched as the stack grows.
    private static final long STACK_BYTES = 128L << 20;

    private final ExecutorService executor = Executors.newSingleThreadExecutor(this);

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "mdp-explore", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    public <T> Future<T> submit(Callable<T> task) {
        return executor.submit(task);
    }

    /** Waits for a task, and throws whatever it threw. */
    public static <T> T await(Future<T> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    static LimitException interrupted() {
        return new LimitException("the exploration was interrupted");
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }
}
