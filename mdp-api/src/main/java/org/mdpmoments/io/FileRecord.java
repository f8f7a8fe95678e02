package org.mdpmoments.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/**
 * The files that one job reads and writes, kept so that it never writes over its own input. {@link
 * ModelFiles#recordingIn} fills it with every file that a format takes through {@link Source#of(Path)} or writes through
 * {@link OutputFiles}, on the thread that called the format or on one that the format starts.
 * It may be shared between threads.
 */
public final class FileRecord {
    // Not a parameter of the formats: then one that forgot it, or was compiled before it, would go unrecorded.
    private static final ThreadLocal<@Nullable Call> READING = new InheritableThreadLocal<>();
    private static final ThreadLocal<@Nullable Call> WRITING = new InheritableThreadLocal<>();

    private final Set<Path> inputs = new LinkedHashSet<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Path> outputs = new ArrayList<>();

    /** One call of a format. A thread that it started may outlive it, and then records nothing. */
    private static final class Call {
        volatile @Nullable FileRecord record;
    }

    @FunctionalInterface
    interface FormatCall<T> {
        T run() throws IOException;
    }

    /** Starts an empty record. */
    public FileRecord() {}

    /**
     * Records a file that is read.
     *
     * @throws InputException if it is one of the outputs, under any name
     */
    public synchronized void addInput(Path file) {
        if (inputs.add(file)) {
            outputs.forEach(output -> requireDistinct(output, file));
        }
    }

    /**
     * Records a file or a stream that is read. A stream does not say where it comes from, so an output that holds the
     * same bytes is taken for its file.
     *
     * @throws InputException if it is one of the outputs
     */
    public synchronized void addInput(Source source) {
        source.path().ifPresent(this::addInput);
        sources.add(source);
        outputs.forEach(output -> requireNoCopy(output, source));
    }

    /**
     * Records a file that will be written.
     *
     * @throws InputException if it is one of the inputs or another output, under any name
     */
    public synchronized void addOutput(Path file) {
        requireNoInput(file);
        if (outputs.stream().anyMatch(other -> isSame(file, other))) {
            throw InputException.in(file.toString(), "is named twice as an output, which would lose one result");
        }
        outputs.add(file);
    }

    /** The files read so far, in order and as they were named. */
    public synchronized List<Path> inputs() {
        return List.copyOf(inputs);
    }

    private synchronized void requireNoInput(Path output) {
        inputs.forEach(input -> requireDistinct(output, input));
        sources.forEach(source -> requireNoCopy(output, source));
    }

    private static void requireNoCopy(Path output, Source source) {
        if (source.isCopyOf(output)) {
            throw InputException.in(
                    output.toString(),
                    "is an input too, as it holds what came from " + source.name()
                            + ", and writing it would lose that");
        }
    }

    private static void requireDistinct(Path output, Path input) {
        if (isSame(output, input)) {
            throw InputException.in(output.toString(), "is an input too, and writing it would lose what it holds");
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }

    <T> T whileReading(Source source, FormatCall<T> reader) throws IOException {
        addInput(source);
        return during(READING, reader);
    }

    <T> T whileWriting(FormatCall<T> writer) throws IOException {
        return during(WRITING, writer);
    }

    private <T> T during(ThreadLocal<@Nullable Call> current, FormatCall<T> format) throws IOException {
        // A format may hand its work to another, through a ModelFiles of its own. The outer record is the job's.
        if (recordOf(current).isPresent()) {
            return format.run();
        }
        Call call = new Call();
        call.record = this;
        current.set(call);
        try {
            return format.run();
        } finally {
            call.record = null;
            current.remove();
        }
    }

    private static Optional<FileRecord> recordOf(ThreadLocal<@Nullable Call> current) {
        return Optional.ofNullable(current.get()).map(call -> call.record);
    }

    static void noteRead(Source source) {
        recordOf(READING).ifPresent(record -> record.addInput(source));
    }

    static void checkWrite(Path file) {
        recordOf(WRITING).ifPresent(record -> record.requireNoInput(file));
    }
}
