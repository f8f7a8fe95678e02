package org.mdpmoments.distribution.layer;

import java.util.Arrays;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * Some branches, each with the slot that it goes into, sorted into runs that read one layer. Where a few probabilities
 * recur, a run also has a single one, so that a branch takes six bytes and its loop does nothing else.
 */
final class PackedBranches {

    private static final int SEARCHED = 24;

    private final int[] successor;
    private final char[] slot;
    private final double[] weight; // by run if they are shared, else by branch
    private final boolean shared;
    private final int[] runs; // pairs: where a run ends, and how far back in the ring it reads

    /** Takes the first {@code count} branches, fewer than 2^16, and their slots. */
    PackedBranches(LayerModel model, int[] branches, int[] slots, int count) {
        long[] keys = new long[count];
        double[] distinct = new double[count];
        int known = 0;
        for (int i = 0; i < count; i++) {
            int kind = recent(distinct, known, model.probability()[branches[i]]);
            distinct[kind] = model.probability()[branches[i]];
            known = Math.max(known, kind + 1);
            keys[i] = (long) model.jump()[branches[i]] << 32 | (long) kind << 16 | i;
        }
        Arrays.sort(keys);
        shared = runCount(keys, 16) * SizeThreshold.LEAST_SHARED_WEIGHT_RUN.value() <= count;
        int shift = shared ? 16 : 32;
        successor = new int[count];
        slot = new char[count];
        runs = new int[2 * runCount(keys, shift)];
        weight = new double[shared ? runs.length / 2 : count];
        for (int at = 0, run = -1; at < count; at++) {
            int i = (int) (keys[at] & 0xffff);
            run += at == 0 || keys[at] >> shift != keys[at - 1] >> shift ? 1 : 0;
            runs[2 * run] = at + 1;
            runs[2 * run + 1] = model.jump()[branches[i]] * model.stateCount();
            weight[shared ? run : at] = model.probability()[branches[i]];
            successor[at] = model.successor[branches[i]];
            slot[at] = (char) slots[i];
        }
    }

    /** The position of a value among the last few, or else the next free one. */
    private static int recent(double[] values, int count, double value) {
        for (int i = count - 1; i >= Math.max(0, count - SEARCHED); i--) {
            if (values[i] == value) {
                return i;
            }
        }
        return count;
    }

    private static int runCount(long[] keys, int shift) {
        int count = 0;
        for (int at = 0; at < keys.length; at++) {
            count += at == 0 || keys[at] >> shift != keys[at - 1] >> shift ? 1 : 0;
        }
        return count;
    }

    private int rowOf(int run, double[] ring, int base) {
        int row = base - runs[2 * run + 1];
        return row < 0 ? row + ring.length : row;
    }

    /** Adds to each slot the weighted values that its branches lead to. */
    void addTo(double[] slots, double[] ring, int base) {
        for (int run = 0, from = 0; run < runs.length / 2; from = runs[2 * run++]) {
            if (shared) {
                add(slots, ring, rowOf(run, ring, base), from, runs[2 * run], weight[run]);
            } else {
                add(slots, ring, rowOf(run, ring, base), from, runs[2 * run]);
            }
        }
    }

    private void add(double[] slots, double[] ring, int row, int from, int to, double chance) {
        for (int at = from; at < to; at++) {
            slots[slot[at]] += chance * ring[row + successor[at]];
        }
    }

    private void add(double[] slots, double[] ring, int row, int from, int to) {
        for (int at = from; at < to; at++) {
            slots[slot[at]] += weight[at] * ring[row + successor[at]];
        }
    }

    /** Lets each slot take the value that a branch leads to, where that is better. */
    void offerTo(double[] slots, double[] ring, int base, boolean maximise) {
        for (int run = 0, from = 0; run < runs.length / 2; from = runs[2 * run++]) {
            if (maximise) {
                raise(slots, ring, rowOf(run, ring, base), from, runs[2 * run]);
            } else {
                lower(slots, ring, rowOf(run, ring, base), from, runs[2 * run]);
            }
        }
    }

    private void raise(double[] slots, double[] ring, int row, int from, int to) {
        for (int at = from; at < to; at++) {
            slots[slot[at]] = Math.max(slots[slot[at]], ring[row + successor[at]]);
        }
    }

    private void lower(double[] slots, double[] ring, int row, int from, int to) {
        for (int at = from; at < to; at++) {
            slots[slot[at]] = Math.min(slots[slot[at]], ring[row + successor[at]]);
        }
    }
}
