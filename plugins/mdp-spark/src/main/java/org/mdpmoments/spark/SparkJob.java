package org.mdpmoments.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.mdpmoments.LimitException;
import org.mdpmoments.spi.Work;
import scala.collection.Iterator;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * One Spark job with a task for each piece. Spark runs the task of a lost executor again, and reports only the first
 * result of each, so every piece is received once.
 */
final class SparkJob {
    private SparkJob() {}

    /** What the scheduler's thread, which must never wait, leaves for the caller's. */
    private sealed interface News {}

    private record Finished(int piece, Parcel<?> result) implements News {}

    private record Failed(Throwable cause) implements News {}

    /** Runs on an executor. */
    private static final class Task<R extends Serializable> extends AbstractFunction1<Iterator<Integer>, Parcel<R>>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Broadcast<Parcel<Work<R>>> work;

        Task(Broadcast<Parcel<Work<R>>> work) {
            this.work = work;
        }

        /** A piece's own exception goes back as a value: trying again would only raise it again. */
        @Override
        public Parcel<R> apply(Iterator<Integer> piece) {
            try {
                return Parcel.of(work.value().open().run(piece.next()));
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                return Parcel.ofFailure(e);
            }
        }
    }

    static <R extends Serializable> void run(Work<R> work, int pieces, ObjIntConsumer<R> receiver) {
        Parcel<Work<R>> packed = Parcel.of(work);
        try (ContextLease lease = ContextLease.take()) {
            run(lease.context(), packed, pieces, receiver);
        }
    }

    private static <R extends Serializable> void run(
            JavaSparkContext context, Parcel<Work<R>> packed, int pieces, ObjIntConsumer<R> receiver) {
        Broadcast<Parcel<Work<R>>> shared = context.broadcast(packed);
        BlockingQueue<News> news = new LinkedBlockingQueue<>();
        List<Integer> numbers = IntStream.range(0, pieces).boxed().toList();
        SimpleFutureAction<BoxedUnit> job = context.sc()
                .submitJob(
                        context.parallelize(numbers, pieces).rdd(),
                        new Task<>(shared),
                        CollectionConverters.asScala(List.<Object>copyOf(numbers))
                                .toSeq(),
                        (piece, result) -> {
                            news.add(new Finished((Integer) piece, result));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        job.onComplete(
                end -> end.isFailure() && news.add(new Failed(end.failed().get())), ExecutionContext.global());
        try {
            receive(news, pieces, receiver);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            if (!context.sc().isStopped()) {
                job.cancel();
                shared.unpersist(false);
            }
        }
    }

    @SuppressWarnings("unchecked") // The job's tasks return nothing but parcels of R.
    private static <R extends Serializable> void receive(
            BlockingQueue<News> news, int pieces, ObjIntConsumer<R> receiver) throws InterruptedException {
        for (int received = 0; received < pieces; received++) {
            News next = news.take();
            if (next instanceof Finished finished) {
                receiver.accept((R) finished.result().open(), finished.piece());
            } else if (next instanceof Failed failed) {
                String cause = String.valueOf(failed.cause().getMessage());
                throw new LimitException("Spark gave up after " + received + " of " + pieces + " pieces: "
                        + cause.lines().findFirst().orElse(""));
            }
        }
    }
}
