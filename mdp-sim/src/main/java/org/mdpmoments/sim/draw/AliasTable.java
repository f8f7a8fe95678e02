package org.mdpmoments.sim.draw;

import java.util.Arrays;

/**
 * Walker's alias method, built as by Vose (1991), for many distributions in one array. Building is linear, a draw takes
 * one random number and no branch, and a probability is off by about 1e-16 at most.
 *
 * <p>A distribution has a power of two of columns. A column is three longs: a threshold, the entry drawn below it, and
 * the entry drawn otherwise. An entry holds a transition's number and the address of the distribution that follows it,
 * so that a step of a chain waits for one load only.
 */
public final class AliasTable {
    public static final int MAX_TRANSITIONS = 1 << 26;

    /** Marks on an address or an entry that the run has ended. Both make it negative. */
    public static final long REACHED = 2L << 62;

    public static final long STUCK = 3L << 62;

    private static final int COLUMN = 3;
    private static final int SHIFT_BITS = 6;

    private AliasTable() {}

    /** How many longs a distribution with this many outcomes takes. */
    public static int length(int outcomes) {
        return COLUMN << columnBits(outcomes);
    }

    private static int columnBits(int outcomes) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(outcomes - 1);
    }

    /** The offset in the high half; in the lowest bits, the shift that turns 63 random bits into a column. */
    public static long address(int offset, int outcomes) {
        return ((long) offset << 32) | (63 - columnBits(outcomes));
    }

    public static long entry(long nextAddress, int transition) {
        return nextAddress | ((long) transition << SHIFT_BITS);
    }

    public static int transition(long entry) {
        return (int) entry >>> SHIFT_BITS;
    }

    public static boolean isStuck(long entry) {
        return (entry & STUCK) == STUCK;
    }

    /** Draws from the distribution at an address, or from the one that follows an entry. */
    public static long draw(long[] table, long address, long randomBits) {
        long uniform = randomBits >>> 1;
        int column = (int) (address << 2 >>> 34) + COLUMN * (int) (uniform >>> address);
        long below = (uniform - table[column]) >> 63;
        long alias = table[column + 2];
        return alias ^ ((alias ^ table[column + 1]) & below);
    }

    /** Writes the distribution that gives each entry its probability. */
    public static void fill(long[] table, long address, long[] entries, double[] probabilities) {
        int offset = (int) (address >> 32);
        int bits = columnBits(entries.length);
        int columns = 1 << bits;
        double[] mass = new double[columns];
        int[] stacks = new int[columns]; // light columns from the front, heavy ones from the back
        int light = 0;
        int heavy = columns;
        for (int i = 0; i < columns; i++) {
            mass[i] = i < entries.length ? probabilities[i] * columns : 0;
            stacks[mass[i] < 1 ? light++ : --heavy] = i;
            // A column left over by rounding is full, and draws its own entry on both sides.
            long own = entries[Math.min(i, entries.length - 1)];
            table[offset + COLUMN * i + 1] = own;
            table[offset + COLUMN * i + 2] = own;
        }
        while (light > 0 && heavy < columns) {
            int small = stacks[--light];
            int large = stacks[heavy];
            table[offset + COLUMN * small] = ((long) small << (63 - bits)) + (long) Math.scalb(mass[small], 63 - bits);
            table[offset + COLUMN * small + 2] = entries[large];
            mass[large] -= 1 - mass[small];
            if (mass[large] < 1) {
                heavy++;
                stacks[light++] = large;
            }
        }
    }

    /** A table of one distribution, for {@link #pick}. */
    public static long[] of(double[] probabilities) {
        long[] entries = new long[probabilities.length];
        Arrays.setAll(entries, i -> entry(0, i));
        long[] table = new long[length(entries.length)];
        fill(table, address(0, entries.length), entries, probabilities);
        return table;
    }

    /** Draws the position of an outcome from a table of one distribution. */
    public static int pick(long[] table, long randomBits) {
        return transition(draw(table, address(0, table.length / COLUMN), randomBits));
    }
}
