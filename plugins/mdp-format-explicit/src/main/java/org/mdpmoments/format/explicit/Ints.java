package org.mdpmoments.format.explicit;

import java.util.Arrays;
import org.mdpmoments.LimitException;

/** An array of ints that grows as it is written, and reads as 0 past its end. */
final class Ints {
    private static final int MAX_SIZE = Integer.MAX_VALUE - 16;

    private int[] values = new int[16];
    private int size;

    int size() {
        return size;
    }

    int get(int position) {
        return position < size ? values[position] : 0;
    }

    void add(int value) {
        reserve(size);
        values[size++] = value;
    }

    /** A 0 past the end takes no room, so an annotation that a file leaves out costs nothing. */
    void set(int position, int value) {
        if (position >= size && value == 0) {
            return;
        }
        reserve(position);
        values[position] = value;
        size = Math.max(size, position + 1);
    }

    /** Takes the content of an array that is not used afterwards. */
    void takeOver(Ints other) {
        values = other.values;
        size = other.size;
    }

    private void reserve(int position) {
        if (position >= values.length) {
            if (position >= MAX_SIZE) {
                throw new LimitException("a model cannot have more than " + MAX_SIZE + " transitions");
            }
            values = Arrays.copyOf(values, (int) Math.min(MAX_SIZE, position * 3L / 2 + 1));
        }
    }
}
