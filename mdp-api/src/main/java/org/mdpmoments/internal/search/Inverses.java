package org.mdpmoments.internal.search;

import org.mdpmoments.numerics.modular.Modulus;

/** Remembers recent inverses: one costs a hundred products, and real models have few distinct pivots. */
final class Inverses {
    private static final int SLOTS = 1 << 12;

    private final long[] pairs = new long[2 * SLOTS];

    long of(long residue) {
        int slot = 2 * (int) (residue & (SLOTS - 1));
        if (pairs[slot] != residue || residue == 0) {
            pairs[slot + 1] = Modulus.inverse(residue);
            pairs[slot] = residue;
        }
        return pairs[slot + 1];
    }
}
