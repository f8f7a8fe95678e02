package org.mdpmoments.format.kit.expression;

import java.util.Arrays;

/** Remembers an int for each long key. It is direct-mapped, so it may forget; it grows while it misses often. */
public final class PairMemo {
    /** What {@link #get} returns for a key that is not remembered. */
    public static final int ABSENT = Integer.MIN_VALUE;

    private static final int FIRST_BITS = 8;
    private static final int MAX_BITS = 18;

    private long[] keys = new long[1 << FIRST_BITS];
    private int[] values = absent(FIRST_BITS);
    private int bits = FIRST_BITS;
    private int misses;

    private static int[] absent(int bits) {
        int[] values = new int[1 << bits];
        Arrays.fill(values, ABSENT);
        return values;
    }

    private static long key(int first, int second) {
        return ((long) first << Integer.SIZE) | Integer.toUnsignedLong(second);
    }

    private int slot(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
    }

    public int get(int first, int second) {
        long key = key(first, second);
        int slot = slot(key);
        return keys[slot] == key ? values[slot] : ABSENT;
    }

    public void put(int first, int second, int value) {
        if (bits < MAX_BITS && ++misses > keys.length) {
            bits += 2;
            keys = new long[1 << bits];
            values = absent(bits);
        }
        long key = key(first, second);
        keys[slot(key)] = key;
        values[slot(key)] = value;
    }
}
