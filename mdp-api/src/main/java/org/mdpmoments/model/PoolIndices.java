package org.mdpmoments.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.numerics.store.IntList;

/**
 * A position in a pool for each branch or choice; 0 where none was set. Real models have few distinct numbers, so an
 * entry takes one byte until a position does not fit. Held in chunks, which are never copied.
 */
final class PoolIndices {
    private static final int SHIFT = 16;
    private static final int CHUNK = 1 << SHIFT;
    private static final int LARGEST_BYTE = 0xFF;
    private static final byte[] ZEROS = {};

    private byte[][] chunks = {};
    private @Nullable IntList wide;

    int get(int position) {
        if (wide != null) {
            return wide.getOrZero(position);
        }
        byte[] chunk = position >> SHIFT < chunks.length ? chunks[position >> SHIFT] : ZEROS;
        int offset = position & (CHUNK - 1);
        return offset < chunk.length ? chunk[offset] & LARGEST_BYTE : 0;
    }

    void set(int position, int index) {
        if (wide == null && index > LARGEST_BYTE) {
            widen();
        }
        if (wide != null) {
            wide.setSparse(position, index);
            return;
        }
        int number = position >> SHIFT;
        int offset = position & (CHUNK - 1);
        if (number >= chunks.length || offset >= chunks[number].length) {
            if (index == 0) {
                return;
            }
            makeRoom(number, offset);
        }
        chunks[number][offset] = (byte) index;
    }

    private void makeRoom(int number, int offset) {
        int known = chunks.length;
        if (number >= known) {
            chunks = Arrays.copyOf(chunks, 2 * number + 1);
            Arrays.fill(chunks, known, chunks.length, ZEROS);
        }
        chunks[number] = Arrays.copyOf(chunks[number], number > 0 ? CHUNK : Math.min(CHUNK, 2 * offset + 16));
    }

    private void widen() {
        IntList all = new IntList();
        for (int number = 0; number < chunks.length; number++) {
            for (int offset = 0; offset < chunks[number].length; offset++) {
                all.setSparse(number << SHIFT | offset, chunks[number][offset] & LARGEST_BYTE);
            }
        }
        wide = all;
        chunks = new byte[0][];
    }

    /** Moves the contents to a new object, which a builder then cannot change, and leaves this one empty. */
    PoolIndices drain() {
        PoolIndices moved = new PoolIndices();
        moved.chunks = chunks;
        moved.wide = wide;
        chunks = new byte[0][];
        wide = null;
        return moved;
    }
}
