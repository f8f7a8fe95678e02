package org.mdpmoments.solver.iterative;

import java.util.stream.IntStream;

/** Runs a loop of independent steps on all cores, where it is long enough. The slices do not depend on the cores. */
final class Slices {
    private static final int WORK_PER_SLICE = 1 << 14;
    private static final int MOST_SLICES = 64;

    /** Works on a range and returns a number that is at least 0. */
    @FunctionalInterface
    interface Slice {
        double run(int from, int to);
    }

    private Slices() {}

    /** The largest result of any slice of 0 to size. The work is the number of edges in all of it. */
    static double largest(int size, int work, Slice slice) {
        int count = Math.min(MOST_SLICES, work / WORK_PER_SLICE);
        if (count < 4) {
            return slice.run(0, size);
        }
        return IntStream.range(0, count)
                .parallel()
                .mapToDouble(i -> slice.run((int) ((long) size * i / count), (int) ((long) size * (i + 1) / count)))
                .reduce(0, Math::max);
    }
}
