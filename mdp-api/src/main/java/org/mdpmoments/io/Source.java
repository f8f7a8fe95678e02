package org.mdpmoments.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/**
 * A file, a pipe or bytes in memory, which can be opened any number of times. The one place that unpacks and decodes.
 *
 * <p>Input past these limits is an {@link InputException}: 1 GiB from a stream or pipe; for gzip and xz, 128 MiB
 * unpacked or 200 times the packed size, whichever is more; {@link DecodedText#MAX_LINE} characters in a line.
 */
public final class Source {
    private static final int BLOCK = 1 << 16;

    private final String name;
    private final @Nullable Path path;
    private @Nullable Spool spool;

    private Source(String name, @Nullable Path path, @Nullable Spool spool) {
        this.name = name;
        this.path = path;
        this.spool = spool;
    }

    /**
     * A file. A named pipe is read to its end when it is first opened. A reader takes every further file this way, so
     * that it gets into the {@link FileRecord}.
     */
    public static Source of(Path path) {
        Source source = new Source(path.toString(), path, null);
        FileRecord.noteRead(source);
        return source;
    }

    /** Text in memory; the name appears in messages and its ending picks the format. */
    public static Source of(String name, String text) {
        return new Source(name, null, new Spool(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Reads a stream, such as standard input, to its end. */
    public static Source of(String name, InputStream in) throws IOException {
        return new Source(name, null, Spool.of(name, in, Spool.MAX_BYTES));
    }

    /** The name to use in messages. */
    public String name() {
        return name;
    }

    /** The file, for formats that keep parts beside it; empty for bytes in memory. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    /** The ending of the name in lower case, without the dot and before any {@code .gz} or {@code .xz}. */
    public String extension() {
        return Compression.innerExtension(name);
    }

    /** The error to throw when reading fails. */
    public InputException unreadable(IOException cause) {
        return failure(name, "read", cause);
    }

    static InputException failure(String file, String verb, IOException e) {
        String cause = e instanceof NoSuchFileException
                ? "no such file"
                : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new InputException(
                file + ": cannot be " + verb + ": " + (cause == null ? "it ends too early" : cause), e);
    }

    /** Whether it came through a stream, and is what the file holds, packed or not. */
    boolean isCopyOf(Path file) {
        if (spool == null || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream one = open();
                InputStream other = new Source(name, file, null).open()) {
            boolean same = false;
            for (byte[] block = one.readNBytes(BLOCK); block.length > 0; block = one.readNBytes(BLOCK)) {
                if (!Arrays.equals(block, other.readNBytes(BLOCK))) {
                    return false;
                }
                same = true;
            }
            return same && other.read() < 0;
        } catch (IOException e) {
            return false; // What cannot be read is reported by whoever needs it.
        }
    }

    /** The bytes, with gzip or xz removed. */
    public InputStream open() throws IOException {
        InputStream raw = openRaw();
        try {
            return Compression.unpack(new BufferedInputStream(raw, BLOCK), name);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private synchronized InputStream openRaw() throws IOException {
        if (spool == null) {
            Path file = path().orElseThrow();
            BasicFileAttributes kind = Files.readAttributes(file, BasicFileAttributes.class);
            if (kind.isDirectory()) {
                throw InputException.in(name, "it is a folder, not a file");
            }
            if (kind.isRegularFile()) {
                return Files.newInputStream(file);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                spool = Spool.of(name, pipe, Spool.MAX_BYTES);
            }
            FileRecord.noteRead(this);
        }
        return spool.open();
    }

    /**
     * The text, unpacked and decoded, without a byte-order mark. UTF-16 and UTF-32 are known by their first bytes.
     * Anything else is UTF-8, in which a byte that does not fit is taken as Windows-1252.
     */
    public DecodedText openText() throws IOException {
        return new DecodedText(TextDecoder.open(open(), name, null));
    }

    /** Like {@link #openText()}, but text that is not Unicode is in the given encoding. */
    public DecodedText openText(Charset otherwise) throws IOException {
        boolean unicode;
        try (DecodedText text = openText()) {
            long skipped = 1;
            while (skipped > 0 && !text.guessedEncoding()) {
                skipped = text.skip(BLOCK);
            }
            unicode = !text.guessedEncoding();
        }
        return new DecodedText(TextDecoder.open(open(), name, unicode ? null : otherwise));
    }
}
