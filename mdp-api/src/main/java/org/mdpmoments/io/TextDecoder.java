package org.mdpmoments.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** Turns bytes into characters in one pass. No byte becomes a replacement character, which could merge two names. */
final class TextDecoder extends Reader {
    private static final int SAMPLE = 4096;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final InputStream in;
    private final String name;
    private final ByteBuffer bytes;
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private final CharsetDecoder decoder;
    private final boolean lenient;
    private boolean started;
    private boolean drained;
    private boolean guessed;
    private long allowance = Long.MAX_VALUE;

    private TextDecoder(InputStream in, String name, @Nullable Charset stated) throws IOException {
        this.in = in;
        this.name = name;
        bytes = ByteBuffer.allocate(1 << 16);
        bytes.limit(in.readNBytes(bytes.array(), 0, SAMPLE));
        Charset known = stated == null ? wideEncoding(bytes) : stated;
        lenient = known == null;
        decoder = (known == null ? StandardCharsets.UTF_8 : known).newDecoder();
    }

    /** Takes over the stream, and closes it on failure too. */
    static TextDecoder open(InputStream in, String name, @Nullable Charset stated) throws IOException {
        try {
            return new TextDecoder(in, name, stated);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** By the byte-order mark, or else by the zero bytes that digits, delimiters and line ends have there. */
    private static @Nullable Charset wideEncoding(ByteBuffer sample) {
        int first = sample.limit() < 4 ? -1 : sample.getInt(0);
        if (first == 0xFFFE0000 || first == 0xFEFF) {
            return Charset.forName(first == 0xFEFF ? "UTF-32BE" : "UTF-32LE");
        }
        char mark = sample.limit() < 2 ? 0 : sample.getChar(0);
        int little = 0;
        int big = 0;
        for (int i = 0; i + 1 < sample.limit(); i += 2) {
            little += sample.get(i) > 0 && sample.get(i + 1) == 0 ? 1 : 0;
            big += sample.get(i) == 0 && sample.get(i + 1) > 0 ? 1 : 0;
        }
        int units = sample.limit() / 2;
        if (mark == 0xFFFE || (4 * little > units && little > 4 * big)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == BYTE_ORDER_MARK || (4 * big > units && big > 4 * little) ? StandardCharsets.UTF_16BE : null;
    }

    String name() {
        return name;
    }

    boolean guessed() {
        return guessed;
    }

    /** Reports the end of the text once about this many more characters have been read. */
    void endAfter(long count) {
        allowance = count;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining() && (!drained || bytes.hasRemaining())) {
            decodeBlock();
        }
        if (!chars.hasRemaining() || allowance <= 0) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        allowance -= count;
        return count;
    }

    private void decodeBlock() throws IOException {
        bytes.compact();
        int count = drained ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
        drained = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, drained);
        while (result.isError() && chars.hasRemaining()) {
            if (!lenient) {
                throw InputException.in(name, "it is not valid " + decoder.charset() + " text");
            }
            guessed = true;
            chars.put(western(bytes.get()));
            result = decoder.decode(bytes, chars, drained);
        }
        chars.flip();
        if (!started && chars.hasRemaining()) {
            started = true;
            chars.position(chars.get(0) == BYTE_ORDER_MARK ? 1 : 0);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Windows-1252, with its five unassigned bytes standing for the control characters of the same number. */
    private static char western(byte code) {
        char letter = new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
        return letter == '\uFFFD' ? (char) (code & 0xFF) : letter;
    }
}
