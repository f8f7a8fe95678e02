package org.mdpmoments.format.table;

import java.util.Arrays;

/** A column of ints that only grows. It is never copied, and a stretch of equal values takes almost no memory. */
final class Ints {
    private static final int STRETCH_BITS = 12;
    private static final int STRETCH = 1 << STRETCH_BITS;

    private int[][] stretches = new int[4][];
    private int[] open = new int[0];
    private int size;

    void add(int value) {
        int stretch = size >> STRETCH_BITS;
        int offset = size++ & (STRETCH - 1);
        if (offset == 0) {
            if (stretch == stretches.length) {
                stretches = Arrays.copyOf(stretches, 2 * stretch);
            }
            open = new int[STRETCH];
            stretches[stretch] = open;
        }
        open[offset] = value;
        if (offset == STRETCH - 1 && Arrays.equals(open, 0, offset, open, 1, STRETCH)) {
            stretches[stretch] = new int[] {value};
        }
    }

    int get(int index) {
        int[] stretch = stretches[index >> STRETCH_BITS];
        return stretch[index & (stretch.length - 1)];
    }

    int size() {
        return size;
    }
}
