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
    private static final String ENCODING_ADVICE =
            " is not UTF-8 and was read as Windows-1252; if names look wrong, give its code page with --encoding";

    private final String file;
    private final List<Fault> errors = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private boolean guessedEncoding;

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
            throw new InputException(
                    errors.size() < MAX_ERRORS ? all : all + "\n" + file + ": stopped at " + MAX_ERRORS + " errors");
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

    /** A note that may apply to many lines, and is given once. */
    void note(long line, String note) {
        Tally tally = tallies.computeIfAbsent(note, unused -> new Tally());
        tally.firstLine = tally.count++ == 0 ? line : Math.min(tally.firstLine, line);
    }

    void noteGuessedEncoding() {
        guessedEncoding = true;
        note(file + ENCODING_ADVICE);
    }

    /** The cause of an unknown name, with advice on the encoding if that may be to blame. */
    String withEncodingAdvice(@Nullable String cause) {
        return cause + (guessedEncoding ? "; the file" + ENCODING_ADVICE : "");
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        tallies.forEach((note, tally) -> all.add(file + ", line " + tally.firstLine
                + (tally.count > 1 ? " and " + (tally.count - 1) + " more: " : ": ") + note));
        return all;
    }
}
