package org.mdpmoments.app.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Failure;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Status;

/**
 * One point of a sweep, as one line of its CSV file.
 *
 * @param status that of the start, or why the point failed
 * @param figures a cell for each of the {@link SweepColumns}
 * @param reason on one line; empty unless the point failed
 */
record SweepRow(List<String> point, String status, List<String> figures, String states, String evaluator, String reason)
        implements Serializable {
    /** As in JSON, to which a cell is copied, or nothing. */
    private static final String NUMBER = "(-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?)?";

    static String header(List<String> constants, SweepColumns columns) {
        List<String> names = new ArrayList<>(List.of("status"));
        names.addAll(columns.names());
        Collections.addAll(names, "states", "evaluator", "reason");
        // A constant may be called "mean".
        return constants.stream()
                        .map(name -> SpreadsheetText.field(names.contains(name) ? name + "_value" : name))
                        .collect(Collectors.joining(",", "", ","))
                + String.join(",", names);
    }

    static SweepRow of(List<String> point, Answer result, SweepColumns columns) {
        Optional<Evaluation> failed = result.evaluation()
                .filter(found ->
                        found.status() != Status.FINITE && result.objective().isEmpty());
        return new SweepRow(
                point,
                Words.keyword(failed.map(Evaluation::status).orElse(Status.FINITE)),
                columns.cells(result),
                Integer.toString(result.problem().model().stateCount()),
                result.evaluatorId().replaceAll("[,\"\\s]", "_"),
                failed.map(AnswerView::whyNotFinite).map(Flags::spell).orElse(""));
    }

    static SweepRow failed(List<String> point, Failure failure, SweepColumns columns) {
        return new SweepRow(
                point,
                Words.keyword(failure.exit()),
                Collections.nCopies(columns.names().size(), ""),
                "",
                "",
                Words.printable(failure.message().replaceAll("\\s+", " ")));
    }

    /** The cells of a line, as a sweep or a spreadsheet wrote it, without the empty ones at its end. */
    static List<String> cells(String line, char delimiter) {
        Pattern field = Pattern.compile("\\G(?: *+\"((?:[^\"]++|\"\")*+)\" *+|([^,]*+)),".replace(',', delimiter));
        List<String> cells = new ArrayList<>();
        for (Matcher cell = field.matcher(line + delimiter); cell.find(); ) {
            String text = cell.group(1) == null
                    ? cell.group(2).strip()
                    : cell.group(1).replace("\"\"", "\"");
            boolean hasDecimalComma = delimiter != ',' && text.matches("-?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?");
            cells.add(hasDecimalComma ? text.replace(',', '.') : SpreadsheetText.restore(text));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /**
     * Empty for a line with nothing in it.
     *
     * @throws InputException with the cause alone, if a cell is not what its column holds
     */
    static Optional<SweepRow> parse(String line, char delimiter, int constants, SweepColumns columns) {
        List<String> cells = cells(line, delimiter);
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        int end = constants + 1 + columns.names().size();
        require(cells.size() <= end + 3, "reason", cells.get(cells.size() - 1));
        cells.addAll(Collections.nCopies(end + 3 - cells.size(), ""));
        SweepRow row = new SweepRow(
                List.copyOf(cells.subList(0, constants)),
                cells.get(constants),
                // A spreadsheet writes TRUE and 1E-05.
                cells.subList(constants + 1, end).stream()
                        .map(cell -> cell.toLowerCase(Locale.ROOT))
                        .toList(),
                cells.get(end),
                cells.get(end + 1),
                cells.get(end + 2));
        Stream<Enum<?>> statuses =
                Stream.concat(Stream.of(Status.values()), Stream.of(Exit.BAD_INPUT, Exit.LIMIT, Exit.INTERNAL_ERROR));
        require(statuses.map(Words::keyword).anyMatch(row.status::equals), "status", row.status);
        for (int i = 0; i < row.figures.size(); i++) {
            String name = columns.names().get(i);
            require(
                    row.figures.get(i).matches(name.equals(SweepColumns.VERDICT) ? "[a-z-]*" : NUMBER),
                    name,
                    row.figures.get(i));
        }
        require(row.states.matches(row.isFinite() ? "[1-9][0-9]*" : "[0-9]*"), "states", row.states);
        return Optional.of(row);
    }

    private static void require(boolean fits, String column, String cell) {
        if (!fits) {
            throw new InputException(Words.quoted(cell) + " cannot stand under " + column);
        }
    }

    String line() {
        List<String> cells = new ArrayList<>();
        point.forEach(value -> cells.add(SpreadsheetText.field(value)));
        cells.add(status);
        cells.addAll(figures);
        Collections.addAll(cells, states, SpreadsheetText.protect(evaluator), SpreadsheetText.field(reason));
        return String.join(",", cells);
    }

    boolean isFinite() {
        return status.equals(Words.keyword(Status.FINITE));
    }

    /** How {@code mdp solve} would have ended. */
    Exit exit() {
        for (Exit exit : Exit.values()) {
            if (status.equals(Words.keyword(exit))) {
                return exit;
            }
        }
        return isFinite() ? Exit.DONE : Exit.NO_FINITE_ANSWER;
    }

    /** The number in the named column; NaN where there is none. */
    double number(SweepColumns columns, String name) {
        int column = columns.names().indexOf(name);
        return (column < 0 || figures.get(column).isEmpty()) ? Double.NaN : Double.parseDouble(figures.get(column));
    }
}
