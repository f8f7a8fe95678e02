package org.mdpmoments.app.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.io.Source;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.TextDocument;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;

/** The standard streams: results go to standard output; notes, progress and errors to standard error. */
public final class Terminal {
    public static final int WIDTH = TextDocument.WIDTH;

    private final InputStream in;
    private final Writer out;
    private final PrintWriter err;
    private final @Nullable ProgressLine progressLine;
    private final Set<String> notes = new LinkedHashSet<>();
    private final TextDocument document =
            new TextDocument(line -> print(writer -> writer.append(line).append('\n')));
    private @Nullable Logging logging;
    private boolean inputWasRead;

    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
        this.in = in;
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        progressLine = showsProgress ? new ProgressLine(this.err) : null;
    }

    /** Only collects the notes. */
    public static Terminal silent() {
        return new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
    }

    /** Produces text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** Must come before any library asks for a logger. */
    public void startLogging(boolean verbose) {
        if (verbose) {
            logging = new Logging(this::printError);
        } else {
            // Spares the start of Logback, which costs more than solving a small model.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
    }

    public Progress progress() {
        Progress shown = progressLine == null ? Progress.NONE : progressLine;
        Progress phases = logging == null ? shown : logging.phasesOf(shown);
        return new Progress() {
            @Override
            public void report(String phase, long done, long total) {
                phases.report(phase, done, total);
            }

            @Override
            public void note(String text) {
                Terminal.this.note(text);
            }
        };
    }

    public Source standardInput() {
        if (inputWasRead) {
            throw new InputException("only one file can come from standard input");
        }
        inputWasRead = true;
        try {
            return Source.of("standard input", in);
        } catch (IOException e) {
            throw new InputException("standard input cannot be read: " + e.getMessage(), e);
        }
    }

    public void print(Content content) {
        stopProgress();
        try {
            content.writeTo(out);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Prints a result as JSON or for a person. The JSON repeats the notes. */
    public void print(List<? extends Section> sections, boolean asJson) {
        progress().report("printing", 0, 0);
        if (asJson) {
            print(writer -> JsonWriter.document(
                    writer, json -> sections.forEach(section -> section.write(json)), notesSoFar()));
        } else {
            sections.forEach(section -> section.describe(document));
        }
    }

    public void println(String line) {
        document.line(line);
    }

    /** Says it once, however often it comes up. */
    public void note(String text) {
        String spelt = Flags.spell(text);
        if (notes.add(spelt)) {
            printError(spelt.startsWith("warning: ") ? spelt : "note: " + spelt);
        }
    }

    public void notes(List<String> texts) {
        texts.forEach(this::note);
    }

    public List<String> notesSoFar() {
        return List.copyOf(notes);
    }

    public void finish() {
        print(Writer::flush);
    }

    public void fail(String message, Throwable cause) {
        stopProgress();
        printError("error: " + message);
        if (logging != null) {
            cause.printStackTrace(err);
        }
    }

    private void printError(String text) {
        synchronized (err) {
            if (progressLine != null) {
                progressLine.erase();
            }
            text.lines().forEach(line -> err.println(Words.printable(line)));
        }
    }

    private void stopProgress() {
        if (progressLine != null) {
            progressLine.stop();
        }
    }

    private static InputException unwritable(IOException e) {
        return new InputException("standard output cannot be written: " + e.getMessage(), e);
    }
}
