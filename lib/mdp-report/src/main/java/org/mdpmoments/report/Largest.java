package org.mdpmoments.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Picks the states that matter most out of millions, without boxing them. */
final class Largest {
    private Largest() {}

    /** At most {@code count} states by falling weight, which is at least 0; the lower number goes first in a tie. */
    static int[] of(IntStream states, IntToDoubleFunction weight, int count) {
        long[] keys = states.mapToLong(state -> {
                    long leadingBits = Double.doubleToLongBits(Math.abs(weight.applyAsDouble(state))) >>> 32;
                    return ((Integer.MAX_VALUE - leadingBits) << 32) | state;
                })
                .toArray();
        Arrays.sort(keys);
        return Arrays.stream(keys).limit(count).mapToInt(key -> (int) key).toArray();
    }
}
