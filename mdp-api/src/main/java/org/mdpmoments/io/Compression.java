package org.mdpmoments.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** gzip and xz around any format: known by content when reading, and by name when writing. */
final class Compression {
    private static final int XZ_MEMORY_KIB = 128 * 1024;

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
        in.mark(2);
        int magic = (in.read() << 8) | in.read();
        in.reset();
        return switch (magic) {
            case 0x1F8B -> new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
            case 0xFD37 -> new BufferedInputStream(new XZInputStream(in, XZ_MEMORY_KIB));
            default -> in;
        };
    }

    static OutputStream pack(OutputStream out, String fileName) throws IOException {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz")) {
            return new GZIPOutputStream(out, 1 << 16);
        }
        return name.endsWith(".xz") ? new XZOutputStream(out, new LZMA2Options(3)) : out;
    }
}
