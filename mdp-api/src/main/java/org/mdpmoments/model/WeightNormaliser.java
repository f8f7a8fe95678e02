package org.mdpmoments.model;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Pool;

/**
 * Divides the weights of a choice by their exact sum. Real models repeat a few distributions millions of times, so a
 * small cache keeps rational arithmetic off the usual path.
 */
final class WeightNormaliser {
    private static final int SLOTS = 1 << 12;

    private final Pool<Rational> weights;
    private final PoolIndices indices;
    private final @Nullable Entry[] cache = new Entry[SLOTS];

    private static final class Entry {
        final int[] given;
        final int[] normalised;
        final Rational sum;

        Entry(int[] given, int[] normalised, Rational sum) {
            this.given = given;
            this.normalised = normalised;
            this.sum = sum;
        }
    }

    WeightNormaliser(Pool<Rational> weights, PoolIndices indices) {
        this.weights = weights;
        this.indices = indices;
    }

    /** Normalises the weights of a range of branches, and returns their former sum. */
    Rational normalise(int from, int to) {
        int count = to - from;
        if (count == 1 && weights.get(indices.get(from)).isOne()) {
            return Rational.ONE;
        }
        int hash = count;
        for (int i = 0; i < count; i++) {
            hash = 31 * hash + indices.get(from + i);
        }
        Entry entry = cache[hash & (SLOTS - 1)];
        if (entry == null || !matches(entry.given, from, count)) {
            entry = compute(from, count);
            cache[hash & (SLOTS - 1)] = entry;
        }
        if (!entry.sum.isOne()) {
            for (int i = 0; i < count; i++) {
                indices.set(from + i, entry.normalised[i]);
            }
        }
        return entry.sum;
    }

    private boolean matches(int[] given, int from, int count) {
        if (given.length != count) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (given[i] != indices.get(from + i)) {
                return false;
            }
        }
        return true;
    }

    private Entry compute(int from, int count) {
        int[] given = new int[count];
        Rational sum = Rational.ZERO;
        for (int i = 0; i < count; i++) {
            given[i] = indices.get(from + i);
            sum = sum.add(weights.get(given[i]));
        }
        if (sum.isOne()) {
            return new Entry(given, given, sum);
        }
        int[] normalised = new int[count];
        for (int i = 0; i < count; i++) {
            normalised[i] = weights.indexOf(weights.get(given[i]).divide(sum));
        }
        return new Entry(given, normalised, sum);
    }
}
