package org.mdpmoments.format.kit.expression;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Set;
import org.mdpmoments.Rational;

/**
 * Exact real arithmetic on ids. Each distinct value gets one id and each operation is memoised, so the few numbers of
 * a real model cost a table look-up and no allocation, however many states use them. For one thread at a time.
 */
@SuppressWarnings("EnumOrdinal") // Generated code names an operation by a plain int.
public final class Reals {
    public static final int ZERO = 0;
    public static final int ONE = 1;

    private static final Op[] OPS = Op.values();
    private static final int ADD = Op.ADD.ordinal();
    private static final int MULTIPLY = Op.MULTIPLY.ordinal();

    private final PairMemo[] memos = new PairMemo[OPS.length];

    private final RealFunctions functions = new RealFunctions();
    private Rational[] values = new Rational[64];
    // Open addressing over ids plus 1. A model may have millions of distinct numbers, and a map would triple their
    // cost.
    private int[] slots = new int[2 * values.length];
    private int count;

    public Reals() {
        for (int op = 0; op < memos.length; op++) {
            memos[op] = new PairMemo();
        }
        idOf(Rational.ZERO);
        idOf(Rational.ONE);
    }

    public int idOf(Rational value) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
            slots = new int[2 * values.length];
            for (int id = 0; id < count; id++) {
                slots[slotOf(values[id])] = id + 1;
            }
        }
        int slot = slotOf(value);
        if (slots[slot] == 0) {
            values[count++] = value;
            slots[slot] = count;
        }
        return slots[slot] - 1;
    }

    private int slotOf(Rational value) {
        int mask = slots.length - 1;
        int slot = (value.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (slots[slot] != 0 && !values[slots[slot] - 1].equals(value)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    public Rational get(int id) {
        return values[id];
    }

    /** The values by id. Entries never change, so another thread may read those that it was handed. */
    public Rational[] table() {
        return values;
    }

    /** The id of a value that has one, or -1. */
    public int find(Rational value) {
        return slots[slotOf(value)] - 1;
    }

    /** The functions whose values had to be rounded. */
    public Set<String> rounded() {
        return functions.rounded();
    }

    public int add(int a, int b) {
        return b == ZERO ? a : a == ZERO ? b : apply(a, b, ADD);
    }

    public int multiply(int a, int b) {
        return b == ONE ? a : a == ONE ? b : apply(a, b, MULTIPLY);
    }

    public int apply(Op op, int a, int b) {
        return apply(a, b, op.ordinal());
    }

    /** A unary operation takes 0 as its second operand. */
    public int apply(int a, int b, int ordinal) {
        int result = memos[ordinal].get(a, b);
        if (result == PairMemo.ABSENT) {
            result = compute(OPS[ordinal], a, b);
            memos[ordinal].put(a, b, result);
        }
        return result;
    }

    private int compute(Op op, int a, int b) {
        return switch (op) {
            case TO_REAL -> idOf(Rational.of(a));
            case LESS -> values[a].compareTo(values[b]) < 0 ? 1 : 0;
            case MIN -> values[a].compareTo(values[b]) < 0 ? a : b;
            case MAX -> values[a].compareTo(values[b]) < 0 ? b : a;
            case FLOOR, WHOLE -> floor(values[a], op == Op.WHOLE);
            default -> idOf(functions.apply(op, values[a], values[b]));
        };
    }

    private static int floor(Rational value, boolean mustBeWhole) {
        if (mustBeWhole && !value.isInteger()) {
            throw new ArithmeticException("an integer is needed, not " + value);
        }
        BigInteger floor = value.floor();
        if (floor.bitLength() >= Integer.SIZE) {
            throw new ArithmeticException("integer overflow");
        }
        return floor.intValue();
    }
}
