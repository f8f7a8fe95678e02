package org.mdpmoments.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.mdpmoments.InputException;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** gzip and xz around any format: known by content when reading, and by name when writing. */
final class Compression {
    private static final int XZ_MEMORY_KIB = 128 * 1024;
    private static final byte[] XZ_MAGIC = {(byte) 0xFD, '7', 'z', 'X', 'Z', 0};
    private static final long ALWAYS_ALLOWED = 128L << 20;
    private static final int MAX_RATIO = 200;

    private Compression() {}

    static String innerExtension(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz") || name.endsWith(".xz")) {
            name = name.substring(0, name.length() - 3);
        }
        int dot = name.lastIndexOf('.');
        return dot <= Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) ? "" : name.substring(dot + 1);
    }

    static InputStream unpack(BufferedInputStream in, String name) throws IOException {
        in.mark(XZ_MAGIC.length);
        byte[] magic = in.readNBytes(XZ_MAGIC.length);
        in.reset();
        boolean gzip = magic.length >= 2 && magic[0] == 0x1F && magic[1] == (byte) 0x8B;
        if (!gzip && !Arrays.equals(magic, XZ_MAGIC)) {
            return in;
        }
        Counted packed = new Counted(in);
        InputStream unpacked = gzip ? new GZIPInputStream(packed, 1 << 14) : Xz.unpack(packed);
        return new BufferedInputStream(new Bounded(unpacked, packed, name), 1 << 16);
    }

    static OutputStream pack(OutputStream out, String fileName) throws IOException {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz")) {
            return new GZIPOutputStream(out, 1 << 16);
        }
        return name.endsWith(".xz") ? Xz.pack(out) : out;
    }

    /** Keeps the library from loading until a file needs it. */
    private static final class Xz {
        static InputStream unpack(InputStream in) throws IOException {
            return new XZInputStream(in, XZ_MEMORY_KIB);
        }

        static OutputStream pack(OutputStream out) throws IOException {
            return new XZOutputStream(out, new LZMA2Options(3));
        }
    }

    private static class Counted extends InputStream {
        private final InputStream in;
        private long total;

        Counted(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            int value = in.read();
            total += value < 0 ? 0 : 1;
            return value;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            total += Math.max(count, 0);
            return count;
        }

        // GZIPInputStream looks for a further member only if this is positive, and would else drop the rest.
        @Override
        public int available() {
            return 1;
        }

        long total() {
            return total;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    private static final class Bounded extends Counted {
        private final Counted packed;
        private final String name;

        Bounded(InputStream unpacked, Counted packed, String name) {
            super(unpacked);
            this.packed = packed;
            this.name = name;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (total() > ALWAYS_ALLOWED && total() > MAX_RATIO * packed.total()) {
                throw InputException.in(
                        name,
                        "it unpacks past the limit of " + (ALWAYS_ALLOWED >> 20) + " MiB or " + MAX_RATIO
                                + " times its packed size, whichever is more; if it really is that large, unpack it"
                                + " first");
            }
            return super.read(into, offset, length);
        }

        @Override
        public int available() {
            return 0;
        }
    }
}
