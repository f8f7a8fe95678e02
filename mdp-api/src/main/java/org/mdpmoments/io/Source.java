package org.mdpmoments.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file, or bytes in memory, that can be opened any number of times. The one place that unpacks and decodes. */
public final class Source {
    private final String name;
    private final @Nullable Path path;
    private final byte[] bytes;

    private Source(String name, @Nullable Path path, byte[] bytes) {
        this.name = name;
        this.path = path;
        this.bytes = bytes;
    }

    public static Source of(Path path) {
        return new Source(path.toString(), path, new byte[0]);
    }

    /** Text in memory; the name appears in messages and its ending picks the format. */
    public static Source of(String name, String text) {
        return new Source(name, null, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads a stream, such as standard input, to its end. */
    public static Source of(String name, InputStream in) throws IOException {
        return new Source(name, null, in.readAllBytes());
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

    /** The bytes, with gzip or xz removed. */
    public InputStream open() throws IOException {
        InputStream raw = path == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(path);
        return Compression.unpack(new BufferedInputStream(raw, 1 << 16), name);
    }

    /** The text, unpacked and decoded. */
    public BufferedReader openText() throws IOException {
        return new BufferedReader(new InputStreamReader(open(), StandardCharsets.UTF_8.newDecoder()), 1 << 16);
    }
}
