package org.mdpmoments.spi;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.internal.Tasks;

/** Runs pieces on a pool that lives as long as the call. At most two results a thread wait for the receiver. */
final class ThreadRunner implements Runner {
    static final String ID = "threads";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "runs sweeps and simulations on the cores of this machine";
    }

    @Override
    public <R extends Serializable> void run(Work<R> work, int pieces, int threads, ObjIntConsumer<R> receiver) {
        if (threads < 1) {
            throw new InputException("the number of threads must be at least 1, not " + threads);
        }
        if (threads > 1 && pieces > 1) {
            runOnPool(work, pieces, Math.min(threads, pieces), receiver);
            return;
        }
        for (int piece = 0; piece < pieces; piece++) {
            Interruption.check();
            receiver.accept(work.run(piece), piece);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The futures come back through take().
    private static <R extends Serializable> void runOnPool(
            Work<R> work, int pieces, int threads, ObjIntConsumer<R> receiver) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, ThreadRunner::daemon);
        try {
            CompletionService<Map.Entry<Integer, R>> finished = new ExecutorCompletionService<>(pool);
            int started = 0;
            for (int received = 0; received < pieces; received++) {
                while (started < pieces && started - received < 2L * threads) {
                    int piece = started++;
                    finished.submit(() -> Map.entry(piece, work.run(piece)));
                }
                Map.Entry<Integer, R> result = finished.take().get();
                receiver.accept(result.getValue(), result.getKey());
            }
        } catch (InterruptedException e) {
            throw Tasks.interrupted();
        } catch (ExecutionException e) {
            throw Tasks.failure(e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** A piece that ignores the interrupt must not keep the process alive after a failure. */
    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "mdp-worker");
        thread.setDaemon(true);
        return thread;
    }
}
