package org.mdpmoments.format.explicit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * The 512 bytes before each file of a tar archive (POSIX ustar, with GNU's binary sizes).
 *
 * <p>Commons Compress does this too, but resolving its four modules slows every start of the command by about a sixth.
 */
record TarHeader(String name, long size, char type) {
    static final int BYTES = 512;
    static final int MAGIC = 257;
    static final char FILE = '0';

    private static final int NAME_LENGTH = 100;
    private static final int SIZE = 124;
    private static final int SIZE_LENGTH = 12;
    private static final int CHECKSUM = 148;
    private static final int CHECKSUM_LENGTH = 8;
    private static final int TYPE = 156;
    private static final int PREFIX = 345;
    private static final int PREFIX_LENGTH = 155;
    private static final long MAX_OCTAL_SIZE = (1L << 33) - 1;
    private static final byte BINARY = (byte) 0x80;

    static TarHeader parse(byte[] block) throws IOException {
        if (octal(block, CHECKSUM, CHECKSUM_LENGTH) != checksum(block)) {
            throw damaged();
        }
        long size = block[SIZE] == BINARY
                ? ByteBuffer.wrap(block).getLong(SIZE + SIZE_LENGTH - Long.BYTES)
                : octal(block, SIZE, SIZE_LENGTH);
        if (size < 0) {
            throw damaged();
        }
        // GNU's own format, "ustar" and two spaces, keeps other things where the prefix would be.
        String prefix = text(block, MAGIC, 6).equals("ustar") ? text(block, PREFIX, PREFIX_LENGTH) : "";
        String name = (prefix.isEmpty() ? "" : prefix + "/") + text(block, 0, NAME_LENGTH);
        return new TarHeader(name, size, block[TYPE] == 0 ? FILE : (char) block[TYPE]);
    }

    static IOException damaged() {
        return new IOException("the archive is damaged");
    }

    static String text(byte[] bytes, int from, int most) {
        int length = 0;
        while (length < most && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, StandardCharsets.UTF_8);
    }

    private static long octal(byte[] block, int from, int length) {
        String digits = text(block, from, length).strip();
        return digits.matches("[0-7]+") ? Long.parseLong(digits, 8) : -1;
    }

    private static int checksum(byte[] block) {
        int sum = 0;
        for (int i = 0; i < BYTES; i++) {
            sum += i >= CHECKSUM && i < CHECKSUM + CHECKSUM_LENGTH ? ' ' : Byte.toUnsignedInt(block[i]);
        }
        return sum;
    }

    /** The bytes that fill up the last block of the file. */
    int padding() {
        return (int) (-size & (BYTES - 1));
    }

    /** The header of a file that all may read, with no owner and no date. The name is ASCII, of up to 100 letters. */
    byte[] toBytes() {
        ByteBuffer block = ByteBuffer.allocate(BYTES);
        put(block, 0, name);
        put(block, NAME_LENGTH, String.join("\0", "0000644", "0000000", "0000000"));
        if (size > MAX_OCTAL_SIZE) {
            block.put(SIZE, BINARY).putLong(SIZE + SIZE_LENGTH - Long.BYTES, size);
        } else {
            put(block, SIZE, String.format(Locale.ROOT, "%011o", size));
        }
        put(block, SIZE + SIZE_LENGTH, "0".repeat(SIZE_LENGTH - 1));
        block.put(TYPE, (byte) type);
        put(block, MAGIC, "ustar\0" + "00");
        put(block, CHECKSUM, String.format(Locale.ROOT, "%06o\0 ", checksum(block.array())));
        return block.array();
    }

    private static void put(ByteBuffer block, int position, String text) {
        block.put(position, text.getBytes(StandardCharsets.US_ASCII));
    }
}
