package org.mdpmoments.numerics.settings;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;

/**
 * How much time, work and memory a computation may take. Work is counted in operations, each a product and a sum of
 * doubles; unlike time it repeats from run to run, so prefer it wherever the result depends on where work stops.
 *
 * <p>The limits never change, and any thread may ask about them. Only {@link #spend} changes a budget, from one thread;
 * every copy starts with nothing spent.
 */
public final class Budget {
    /** About half an hour. */
    private static final double USUAL_OPERATIONS = 1e12;

    private static final double OPERATIONS_A_MINUTE = 4e10;
    private static final Duration LONGEST = Duration.ofDays(10_000);
    private static final long STACK_BYTES = 8 << 20;

    private final long deadline; // in the terms of System.nanoTime
    private final double operations;
    private double spent;

    /** Unwinds work that has run out of time. */
    public static final class OutOfTime extends LimitException {
        private static final long serialVersionUID = 1;

        private OutOfTime() {
            super("the time budget is spent");
        }
    }

    private Budget(long deadline, double operations) {
        this.deadline = deadline;
        this.operations = operations;
    }

    /** Half an hour's operations, with no limit on the clock. */
    public static Budget usual() {
        return new Budget(System.nanoTime() + LONGEST.toNanos(), USUAL_OPERATIONS);
    }

    /** The bytes that any one computation may hold: half the heap, and no more than one array of doubles. */
    public static double bytes() {
        return Math.min(Runtime.getRuntime().maxMemory() / 2.0, 8.0 * (Integer.MAX_VALUE - 16));
    }

    /** The operations that a product and a sum of fractions about as long as this one are worth. */
    public static double costOf(Rational like) {
        double words = like.denominator().bitLength() / 64.0;
        return 20 + 10 * words + words * words;
    }

    /** A copy that allows this many operations. */
    public Budget withOperations(double most) {
        return new Budget(deadline, most);
    }

    /** A copy whose time ends this long from now. */
    public Budget withTime(Duration time) {
        return new Budget(System.nanoTime() + (time.compareTo(LONGEST) > 0 ? LONGEST : time).toNanos(), operations);
    }

    /** A copy with this share of the time that is left now. */
    public Budget withShareOfTime(double share) {
        return withTime(Duration.ofNanos((long) (share * timeLeft().toNanos())));
    }

    /** Zero once the time is up. */
    public Duration timeLeft() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    /** Whether the time is up. Also stops the work of a thread that has been interrupted. */
    public boolean isOutOfTime() {
        Interruption.check();
        return System.nanoTime() - deadline >= 0;
    }

    /** Throws {@link OutOfTime} once the time is up. */
    public void checkTime() {
        if (isOutOfTime()) {
            throw new OutOfTime();
        }
    }

    /**
     * Runs work on a thread of its own, which is interrupted and left behind when the time is up. What the work throws
     * is thrown here.
     *
     * @return the result, or empty if it did not come in time
     */
    public <T> Optional<T> runInTime(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(null, task, "mdp-limited", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return Optional.of(task.get(timeLeft().toNanos(), TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            task.cancel(true);
        }
    }

    /** Counts work that has been done. */
    public void spend(double done) {
        spent += done;
    }

    /** Negative once more has been spent than was allowed. */
    public double operationsLeft() {
        return operations - spent;
    }

    /** Whether this much more work, holding this many bytes, is within the budget. */
    public boolean allows(double work, double held) {
        return work <= operationsLeft() && held <= bytes();
    }

    /**
     * Refuses work that the budget does not {@linkplain #allows allow}, with a {@link LimitException}.
     *
     * @param subject what is asked, such as "a horizon of 9000000 steps"
     * @param remedy what would fit, naming an option
     */
    public void require(double work, double held, String subject, String remedy) {
        if (!allows(work, held)) {
            throw new LimitException(subject + " would " + need(work, held) + "; " + remedy);
        }
    }

    private static String need(double work, double held) {
        if (held > bytes()) {
            return String.format(Locale.ROOT, "need %.3g GB, and %.3g GB can be spared", held / 1e9, bytes() / 1e9);
        }
        double minutes = work / OPERATIONS_A_MINUTE;
        String time = minutes < 120
                ? Math.max(1, Math.round(minutes)) + " minutes"
                : minutes < 60 * 1000 ? Math.round(minutes / 60) + " hours" : "months or more";
        return String.format(Locale.ROOT, "take %.1e operations (%s)", work, time);
    }
}
