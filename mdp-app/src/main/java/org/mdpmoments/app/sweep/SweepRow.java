package org.mdpmoments.app.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Failure;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.report.text.Flags;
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

    /** Only the reason, which comes last, can hold a comma. Empty for a line that {@link #line} did not write. */
    static Optional<SweepRow> parse(String line, int constants, SweepColumns columns) {
        int end = constants + 1 + columns.names().size();
        List<String> cells = List.of(line.split(",", end + 3));
        if (cells.size() < end + 3) {
            return Optional.empty();
        }
        String reason = cells.get(end + 2);
        if (reason.length() > 1 && reason.startsWith("\"") && reason.endsWith("\"")) {
            reason = reason.substring(1, reason.length() - 1).replace("\"\"", "\"");
        }
        SweepRow row = new SweepRow(
                cells.subList(0, constants).stream()
                        .map(SpreadsheetText::restore)
                        .toList(),
                cells.get(constants),
                List.copyOf(cells.subList(constants + 1, end)),
                cells.get(end),
                SpreadsheetText.restore(cells.get(end + 1)),
                SpreadsheetText.restore(reason));
        return row.line().equals(line) ? Optional.of(row) : Optional.empty();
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
