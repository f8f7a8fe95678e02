package org.mdpmoments.format.explicit.umb;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.explicit.draft.Numbers;
import org.mdpmoments.format.explicit.input.Archive;
import org.mdpmoments.numerics.store.IntList;

/** Decodes the binary file that a UMB archive is at. Its size is checked first, and its values as they come. */
final class UmbEntry {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

    private final String file;
    private final Archive archive;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    UmbEntry(String file, Archive archive) {
        this.file = file;
        this.archive = archive;
    }

    private void expect(long size) {
        if (archive.size() != size) {
            throw error("has " + archive.size() + " bytes, but the counts in index.json call for " + size);
        }
        requireMemory();
        buffer.limit(0);
    }

    /** Decoded, a file takes at least half its size, and the model as much again. */
    private void requireMemory() {
        long memory = Runtime.getRuntime().maxMemory();
        if (archive.size() > memory) {
            throw new LimitException(file + ": " + archive.name() + " unpacks to " + (archive.size() >> 20)
                    + " MB, which is more than the " + (memory >> 20) + " MB of memory that Java may use");
        }
    }

    private ByteBuffer next(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            Interruption.check();
            buffer.compact();
            int count = archive.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + count).flip();
            if (buffer.remaining() < bytes) {
                throw error("ends too early");
            }
        }
        return buffer;
    }

    /** Reads where each of so many ranges starts, and where the last one ends, which is at {@code total} if not -1. */
    void offsets(int ranges, int total, IntList into) throws IOException {
        expect(Long.BYTES * (ranges + 1L));
        long last = 0;
        for (int i = 0; i <= ranges; i++) {
            long offset = next(Long.BYTES).getLong();
            if (offset < last || offset > (i == 0 ? 0 : total < 0 ? MAX_BYTES : total)) {
                throw error("has the offset " + Long.toUnsignedString(offset) + " at position " + i
                        + ", out of order or range");
            }
            into.add((int) offset);
            last = offset;
        }
        if (total >= 0 && last != total) {
            throw error("ends at " + last + ", but the counts in index.json call for " + total);
        }
    }

    /** Reads so many indices of 4 or 8 bytes, each below the bound. */
    void indices(int count, int width, int bound, IntList into) throws IOException {
        expect((long) width * count);
        for (int i = 0; i < count; i++) {
            long index = width == Long.BYTES
                    ? next(width).getLong()
                    : Integer.toUnsignedLong(next(width).getInt());
            if (index < 0 || index >= bound) {
                throw error("has " + Long.toUnsignedString(index) + " at position " + i + ", but only values below "
                        + bound + " exist");
            }
            into.add((int) index);
        }
    }

    void bits(int count, BitSet into) throws IOException {
        expect((count + 63L) / Long.SIZE * Long.BYTES);
        into.or(BitSet.valueOf(bytes(MAX_BYTES)));
        if (into.length() > count) {
            into.clear(count, into.length());
        }
    }

    void numbers(int count, UmbType type, Numbers numbers, IntList into) throws IOException {
        numbers(count, type, numbers, into, position -> {
            throw error("has no finite number at position " + position);
        });
    }

    /** Reads so many numbers, and passes on the position of each that is not finite. */
    void numbers(int count, UmbType type, Numbers numbers, IntList into, IntConsumer invalid) throws IOException {
        expect((long) type.bytes() * count);
        boolean doubles = type.equals(UmbType.DOUBLE);
        for (int i = 0; i < count; i++) {
            ByteBuffer value = next(type.bytes());
            try {
                into.setSparse(i, doubles ? numbers.addDouble(value.getLong()) : rational(value, type, numbers));
            } catch (NumberFormatException | ArithmeticException e) {
                invalid.accept(i);
            }
        }
    }

    private static int rational(ByteBuffer value, UmbType type, Numbers numbers) {
        if (type.bits() == UmbType.RATIONAL_UNIT && value.getLong(value.position() + Long.BYTES) > 0) {
            return numbers.addFraction(value.getLong(), value.getLong());
        }
        byte[] numerator = bigEndian(value, type.bytes() / 2);
        return numbers.add(Rational.of(
                new BigInteger(numerator), new BigInteger(1, bigEndian(value, type.bytes() / 2))));
    }

    private static byte[] bigEndian(ByteBuffer value, int length) {
        byte[] bytes = new byte[length];
        for (int i = length - 1; i >= 0; i--) {
            bytes[i] = value.get();
        }
        return bytes;
    }

    byte[] bytes(long most) throws IOException {
        if (archive.size() > Math.min(most, MAX_BYTES)) {
            throw error("has " + archive.size() + " bytes, past the limit of " + Math.min(most, MAX_BYTES));
        }
        requireMemory();
        return archive.readAllBytes();
    }

    InputException error(String cause) {
        return InputException.in(file, archive.name() + " " + cause);
    }
}
