package org.mdpmoments.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.mdpmoments.InputException;

/**
 * Writes files so that a failure leaves the old ones as they were: each goes to a temporary file beside its place, and
 * {@link #commit} moves them in. A name that ends in {@code .gz} or {@code .xz} is compressed.
 */
public final class OutputFiles implements AutoCloseable {
    private final List<Staged> staged = new ArrayList<>();

    private record Staged(Path temporary, Path destination) {}

    /** Produces the bytes of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Starts a group of files that are committed together. */
    public OutputFiles() {}

    /** Writes a single file atomically. */
    public static void write(Path file, Content content) throws IOException {
        try (OutputFiles files = new OutputFiles()) {
            files.add(file, content);
            files.commit();
        }
    }

    public void add(Path file, Content content) throws IOException {
        // Moving onto a link or a device would replace it instead of writing through it.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw InputException.in(file.toString(), "cannot be written: it is not an ordinary file");
        }
        Path destination = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = destination.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw InputException.in(file.toString(), "cannot be written: its folder does not exist");
        }
        Path temporary = destination.resolveSibling(
                ".mdp-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        staged.add(new Staged(temporary, destination));
        try (OutputStream raw = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
                OutputStream out = new BufferedOutputStream(Compression.pack(raw, file.toString()), 1 << 16)) {
            content.writeTo(out);
        }
    }

    public void commit() throws IOException {
        for (Staged file : staged) {
            Files.move(file.temporary, file.destination, StandardCopyOption.ATOMIC_MOVE);
        }
        staged.clear();
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() throws IOException {
        for (Staged file : staged) {
            Files.deleteIfExists(file.temporary);
        }
    }
}
