package org.mdpmoments.format.kit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;

/**
 * The errors and notes of one file. Reading goes on after an error, until there are twenty, so that the user sees
 * several at once. Lines count from 1, and line 0 stands for the file as a whole.
 */
public final class Findings {
    private static final int MOST_ERRORS = 20;

    private final String file;
    private final List<Fault> errors = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private record Fault(long line, String message) {}

    private static final class Tally {
        long firstLine;
        long count;
    }

    /** Starts with nothing found in the file that messages call by the given name. */
    public Findings(String file) {
        this.file = file;
    }

    /** The file's name in messages. */
    public String file() {
        return file;
    }

    /**
     * Records an error on a line.
     *
     * @throws InputException with all errors so far, once there are twenty
     */
    public void error(long line, @Nullable String cause) {
        add(line, fatal(line, String.valueOf(cause)));
    }

    /**
     * Records an error whose message already names its place. It is listed after the errors recorded before it.
     *
     * @throws InputException with all errors so far, once there are twenty
     */
    public void error(InputException placed) {
        add(errors.stream().mapToLong(Fault::line).max().orElse(0), placed);
    }

    private void add(long line, InputException error) {
        errors.add(new Fault(line, String.valueOf(error.getMessage())));
        if (errors.size() >= MOST_ERRORS) {
            throwErrors();
        }
    }

    /** Whether an error has been recorded. */
    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    /** Throws the errors so far, if any, as one {@link InputException} that lists them by line, then the warnings. */
    public void throwErrors() {
        if (!hasErrors()) {
            return;
        }
        List<String> lines = new ArrayList<>();
        errors.stream().sorted(Comparator.comparingLong(Fault::line)).forEach(fault -> lines.add(fault.message));
        warnings.forEach(warning -> lines.add(warning.startsWith(file) ? warning : file + ": " + warning));
        if (errors.size() >= MOST_ERRORS) {
            lines.add(file + ": stopped after " + MOST_ERRORS + " errors");
        }
        throw new InputException(String.join("\n", lines));
    }

    /** Returns, for the caller to throw, an error on a line after which reading cannot go on. */
    public InputException fatal(long line, String cause) {
        return line == 0 ? fatal(cause) : InputException.at(file, line, cause);
    }

    /** Returns, for the caller to throw, an error in the file as a whole. */
    public InputException fatal(String cause) {
        return InputException.in(file, cause);
    }

    /** Records something that the reader assumed or left out. Equal notes are given once. */
    public void note(String note) {
        notes.add(note);
    }

    /** Records a note that may apply to many lines. It is given once, with the first line and their number. */
    public void note(long line, String note) {
        if (line == 0) {
            note(note);
            return;
        }
        Tally tally = tallies.computeIfAbsent(note, unused -> new Tally());
        tally.firstLine = tally.count++ == 0 ? line : Math.min(tally.firstLine, line);
    }

    /** Records a note that is shown with any errors too, since it may be their cause. */
    public void warn(String warning) {
        warnings.add(warning);
        note("warning: " + warning);
    }

    /** The notes and warnings so far, for {@link org.mdpmoments.io.LoadedModel#notes()}. */
    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        tallies.forEach((note, tally) -> all.add(file + ", line " + tally.firstLine
                + (tally.count > 1 ? " and " + (tally.count - 1) + " more: " : ": ") + note));
        return all;
    }

    /** Forgets the errors and the notes on lines, before the lines are read again. */
    public void forgetLines() {
        errors.clear();
        tallies.clear();
    }

    /**
     * Ends the reading of a model before it fills the memory.
     *
     * @throws LimitException if so many transitions, of so many bytes each, cannot fit in the heap or in an array
     */
    public void requireMemory(long transitions, int bytesEach) {
        long memory = Runtime.getRuntime().maxMemory();
        if (transitions > Math.min(memory / bytesEach, Integer.MAX_VALUE / 2)) {
            throw new LimitException(file + ": its " + transitions + " or more transitions do not fit in the "
                    + (memory >> 20) + " MB of memory that Java may use");
        }
    }
}
