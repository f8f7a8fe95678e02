package org.mdpmoments.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.mdpmoments.InputException;
import org.slf4j.LoggerFactory;

/**
 * Writes files so that a failure leaves the old ones as they were: each goes to a temporary file beside its place, and
 * {@link #commit} moves them in. A name that ends in {@code .gz} or {@code .xz} is compressed. A file that is
 * replaced keeps its permissions, and an interrupted process leaves no temporary file.
 */
public final class OutputFiles implements AutoCloseable {
    private final List<Staged> staged = new ArrayList<>();

    private record Staged(Path temporary, Path destination) {}

    /** Produces the bytes of one file. */
    @FunctionalInterface
    public interface Content {
        /** Writes them all. The stream is closed for it. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Produces the text of one file. */
    @FunctionalInterface
    public interface Text {
        /** Writes it all. The writer is flushed for it. */
        void writeTo(Writer out) throws IOException;
    }

    /** The text as UTF-8. */
    public static Content utf8(Text text) {
        return bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(out);
            out.flush();
        };
    }

    /** Starts a group of files that are committed together. */
    public OutputFiles() {}

    /** Writes a single file atomically; it fails as {@link #add} does. */
    public static void write(Path file, Content content) throws IOException {
        try (OutputFiles files = new OutputFiles()) {
            files.add(file, content);
            files.commit();
        }
    }

    /**
     * Writes the content for a file, which stays as it is until {@link #commit}.
     *
     * @throws InputException if it is no ordinary file, has no folder, or is an input in the job's {@link FileRecord}
     * @throws IOException if it is read-only, or if writing fails
     */
    public void add(Path file, Content content) throws IOException {
        FileRecord.checkWrite(file);
        // Moving onto a link or a device would replace it instead of writing through it.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw InputException.in(file.toString(), "cannot be written: it is not an ordinary file");
        }
        Path destination = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = destination.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw InputException.in(file.toString(), "cannot be written: its folder does not exist");
        }
        if (Files.exists(destination) && !Files.isWritable(destination)) {
            throw new AccessDeniedException(file.toString());
        }
        Path temporary = destination.resolveSibling(
                ".mdp-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        staged.add(new Staged(temporary, destination));
        if (temporary.getFileSystem().equals(FileSystems.getDefault())) {
            temporary.toFile().deleteOnExit();
        }
        try (OutputStream raw = create(temporary, destination);
                OutputStream out = new BufferedOutputStream(Compression.pack(raw, file.toString()), 1 << 16)) {
            content.writeTo(out);
        }
    }

    /** At no time can more people read the new file than the old one. */
    private static OutputStream create(Path temporary, Path destination) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(destination, PosixFileAttributeView.class);
        if (view == null || !Files.exists(destination)) {
            return Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
        }
        PosixFileAttributes old = view.readAttributes();
        Files.createFile(temporary, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.WRITE);
        PosixFileAttributeView fresh = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        try {
            fresh.setGroup(old.group());
            fresh.setPermissions(old.permissions());
            fresh.setOwner(old.owner());
        } catch (IOException e) {
            // Only root may give a file away, and some file systems have no modes.
            LoggerFactory.getLogger(OutputFiles.class).debug("{} cannot keep all its attributes", destination, e);
        }
        return out;
    }

    /** Moves every added file into its place. */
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
