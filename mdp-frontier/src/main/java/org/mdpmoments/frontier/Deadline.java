package org.mdpmoments.frontier;

import java.time.Duration;

/** A moment after which work should stop. */
record Deadline(long began, long nanos) {
    private static final Duration LONGEST = Duration.ofDays(10_000);

    /** Unwinds work that has run out of time. */
    static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Passed() {
            super("the time budget is spent", null, false, false);
        }
    }

    static Deadline after(Duration duration) {
        return new Deadline(System.nanoTime(), 0).lasting(duration);
    }

    /** Another deadline, counted from the same beginning. */
    Deadline lasting(Duration duration) {
        return new Deadline(began, (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos());
    }

    /** The moment when this share of the time that is left now has gone. */
    Deadline share(double share) {
        long now = System.nanoTime();
        return new Deadline(now, (long) (share * (nanos - (now - began))));
    }

    /** This deadline, put off if need be so that the duration is left. */
    Deadline leaving(Duration least) {
        Deadline other = after(least);
        return nanos - (other.began - began) >= other.nanos ? this : other;
    }

    boolean hasPassed() {
        return System.nanoTime() - began >= nanos;
    }

    void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
