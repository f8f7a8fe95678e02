package org.mdpmoments.format.kit.text;

import java.util.Arrays;
import java.util.function.ToIntFunction;

/** Turns pieces of text into ints and remembers recent ones, so that a repeated token makes no string. */
public final class TokenCache {
    private static final int SLOTS = 1 << 14;
    private static final int LONGEST_KEPT = 128;

    private final char[][] texts = new char[SLOTS][];
    private final int[] results = new int[SLOTS];
    private final ToIntFunction<String> convert;

    public TokenCache(ToIntFunction<String> convert) {
        this.convert = convert;
    }

    public int get(char[] text, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + text[i];
        }
        int slot = (hash ^ (hash >>> 14)) & (SLOTS - 1);
        char[] known = texts[slot];
        if (known != null && Arrays.equals(known, 0, known.length, text, from, to)) {
            return results[slot];
        }
        int result = convert.applyAsInt(new String(text, from, to - from));
        if (to - from <= LONGEST_KEPT) {
            texts[slot] = Arrays.copyOfRange(text, from, to);
            results[slot] = result;
        }
        return result;
    }
}
