package org.mdpmoments.format.explicit;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;

/** The numbers of one file, by index. Zero, and only zero, has index 0; others may have several. */
final class Numbers {
    private static final int SLOT_BITS = 14;

    private final List<Rational> values = new ArrayList<>(List.of(Rational.ZERO));
    private final long[] recentBits = new long[1 << SLOT_BITS];
    private final int[] recentIndex = new int[1 << SLOT_BITS];

    int size() {
        return values.size();
    }

    Rational get(int index) {
        return values.get(index);
    }

    int add(Rational value) {
        if (value.isZero()) {
            return 0;
        }
        values.add(value);
        return values.size() - 1;
    }

    /** Adds a number as typed; anything else is a NumberFormatException. */
    int parse(String text) {
        if (text.startsWith("[")) {
            throw new NumberFormatException("intervals are not supported");
        }
        return add(Rational.parse(text));
    }

    /** Adds the shortest decimal of the double with these bits; one that is not finite is a NumberFormatException. */
    int addDouble(long bits) {
        int slot = (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
        if (recentBits[slot] != bits) {
            recentIndex[slot] = add(Rational.ofDecimal(Double.longBitsToDouble(bits)));
            recentBits[slot] = bits;
        }
        return recentIndex[slot];
    }
}
