package org.mdpmoments.app.question;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.app.output.MomentColumns;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.PolicyWords;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/** The action, the objective and the moments of every state: for {@code --all-states} and {@code --output}. */
final class StateRows implements Section {
    private static final String NOT_COVERED = "not-covered";

    private final AnswerView answer;
    private final Answer result;
    private final Model model;
    private final PolicyWords words;
    private final int order; // 0 where there are no moments
    private final boolean hasObjective;
    private final boolean onlyAtStart;
    private final @Nullable Solution solution;

    /** Looks at every state first, so that one which misses the precision cannot leave half an answer printed. */
    StateRows(AnswerView answer) {
        this.answer = answer;
        result = answer.result();
        model = answer.question().model();
        words = new PolicyWords(answer.question().problem(), answer.policy());
        order = result.evaluation().map(Evaluation::order).orElse(0);
        solution = result.evaluation().orElse(null) instanceof Solution solved ? solved : null;
        boolean exact = result.evaluation().stream().allMatch(Evaluation::isExact);
        boolean valued = false;
        for (int state = 0; state < model.stateCount(); state++) {
            valued |= result.objective(state).isPresent();
            if (!exact) {
                moments(state);
            }
        }
        hasObjective = valued;
        onlyAtStart = result.problem().objective().isPresent()
                && IntStream.range(0, model.stateCount())
                        .allMatch(state -> result.problem().isTarget(state)
                                || model.choiceCount(state) == 0
                                || status(state).equals(NOT_COVERED));
    }

    /** An engine gives no numbers by state where the policy is made for the budget of one start. */
    List<String> notes() {
        return onlyAtStart
                ? List.of("this objective is worked out for the start alone; --start gives another state's numbers")
                : List.of();
    }

    private Optional<Moments> moments(int state) {
        return result.evaluation().flatMap(evaluation -> evaluation.moments(state));
    }

    private String status(int state) {
        Optional<Status> status = order > 0
                ? answer.evaluation().status(state)
                : result.objective(state).map(chance -> Status.FINITE);
        return status.map(Words::keyword).orElse(NOT_COVERED);
    }

    private String action(int state) {
        return answer.question().endsRun(state) ? "" : words.action(state);
    }

    @Override
    public void write(JsonWriter json) {
        json.array("states", () -> {
            for (int state = 0; state < model.stateCount(); state++) {
                int current = state;
                json.object(() -> write(json, current));
            }
        });
    }

    private void write(JsonWriter json, int state) {
        json.field("state", model.stateName(state));
        json.field("target", answer.question().problem().isTarget(state));
        json.field("status", status(state));
        List<Policy.Move> moves = answer.question().endsRun(state) ? List.of() : words.firstMoves(state, 0);
        json.field(
                "action",
                moves.size() == 1 ? model.actionName(state, moves.get(0).choice()) : null);
        if (moves.size() > 1) {
            json.objects("actions", moves, move -> {
                json.field("action", model.actionName(state, move.choice()));
                json.field("probability", Moment.of(move.probability()));
            });
        }
        boolean mayHaveRules = !result.problem().extensions().isEmpty() || (solution == null && !model.isChain());
        if (mayHaveRules && words.policy().memoryCount() == 1) {
            json.field("rule", action(state));
        }
        Solution solved = solution;
        if (solved != null) {
            json.array("optimalActions", () -> {
                for (int k = 1; k <= answer.policyOrder(); k++) {
                    json.strings(solved.optimalChoices(state, k).stream()
                            .map(choice -> model.actionName(state, choice))
                            .toList());
                }
            });
            solved.decidedAt(state).ifPresent(decided -> json.field("decidedAt", decided));
        }
        result.objective(state).ifPresent(value -> json.field("objective", value));
        moments(state).ifPresent(json::moments);
    }

    @Override
    public void describe(Document document) {
        if (document.isPage()) {
            return;
        }
        boolean chooses = !model.isChain();
        List<String> header = new ArrayList<>(chooses ? List.of("state", "action") : List.of("state"));
        if (hasObjective) {
            header.add(answer.objectiveName());
        }
        header.addAll(Summary.names(onlyAtStart ? 0 : order));
        if (chooses && solution != null) {
            header.add("decided by");
        }
        Table table = new Table(header);
        for (int state = 0; state < model.stateCount(); state++) {
            List<String> row = new ArrayList<>(List.of(model.stateName(state)));
            if (chooses) {
                row.add(action(state));
            }
            if (hasObjective) {
                row.add(result.objective(state).map(answer::decimal).orElse("-"));
            }
            row.addAll(momentCells(state));
            table.row(row);
        }
        document.table(table);
    }

    private List<String> momentCells(int state) {
        if (answer.question().problem().isTarget(state)) {
            return List.of("target");
        }
        Optional<Moments> moments = moments(state);
        if (moments.isEmpty()) {
            return (order == 0 || onlyAtStart) ? List.of() : List.of(status(state));
        }
        List<String> cells = Summary.decimals(moments.get(), answer.digits());
        if (solution != null && answer.question().offersChoice(state)) {
            cells.add(PolicyWords.decidedBy(solution, state));
        }
        return cells;
    }

    void writeCsv(Writer out) throws IOException {
        List<String> header = new ArrayList<>(List.of("state", "action", "status"));
        if (hasObjective) {
            header.add("objective");
        }
        header.addAll(order == 0 ? List.of() : MomentColumns.names(order));
        out.append(String.join(",", header)).append(solution != null ? ",decided_at\n" : "\n");
        for (int state = 0; state < model.stateCount(); state++) {
            List<String> row = new ArrayList<>(List.of(
                    SpreadsheetText.field(model.stateName(state)),
                    SpreadsheetText.field(action(state)),
                    answer.question().problem().isTarget(state) ? "target" : status(state)));
            if (hasObjective) {
                row.add(MomentColumns.cell(result.objective(state)));
            }
            row.addAll(order == 0 ? List.of() : MomentColumns.cells(moments(state), order));
            if (solution != null) {
                OptionalInt decided = solution.decidedAt(state);
                row.add(decided.isPresent() ? Integer.toString(decided.getAsInt()) : "");
            }
            out.append(String.join(",", row)).append('\n');
        }
    }
}
