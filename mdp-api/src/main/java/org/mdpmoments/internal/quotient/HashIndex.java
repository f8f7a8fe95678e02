package org.mdpmoments.internal.quotient;

import java.util.Arrays;

/** Positive numbers by well-mixed keys, in open addressing; a map of boxes would cost more than the rest of the work. */
final class HashIndex {
    private long[] keys = new long[16];
    private int[] numbers = new int[16];
    private int bits = 4;
    private int size;

    int size() {
        return size;
    }

    /** Empties it, with room for so many keys. */
    void clear(int room) {
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * room + 2);
        if (keys.length < 1 << bits) {
            keys = new long[1 << bits];
            numbers = new int[1 << bits];
        }
        Arrays.fill(numbers, 0, 1 << bits, 0);
        size = 0;
    }

    private int slot(long key) {
        int slot = (int) (key >>> (Long.SIZE - bits));
        while (numbers[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & ((1 << bits) - 1);
        }
        return slot;
    }

    /** The key's number, or 0. */
    int get(long key) {
        return numbers[slot(key)];
    }

    /** The key's number, which is the given one if it had none. */
    int putIfAbsent(long key, int number) {
        int slot = slot(key);
        if (numbers[slot] != 0) {
            return numbers[slot];
        }
        keys[slot] = key;
        numbers[slot] = number;
        if (++size > 5L << bits >> 3) {
            grow();
        }
        return number;
    }

    private void grow() {
        long[] formerKeys = keys;
        int[] formerNumbers = numbers;
        int formerSlots = 1 << bits++;
        keys = new long[1 << bits];
        numbers = new int[1 << bits];
        for (int former = 0; former < formerSlots; former++) {
            if (formerNumbers[former] != 0) {
                int slot = slot(formerKeys[former]);
                keys[slot] = formerKeys[former];
                numbers[slot] = formerNumbers[former];
            }
        }
    }
}
