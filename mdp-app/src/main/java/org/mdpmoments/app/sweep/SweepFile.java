package org.mdpmoments.app.sweep;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Destinations;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.io.Source;
import org.mdpmoments.report.text.Words;

/**
 * The CSV file of a sweep, which is also its journal: each row is appended and flushed to disk as its point finishes,
 * and a line that a kill cut short is dropped on resuming. A small file beside it says which model and question the
 * rows answer, and is locked while a sweep runs.
 */
final class SweepFile implements AutoCloseable {
    private final Path file;
    private final Path stampFile;
    private final FileChannel stamp;
    private final SweepInputs inputs;
    private final String header;

    SweepFile(Path file, SweepInputs inputs) throws IOException {
        if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(gz|xz)")) {
            throw InputException.in(file.toString(), "a sweep appends to its output, so that cannot be compressed");
        }
        this.file = file;
        this.inputs = inputs;
        header = SweepRow.header(inputs.grid().names(), inputs.columns());
        stampFile = stampOf(file);
        stamp = FileChannel.open(
                stampFile, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    static Path stampOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".resume");
    }

    /** The rows that an earlier run finished. Afterwards the file holds just those. */
    List<SweepRow> resume(boolean restart) throws IOException {
        if (stamp.tryLock() == null) {
            throw InputException.in(file.toString(), "another sweep is writing it");
        }
        String fingerprint = inputs.fingerprint() + "\n";
        byte[] current = (fingerprint + inputs.fingerprintOfFilesBeside() + "\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer buffer = ByteBuffer.allocate(current.length);
        stamp.read(buffer, 0);
        boolean isFirstKind =
                new String(buffer.array(), 0, buffer.position(), StandardCharsets.US_ASCII).equals(fingerprint);
        List<SweepRow> rows = restart || !Files.isRegularFile(file) || Files.size(file) == 0
                ? List.of()
                : earlierRows(isFirstKind || Arrays.equals(buffer.array(), current));
        if (isFirstKind && !rows.isEmpty()) {
            requireNoNewerFileBeside();
        }
        // In this order, a kill cannot leave old rows under the new fingerprint.
        rewrite(rows);
        stamp.write(ByteBuffer.wrap(current), 0);
        stamp.force(true);
        return rows;
    }

    /** The first release stamped only the first line. Its stamp dates from the start of its last run. */
    private void requireNoNewerFileBeside() throws IOException {
        for (Path beside : inputs.filesBeside()) {
            if (Files.getLastModifiedTime(beside).compareTo(Files.getLastModifiedTime(stampFile)) > 0) {
                throw refusal(beside.getFileName() + " is newer than this sweep, which an earlier version saved without"
                        + " a checksum of it (if it was only copied, touch " + stampFile + ")");
            }
        }
    }

    private List<SweepRow> earlierRows(boolean sameQuestion) throws IOException {
        StringWriter text = new StringWriter();
        try (Reader in = Source.of(file).openText()) {
            in.transferTo(text);
        }
        List<String> lines = List.of(text.toString().split("\r\n?|\n", -1));
        if (stamp.size() == 0) {
            throw refusal("it exists, and " + stampFile.getFileName() + " is not there to say what it answers");
        }
        char delimiter = lines.get(0).contains(",") ? ',' : lines.get(0).contains(";") ? ';' : '\t';
        List<String> heading = SweepRow.cells(lines.get(0), delimiter);
        // What follows the last line end was cut short.
        List<String> whole = lines.subList(Math.min(1, lines.size() - 1), lines.size() - 1);
        String badInput = Words.keyword(Exit.BAD_INPUT);
        if (heading.contains("reason")
                && whole.stream()
                        .allMatch(line -> SweepRow.cells(line, delimiter).contains(badInput))) {
            return List.of(); // A slip in the options left nothing worth keeping.
        }
        if (!sameQuestion) {
            throw refusal(
                    "it holds a sweep of another model, question or set of constants, or a file that it read has changed");
        }
        if (!heading.equals(SweepRow.cells(header, ','))) {
            throw refusal("its first line is not " + header + ", so it has been edited, or holds a sweep of another"
                    + " model, question or set of constants");
        }
        List<SweepRow> rows = new ArrayList<>();
        for (int i = 0; i < whole.size(); i++) {
            try {
                SweepRow.parse(whole.get(i), delimiter, inputs.grid().axes().size(), inputs.columns())
                        .ifPresent(rows::add);
            } catch (InputException e) {
                throw refusal("it has a row that no sweep wrote, on line " + (i + 2) + ": " + e.getMessage());
            }
        }
        return rows;
    }

    private InputException refusal(String cause) {
        return InputException.in(
                file.toString(),
                "cannot be resumed: " + cause + "; choose another --output, or replace it with --restart");
    }

    void append(SweepRow row) {
        try {
            Files.writeString(file, row.line() + "\n", StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        } catch (IOException e) {
            throw Destinations.unwritable(file, e);
        }
    }

    void rewrite(List<SweepRow> rows) {
        Destinations.write(file, out -> write(header, rows, out));
    }

    static void write(String header, List<SweepRow> rows, Writer out) throws IOException {
        out.append(header).append('\n');
        for (SweepRow row : rows) {
            out.append(row.line()).append('\n');
        }
    }

    @Override
    public void close() throws IOException {
        boolean unused = stamp.size() == 0;
        stamp.close();
        if (unused && Files.exists(file)) {
            Files.deleteIfExists(stampFile);
        }
    }
}
