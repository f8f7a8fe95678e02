package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.LimitException;

/** Numbers distinct texts in order of first appearance, with no object for any of them. */
public final class TextPool {
    private static final int MAX_CHARS = 1 << 30;

    // Drawn afresh, so that no file can be made to collide; the numbering does not depend on it.
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
    private char[] chars = new char[256];
    private int[] starts = new int[32]; // texts + 1
    private long[] slots = new long[64]; // the hash above the number + 1; 0 where free
    private int size;

    /** A pool in which the empty text has number 0. */
    public static TextPool withEmpty() {
        TextPool pool = new TextPool();
        pool.add("");
        return pool;
    }

    public int add(String text) {
        return add(text.toCharArray(), 0, text.length());
    }

    public int add(char[] text, int from, int to) {
        int hash = hash(text, from, to);
        int slot = slotOf(hash, text, from, to);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        append(text, from, to);
        slots[slot] = ((long) hash << 32) | size;
        if (size > slots.length / 4 * 3) {
            rehash();
        }
        return size - 1;
    }

    /** The number of the text, or -1. */
    public int find(String text) {
        char[] wanted = text.toCharArray();
        return (int) slots[slotOf(hash(wanted, 0, wanted.length), wanted, 0, wanted.length)] - 1;
    }

    public String get(int number) {
        return new String(chars, starts[number], starts[number + 1] - starts[number]);
    }

    public int size() {
        return size;
    }

    public Stream<String> stream() {
        return IntStream.range(0, size).mapToObj(this::get);
    }

    private int hash(char[] text, int from, int to) {
        long hash = (long) to - from;
        for (int i = from; i < to; i++) {
            hash = (Long.rotateLeft(hash, 23) ^ text[i]) * multiplier;
        }
        return (int) (((hash ^ (hash >>> 29)) * 0x9E3779B97F4A7C15L) >>> 32);
    }

    private int slotOf(int hash, char[] text, int from, int to) {
        int slot = hash & (slots.length - 1);
        for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
            int end = (int) entry;
            if ((int) (entry >> 32) == hash && Arrays.equals(chars, starts[end - 1], starts[end], text, from, to)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void append(char[] text, int from, int to) {
        int end = starts[size] + to - from;
        if (end > MAX_CHARS) {
            throw new LimitException("the table's distinct names or numbers exceed " + MAX_CHARS + " characters");
        }
        if (end > chars.length) {
            chars = Arrays.copyOf(chars, end + end / 2);
        }
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, size + size / 2);
        }
        System.arraycopy(text, from, chars, starts[size], to - from);
        starts[++size] = end;
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
