package org.mdpmoments.format.arrays.file;

import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** An array that is given element by element, in any order. Memory grows with those that are not 0; repeats add up. */
public final class ListedArray extends NumberArray implements NumberType {
    private static final int BYTES_EACH = 80;
    private static final int MAX_AXES = 3;
    private static final double[] NOT_FINITE = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

    private final Pool<Rational> pool = new Pool<>();
    private final IntList bits = new IntList(); // an index into the pool, or below 0 one into NOT_FINITE
    private boolean isShortFloat;
    private boolean onlyFloats = true;
    private long[] positions = new long[16];

    /** An array of zeros, in which the first axis changes fastest. */
    public ListedArray(ArrayFile owner, String name, List<Integer> lengths) {
        super(owner, name);
        pool.indexOf(Rational.ZERO); // so that the bits of zero are 0
        fortran = true;
        shape.addAll(lengths);
        if (lengths.stream().anyMatch(length -> length <= 0)) {
            throw error("is empty");
        }
        if (lengths.size() > MAX_AXES
                || lengths.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b) > 0x1p62) {
            throw error("has the shape " + shapeText() + ", which no model has");
        }
    }

    /** Whether no element was typed, so that none can be a fraction such as 1/3. */
    public boolean hasOnlyFloats() {
        return onlyFloats;
    }

    public void add(long position, Rational value) {
        onlyFloats = false;
        addBits(position, pool.indexOf(value));
    }

    /** Adds NaN or an infinity. */
    public void addNotFinite(long position, double value) {
        addBits(position, Double.isNaN(value) ? ~0 : value > 0 ? ~1 : ~2);
    }

    public void add(long position, NumberType type, long stored) {
        isShortFloat |= type.isShortFloat();
        if (Double.isFinite(type.approximate(stored))) {
            addBits(position, pool.indexOf(type.exact(stored)));
        } else {
            addNotFinite(position, type.approximate(stored));
        }
    }

    private void addBits(long position, int value) {
        if (value == 0) {
            return;
        }
        if (bits.size() == positions.length) {
            Interruption.check();
            owner.findings.requireMemory(bits.size(), BYTES_EACH);
            positions = Arrays.copyOf(positions, positions.length + positions.length / 2);
        }
        positions[bits.size()] = position;
        bits.add(value);
    }

    @Override
    public NumberType type() {
        return this;
    }

    @Override
    public double approximate(long stored) {
        // A number past the range of a double is finite all the same.
        return stored < 0
                ? NOT_FINITE[(int) ~stored]
                : Math.max(
                        -Double.MAX_VALUE,
                        Math.min(Double.MAX_VALUE, exact(stored).doubleValue()));
    }

    @Override
    public Rational exact(long stored) {
        return pool.get((int) stored);
    }

    @Override
    public boolean isShortFloat() {
        return isShortFloat;
    }

    @Override
    public void forEachNonZero(Visitor visitor) {
        long[] sorted = Arrays.copyOf(positions, bits.size());
        Arrays.sort(sorted);
        int[] sums = new int[sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            // The search finds the same place for equal keys.
            int at = Arrays.binarySearch(sorted, positions[i]);
            int value = bits.get(i);
            sums[at] = sums[at] == 0
                    ? value
                    : sums[at] < 0 || value < 0
                            ? ~0
                            : pool.indexOf(exact(sums[at]).add(exact(value)));
        }
        for (int at = 0; at < sorted.length; at++) {
            if (sums[at] != 0) {
                visitor.visit(sorted[at], sums[at]);
            }
        }
    }
}
