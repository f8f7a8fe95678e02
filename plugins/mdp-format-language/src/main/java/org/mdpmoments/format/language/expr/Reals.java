package org.mdpmoments.format.language.expr;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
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
    private final Map<Rational, Integer> ids = new HashMap<>();
    private final RealFunctions functions = new RealFunctions();
    private Rational[] values = new Rational[64];

    public Reals() {
        for (int op = 0; op < memos.length; op++) {
            memos[op] = new PairMemo();
        }
        idOf(Rational.ZERO);
        idOf(Rational.ONE);
    }

    public int idOf(Rational value) {
        Integer known = ids.get(value);
        if (known != null) {
            return known;
        }
        int id = ids.size();
        if (id == values.length) {
            values = Arrays.copyOf(values, 2 * id);
        }
        values[id] = value;
        ids.put(value, id);
        return id;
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
        return ids.getOrDefault(value, -1);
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
    int apply(int a, int b, int ordinal) {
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
