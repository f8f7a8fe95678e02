package org.mdpmoments.format.explicit.umb;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.text.JsonValue;

/** A type of value in a UMB file, with its size in bits. */
record UmbType(String name, int bits) {
    static final UmbType DOUBLE = new UmbType("double", Long.SIZE);
    static final int RATIONAL_UNIT = 2 * Long.SIZE;
    static final int MAX_BITS = 1 << 17;

    static UmbType of(JsonValue type) {
        String name = type.at("type").string();
        int usual =
                switch (name) {
                    case "bool" -> 1;
                    case "int", "uint", "double", "string" -> Long.SIZE;
                    case "rational" -> RATIONAL_UNIT;
                    default -> throw type.error("the type is " + name + ", which is not supported");
                };
        // PRISM gives no bits to a variable that is always 0.
        int bits = type.has("size") ? (int) type.at("size").whole(0, MAX_BITS) : usual;
        if (((name.equals("double") || name.equals("string")) && bits != usual)
                || (name.equals("rational") && (bits == 0 || bits % 2 != 0))) {
            throw type.error("this type cannot have the size " + bits);
        }
        return new UmbType(name, bits);
    }

    /** The type of probabilities, rates or rewards. */
    static UmbType ofNumbers(JsonValue node) {
        UmbType type = of(node);
        if (!type.equals(DOUBLE) && !(type.name.equals("rational") && type.bits % RATIONAL_UNIT == 0)) {
            throw node.error("the type has to be double, or rational with a multiple of " + RATIONAL_UNIT + " bits");
        }
        return type;
    }

    /** A double if each number is the shortest decimal of one, and otherwise the least rational that holds them all. */
    static UmbType holding(List<Rational> numbers) {
        if (numbers.stream()
                .allMatch(number -> Double.isFinite(number.doubleValue())
                        && Rational.ofDecimal(number.doubleValue()).equals(number))) {
            return DOUBLE;
        }
        int widest = numbers.stream()
                .flatMap(number -> Stream.of(number.numerator(), number.denominator()))
                .mapToInt(BigInteger::bitLength)
                .max()
                .orElse(0);
        return new UmbType("rational", RATIONAL_UNIT * (widest / Long.SIZE + 1));
    }

    int bytes() {
        return bits / Byte.SIZE;
    }
}
