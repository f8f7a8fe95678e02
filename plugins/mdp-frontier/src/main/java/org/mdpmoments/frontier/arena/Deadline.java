package org.mdpmoments.frontier.arena;

import java.time.Duration;
import org.mdpmoments.Interruption;

/** A moment after which work should stop. */
public record Deadline(long began, long nanos) {
    private static final Duration LONGEST = Duration.ofDays(10_000);

    /** Unwinds work that has run out of time. */
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Passed() {
            super("the time budget is spent", null, false, false);
        }
    }

    public static Deadline after(Duration duration) {
        return new Deadline(System.nanoTime(), 0).lasting(duration);
    }

    /** Another deadline, counted from the same beginning. */
    public Deadline lasting(Duration duration) {
        return new Deadline(began, (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos());
    }

    /** The moment when this share of the time that is left now has gone. */
    public Deadline share(double share) {
        long now = System.nanoTime();
        return new Deadline(now, (long) (share * (nanos - (now - began))));
    }

    /** This deadline, put off if need be so that the duration is left. */
    public Deadline leaving(Duration least) {
        Deadline other = after(least);
        return nanos - (other.began - began) >= other.nanos ? this : other;
    }

    /** Also stops the work of a thread that has been interrupted. */
    public boolean hasPassed() {
        Interruption.check();
        return System.nanoTime() - began >= nanos;
    }

    public void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
