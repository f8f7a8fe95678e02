package org.mdpmoments.numerics.store;

import java.util.Arrays;
import org.mdpmoments.LimitException;

/** A growing list of ints, held in chunks so that growing never copies it or doubles its memory. */
public final class IntList {
    private static final int SHIFT = 15;
    private static final int CHUNK = 1 << SHIFT;
    private static final int MAX_SIZE = Integer.MAX_VALUE - CHUNK;

    private int[][] chunks = {new int[16]};
    private int[] last = chunks[0];
    private int usedInLast;
    private int size;

    /** An empty list. */
    public IntList() {}

    public void add(int value) {
        if (usedInLast == last.length) {
            grow();
        }
        last[usedInLast++] = value;
        size++;
    }

    private void grow() {
        if (size >= MAX_SIZE) {
            throw new LimitException("the model has more than the limit of " + MAX_SIZE + " states or transitions");
        }
        if (last.length < CHUNK) {
            last = Arrays.copyOf(last, 2 * last.length);
        } else {
            last = new int[CHUNK];
            usedInLast = 0;
        }
        if (size >> SHIFT == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunks.length);
        }
        chunks[size >> SHIFT] = last;
    }

    public int get(int index) {
        return chunks[index >> SHIFT][index & (CHUNK - 1)];
    }

    public void set(int index, int value) {
        chunks[index >> SHIFT][index & (CHUNK - 1)] = value;
    }

    /** Like {@link #get}, but 0 past the end. */
    public int getOrZero(int index) {
        return index < size ? get(index) : 0;
    }

    /** Like {@link #set}, but the list grows to hold the value; a 0 past the end takes no room. */
    public void setSparse(int index, int value) {
        if (index < size) {
            set(index, value);
        } else if (value != 0) {
            padTo(index);
            add(value);
        }
    }

    public int size() {
        return size;
    }

    /** Appends zeros up to the given size. */
    public void padTo(int newSize) {
        while (size < newSize) {
            add(0);
        }
    }

    /** Moves the contents into one array and leaves the list empty. */
    public int[] drain() {
        int[] all = new int[size];
        for (int from = 0; from < size; from += CHUNK) {
            System.arraycopy(chunks[from >> SHIFT], 0, all, from, Math.min(CHUNK, size - from));
        }
        last = new int[16];
        chunks = new int[][] {last};
        usedInLast = 0;
        size = 0;
        return all;
    }
}
