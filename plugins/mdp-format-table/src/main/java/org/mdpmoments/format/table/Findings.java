package org.mdpmoments.format.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** The errors and notes of one file. Reading goes on after an error, until there are twenty. */
final class Findings {
    private static final int MAX_ERRORS = 20;
    private static final int MAX_SKIPPED = 1_000_000;

    private final String file;
    private final List<Fault> errors = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int skipped;
    private String encodingAdvice = "";

    private record Fault(long line, String cause) {}

    private static final class Tally {
        long firstLine;
        long count;
    }

    Findings(String file) {
        this.file = file;
    }

    String file() {
        return file;
    }

    void error(long line, @Nullable String cause) {
        errors.add(new Fault(line, String.valueOf(cause)));
        if (errors.size() == MAX_ERRORS) {
            throwErrors();
        }
    }

    /** Forgets what was found on single lines, before they are read again. */
    void forgetLines() {
        errors.clear();
        tallies.clear();
        skipped = 0;
    }

    boolean hasErrors() {
        return !errors.isEmpty();
    }

    /** Throws the errors so far, if any, as one exception with a line for each. */
    void throwErrors() {
        if (hasErrors()) {
            String all = errors.stream()
                    .sorted(Comparator.comparingLong(Fault::line))
                    .map(fault -> fatal(fault.line, fault.cause).getMessage())
                    .collect(Collectors.joining("\n"));
            String causes = warnings.stream()
                    .map(warning -> "\n" + file + ": " + warning)
                    .collect(Collectors.joining());
            throw new InputException(all
                    + causes
                    + (errors.size() < MAX_ERRORS ? "" : "\n" + file + ": stopped at " + MAX_ERRORS + " errors"));
        }
    }

    /** An error after which reading cannot go on. */
    InputException fatal(long line, String cause) {
        return InputException.at(file, line, cause);
    }

    InputException fatal(String cause) {
        return InputException.in(file, cause);
    }

    void note(String note) {
        notes.add(note);
    }

    /** A note that is shown with any errors too, since it may be their cause. */
    void warn(String warning) {
        warnings.add(warning);
        note("warning: " + warning);
    }

    /** Counts a row that holds no data, so that a file of nothing else ends soon. */
    void skip(long line) {
        if (++skipped > MAX_SKIPPED) {
            throw fatal(line, "more than the limit of " + MAX_SKIPPED + " rows are comments or hold no data");
        }
    }

    /** A note that may apply to many lines, and is given once. */
    void note(long line, String note) {
        Tally tally = tallies.computeIfAbsent(note, unused -> new Tally());
        tally.firstLine = tally.count++ == 0 ? line : Math.min(tally.firstLine, line);
    }

    void noteGuessedEncoding(String option) {
        encodingAdvice =
                " is not UTF-8 and was read as Windows-1252; if names look wrong, give its code page with --" + option;
        note(file + encodingAdvice);
    }

    /** The cause of an unknown name, with advice on the encoding if that may be to blame. */
    String withEncodingAdvice(@Nullable String cause) {
        return cause + (encodingAdvice.isEmpty() ? "" : "; the file" + encodingAdvice);
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        tallies.forEach((note, tally) -> all.add(file + ", line " + tally.firstLine
                + (tally.count > 1 ? " and " + (tally.count - 1) + " more: " : ": ") + note));
        return all;
    }
}
