package org.mdpmoments.format.kit.expression;

import java.util.List;
import org.mdpmoments.format.kit.text.Place;

/** A variable and the bits that it takes in a packed state. */
public final class Variable {
    private final String name;
    private final Type type;
    private final int low;
    private final int high;
    private final List<String> valueNames;
    private final long mask;
    private int word;
    private int shift;

    private Variable(String name, Type type, int low, int high, List<String> valueNames) {
        this.name = name;
        this.type = type;
        this.low = low;
        this.high = high;
        this.valueNames = valueNames;
        this.mask = (1L << (Long.SIZE - Long.numberOfLeadingZeros((long) high - low))) - 1;
    }

    /** A variable that can take every value of its type. */
    public static Variable of(String name, Type type) {
        return type == Type.BOOL
                ? new Variable(name, type, 0, 1, List.of("false", "true"))
                : new Variable(name, type, type == Type.INT ? Integer.MIN_VALUE : 0, Integer.MAX_VALUE, List.of());
    }

    public static Variable bounded(String name, int low, int high, Place place) {
        if (low > high) {
            throw place.error("the range " + low + ".." + high + " of " + name + " is empty");
        }
        return new Variable(name, Type.INT, low, high, List.of());
    }

    public static Variable enumerated(String name, List<String> valueNames) {
        return new Variable(name, Type.INT, 0, valueNames.size() - 1, List.copyOf(valueNames));
    }

    /** Gives the variables their bits, from the given word on, and returns the number of the first free word. */
    public static int layOut(List<Variable> variables, int firstWord) {
        int word = firstWord;
        int used = 0;
        for (Variable variable : variables) {
            int bits = Long.bitCount(variable.mask);
            if (used + bits > Long.SIZE) {
                word++;
                used = 0;
            }
            variable.word = word;
            variable.shift = bits == 0 ? 0 : used;
            used += bits;
        }
        return variables.isEmpty() ? firstWord : word + 1;
    }

    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    public int low() {
        return low;
    }

    public int high() {
        return high;
    }

    /** Empty for a plain number. */
    public List<String> valueNames() {
        return valueNames;
    }

    public int word() {
        return word;
    }

    public int shift() {
        return shift;
    }

    public long mask() {
        return mask;
    }

    /** The bits of its word that it takes. */
    public long field() {
        return mask << shift;
    }

    public boolean admits(int value) {
        return value >= low && value <= high;
    }

    /** The range, as errors show it. */
    public String range() {
        return low + ".." + high;
    }

    public int get(long[] state) {
        return (int) (state[word] >>> shift & mask) + low;
    }

    /** The value must be one that it {@link #admits}. */
    public void set(long[] state, int value) {
        state[word] = (state[word] & ~field()) | (((long) value - low) << shift);
    }
}
