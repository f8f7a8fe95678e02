package org.mdpmoments.format.arrays.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.Rational;

/** A NumPy type of number.  */
public final class Dtype implements NumberType {
    private static final Pattern DESCRIPTION = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[248])");
    private static final int SLOT_BITS = 12;
    private static final int HALF_MANTISSA = 10;

    private final char kind;
    private final int bytes;
    private final ByteOrder order;
    private final long[] recentBits = new long[1 << SLOT_BITS];
    private final Rational[] recentValues = new Rational[1 << SLOT_BITS];

    private Dtype(char kind, int bytes, ByteOrder order) {
        this.kind = kind;
        this.bytes = bytes;
        this.order = order;
        Arrays.fill(recentValues, Rational.ZERO);
    }

    /** The type that a description such as {@code <f8} stands for, if it is a real number of at most 8 bytes. */
    public static Optional<Dtype> of(String description) {
        Matcher parts = DESCRIPTION.matcher(description);
        if (!parts.matches()) {
            return Optional.empty();
        }
        ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return Optional.of(new Dtype(parts.group(2).charAt(0), parts.group(2).charAt(1) - '0', order));
    }

    int bytes() {
        return bytes;
    }

    ByteOrder order() {
        return order;
    }

    @Override
    public boolean isShortFloat() {
        return kind == 'f' && bytes < Double.BYTES;
    }

    public long read(ByteBuffer buffer) {
        long signed =
                switch (bytes) {
                    case 1 -> buffer.get();
                    case 2 -> buffer.getShort();
                    case 4 -> buffer.getInt();
                    default -> buffer.getLong();
                };
        return kind == 'i' ? signed : signed & (-1L >>> (Long.SIZE - Byte.SIZE * bytes));
    }

    @Override
    public double approximate(long bits) {
        if (kind != 'f') {
            return kind == 'u' && bits < 0 ? 0x1p64 + (double) bits : (double) bits;
        }
        return switch (bytes) {
            case 2 -> half((int) bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            default -> Double.longBitsToDouble(bits);
        };
    }

    private static double half(int bits) {
        int exponent = (bits >> HALF_MANTISSA) & 0x1F;
        int mantissa = bits & ((1 << HALF_MANTISSA) - 1);
        double magnitude = exponent == 0
                ? Math.scalb((double) mantissa, -24)
                : Math.scalb((double) (mantissa | (1 << HALF_MANTISSA)), exponent - 25);
        if (exponent == 0x1F) {
            magnitude = mantissa == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return (bits & 0x8000) == 0 ? magnitude : -magnitude;
    }

    /** A float means the shortest decimal that rounds to it in its own precision. */
    @Override
    public Rational exact(long bits) {
        int slot = (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
        if (recentBits[slot] != bits) {
            recentValues[slot] = switch (kind) {
                case 'b' -> bits == 0 ? Rational.ZERO : Rational.ONE;
                case 'i' -> Rational.of(bits);
                case 'u' -> Rational.parse(Long.toUnsignedString(bits));
                default -> isShortFloat() ? shortestDecimal(bits) : Rational.ofDecimal(approximate(bits));
            };
            recentBits[slot] = bits;
        }
        return recentValues[slot];
    }

    private Rational shortestDecimal(long bits) {
        long sign = 1L << (Byte.SIZE * bytes - 1);
        if ((bits & sign) != 0) {
            return bits == sign ? Rational.ZERO : shortestDecimal(bits - sign).negate();
        }
        if (bits == 0) {
            return Rational.ZERO;
        }
        double value = approximate(bits);
        double below = approximate(bits - 1);
        double above = Double.isFinite(approximate(bits + 1)) ? approximate(bits + 1) : 2 * value - below;
        // Halfway to each neighbour is exact in a double, and a tie there goes to the even one.
        BigDecimal low = new BigDecimal((value + below) / 2);
        BigDecimal high = new BigDecimal((value + above) / 2);
        int margin = bits % 2 == 0 ? 0 : 1;
        BigDecimal exact = new BigDecimal(value);
        // Rounding a normal float32 to 6 digits gives back any decimal of up to 6 that it came from.
        for (int digits = bytes == Float.BYTES && value >= Float.MIN_NORMAL ? 6 : 1; ; digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (rounded.compareTo(low) >= margin && high.compareTo(rounded) >= margin) {
                    return Rational.of(rounded);
                }
            }
        }
    }
}
