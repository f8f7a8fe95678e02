package org.mdpmoments.format.explicit.umb;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.property.Valuations;
import org.mdpmoments.format.kit.text.JsonValue;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** The bit-packed valuations of a UMB file's states, decoded on demand. */
final class PackedValuations implements Valuations {
    private static final String FOLDER = "valuations/states/";
    private static final Rational[] SMALL =
            IntStream.range(0, 1 << 10).mapToObj(Rational::of).toArray(Rational[]::new);

    private final String file;
    private final int states;
    private final Pool<String> variables = new Pool<>();
    private final List<Layout> layouts = new ArrayList<>();
    private final IntList classes = new IntList();
    private final IntList offsets = new IntList(); // by state, where there are several classes
    private final Supplier<byte[]> pendingData;
    private final Supplier<List<String>> pendingStrings;
    private byte[] data = new byte[0];
    private List<String> strings = List.of();

    private record Field(long bit, UmbType type, boolean optional, Rational offset) {}

    private record Layout(int bytes, Map<Integer, Field> fields) {}

    /** Asks for the files that the description calls for; {@link #finish} follows once they are read. */
    PackedValuations(String file, JsonValue description, int states, UmbParts parts) {
        this.file = file;
        this.states = states;
        description.at("classes").items().forEach(this::addLayout);
        if (layouts.isEmpty()) {
            throw description.error("the valuations need a class");
        }
        long widest = layouts.stream().mapToLong(Layout::bytes).max().orElse(0);
        pendingData = parts.wantBytes(FOLDER + "valuations.bin", widest * states);
        pendingStrings = parts.wantStrings(FOLDER, description.at("#strings").countOr(0));
        parts.want(
                FOLDER + "valuation-to-class.bin",
                entry -> entry.indices(states, Integer.BYTES, layouts.size(), classes));
    }

    private void addLayout(JsonValue description) {
        Map<Integer, Field> fields = new HashMap<>();
        long bit = 0;
        for (JsonValue variable : description.at("variables").items()) {
            if (variable.has("padding")) {
                bit += variable.at("padding").count();
                continue;
            }
            UmbType type = UmbType.of(variable.at("type").isString() ? variable : variable.at("type"));
            boolean optional = variable.flag("is-optional");
            JsonValue offset = variable.at("offset");
            Field field = new Field(
                    bit + (optional ? 1 : 0),
                    type,
                    optional,
                    Rational.of(offset.isNull() ? 0 : offset.whole(Long.MIN_VALUE, Long.MAX_VALUE)));
            if (fields.put(variables.indexOf(variable.at("name").string()), field) != null) {
                throw variable.error("two variables have this name");
            }
            bit = field.bit + type.bits();
        }
        if (bit % Byte.SIZE != 0 || bit > Integer.MAX_VALUE) {
            throw description.error("this class takes " + bit + " bits, which is no whole number of bytes or too many");
        }
        layouts.add(new Layout((int) (bit / Byte.SIZE), fields));
    }

    Valuations finish() {
        data = pendingData.get();
        strings = pendingStrings.get();
        long size = 0;
        for (int state = 0; state < states; state++) {
            if (layouts.size() > 1) {
                offsets.add((int) size);
            }
            size += layouts.get(classes.getOrZero(state)).bytes;
        }
        if (size != data.length) {
            throw InputException.in(
                    file, FOLDER + "valuations.bin has " + data.length + " bytes, but index.json calls for " + size);
        }
        return this;
    }

    @Override
    public List<String> variables() {
        return variables.view();
    }

    @Override
    public @Nullable Object value(int state, int variable) {
        Layout layout = layouts.get(classes.getOrZero(state));
        Field field = layout.fields.get(variable);
        if (field == null) {
            return null;
        }
        long bit =
                (layouts.size() > 1 ? offsets.getOrZero(state) : (long) state * layout.bytes) * Byte.SIZE + field.bit;
        if (field.optional && word(bit - 1, 1) == 0) {
            return null;
        }
        int bits = field.type.bits();
        return switch (field.type.name()) {
            case "bool" -> !integer(bit, bits, false).isZero();
            case "int", "uint" -> {
                Rational stored = integer(bit, bits, field.type.name().equals("int"));
                yield field.offset.isZero() ? stored : stored.add(field.offset);
            }
            case "double" -> {
                double value = Double.longBitsToDouble(word(bit, bits));
                yield Double.isFinite(value) ? Rational.ofDecimal(value) : Double.toString(value);
            }
            case "rational" -> {
                Rational denominator = integer(bit + bits / 2, bits / 2, false);
                require(!denominator.isZero(), state, variable);
                yield integer(bit, bits / 2, true).divide(denominator);
            }
            default -> {
                long index = word(bit, bits);
                require(index >= 0 && index < strings.size(), state, variable);
                yield strings.get((int) index);
            }
        };
    }

    private void require(boolean valid, int state, int variable) {
        if (!valid) {
            throw InputException.in(
                    file, "the value of " + variables().get(variable) + " in state " + state + " is not valid");
        }
    }

    private Rational integer(long bit, int bits, boolean signed) {
        if (bits < Long.SIZE) {
            long value = signed ? word(bit, bits) << -bits >> -bits : word(bit, bits);
            return value >= 0 && value < SMALL.length ? SMALL[(int) value] : Rational.of(value);
        }
        BigInteger value = BigInteger.ZERO;
        for (int done = 0; done < bits; done += Integer.SIZE) {
            value = value.or(BigInteger.valueOf(word(bit + done, Math.min(Integer.SIZE, bits - done)))
                    .shiftLeft(done));
        }
        return Rational.of(signed && value.testBit(bits - 1) ? value.subtract(BigInteger.ONE.shiftLeft(bits)) : value);
    }

    private long word(long bit, int bits) {
        long value = 0;
        for (int i = 0; i < bits; i++) {
            value |= ((data[(int) ((bit + i) >>> 3)] >> ((bit + i) & 7)) & 1L) << i;
        }
        return value;
    }
}
