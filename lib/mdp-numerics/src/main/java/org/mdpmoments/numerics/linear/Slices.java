package org.mdpmoments.numerics.linear;

import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a loop of independent steps on all cores, where it is long enough. The slices do not depend on the cores. */
public final class Slices {

    private static final Logger LOG = LoggerFactory.getLogger(Slices.class);
    private static final int SLICES = 32;

    /** Works on a range and returns a number that is at least 0. */
    @FunctionalInterface
    public interface Slice {
        double run(int from, int to);
    }

    /** Works on a range. */
    @FunctionalInterface
    public interface Task {
        void run(int from, int to);
    }

    private Slices() {}

    /** Runs all slices of 0 to size. The work is the number of edges in all of it. */
    public static void run(int size, long work, Task task) {
        largest(size, work, (from, to) -> {
            task.run(from, to);
            return 0;
        });
    }

    /** The largest result of any slice of 0 to size. The work is the number of edges in all of it. */
    public static double largest(int size, long work, Slice slice) {
        Interruption.check();
        if (work < SizeThreshold.LEAST_PARALLEL_WORK.value()) {
            return slice.run(0, size);
        }
        LOG.trace("sharing {} rows between cores", size);
        return IntStream.range(0, SLICES)
                .parallel()
                .mapToDouble(i -> slice.run((int) ((long) size * i / SLICES), (int) ((long) size * (i + 1) / SLICES)))
                .reduce(0, Math::max);
    }
}
