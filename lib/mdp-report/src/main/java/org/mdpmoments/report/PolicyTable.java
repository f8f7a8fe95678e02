package org.mdpmoments.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;

/** The rows of the searchable table: every state where they fit in the page, and otherwise those that matter most. */
final class PolicyTable {
    private static final int MOST_ROWS = 10_000;
    private static final int MOST_BYTES = 1_200_000;

    private final Evaluation evaluation;
    private final Model model;
    private final List<Subject> subjects;
    private final Subject first;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final int total;

    private record Column(String heading, boolean numeric, IntFunction<String> cell) {}

    PolicyTable(Evaluation evaluation, List<Subject> subjects) {
        this.evaluation = evaluation;
        this.subjects = subjects;
        Problem problem = evaluation.problem();
        model = problem.model();
        first = subjects.get(0);
        addColumns();
        int[] states = IntStream.range(0, model.stateCount())
                .filter(state -> !problem.isTarget(state) && model.choiceCount(state) > 0)
                .toArray();
        total = states.length;
        if (total > MOST_ROWS || !fill(states)) {
            fill(Largest.of(Arrays.stream(states), this::importance, MOST_ROWS));
        }
    }

    private void addColumns() {
        Direction direction = evaluation.problem().direction();
        columns.add(new Column("State", false, state -> Html.clipped(model.stateName(state))));
        if (!model.isChain()) {
            columns.add(new Column(
                    subjects.size() > 1 ? first.label() : "Action",
                    false,
                    state -> first.action(model, state, direction)));
            if (evaluation instanceof Solution solution) {
                columns.add(new Column("Decided by", false, state -> decidedBy(solution, state)));
            }
        }
        if (subjects.size() > 1) {
            Subject other = subjects.get(1);
            String prefix = evaluation instanceof Solution ? "changed to " : "";
            columns.add(new Column(
                    other.label(),
                    false,
                    state -> differs(state) ? prefix + other.action(model, state, direction) : "same"));
        }
        if (first.byState().isPresent()) {
            columns.add(new Column(
                    "Mean from here",
                    true,
                    state -> from(state)
                            .map(moments -> PageText.of(moments.mean()))
                            .orElse("")));
            if (first.byState().get().order() >= 2) {
                columns.add(new Column(
                        "Standard deviation from here",
                        true,
                        state -> from(state).map(PageText::deviation).orElse("")));
            }
        }
        first.sources()
                .ifPresent(sources -> columns.add(new Column(
                        evaluation.problem().isDiscounted() ? "Discounted visits" : "Visits a run",
                        true,
                        state -> sources.visits(state) > 0 && sources.visits(state) < 1e-5
                                ? "under 0.00001"
                                : PageText.of(sources.visits(state), 3))));
    }

    private Optional<Moments> from(int state) {
        try {
            return first.byState().flatMap(byState -> byState.moments(state));
        } catch (LimitException e) {
            // A cell stays empty where the evaluator could not reach the precision.
            return Optional.empty();
        }
    }

    private boolean differs(int state) {
        return subjects.size() > 1
                && !first.choices(model, state).equals(subjects.get(1).choices(model, state));
    }

    /** Changed choices, then those that a higher moment decided, then other real choices; by visits within each. */
    private double importance(int state) {
        double visits = first.sources().map(sources -> sources.visits(state)).orElse(0.0);
        int rank = 0;
        if (model.choiceCount(state) > 1) {
            boolean higher = visits > 0
                    && evaluation instanceof Solution solution
                    && solution.decidedAt(state).orElse(0) > 1;
            rank = differs(state) ? 3 : higher ? 2 : 1;
        }
        return Math.scalb(Math.min(1e12, visits) + 1e-30, 200 * rank);
    }

    private String decidedBy(Solution solution, int state) {
        int chosen = solution.policy().choice(state);
        if (chosen == StationaryPolicy.NONE) {
            return solution.status(state).isPresent() ? "no finite answer" : "not solved";
        }
        OptionalInt order = solution.decidedAt(state);
        if (order.isEmpty()) {
            return "tied up to order " + solution.policyOrder() + " with "
                    + rivals(solution, state, solution.policyOrder());
        }
        int k = order.getAsInt();
        if (k == 0) {
            return model.choiceCount(state) == 1 ? "no choice" : "the others may miss the target";
        }
        return Quantities.decidedBy(k, rivals(solution, state, k - 1));
    }

    private String rivals(Solution solution, int state, int order) {
        return Html.clipped(solution.optimalChoices(state, order).stream()
                .filter(choice -> choice != solution.policy().choice(state))
                .limit(20)
                .map(choice -> model.actionName(state, choice))
                .collect(Collectors.joining(", ")));
    }

    /** Tells whether all of them fit. */
    private boolean fill(int[] states) {
        rows.clear();
        int bytes = 0;
        for (int i = 0; i < states.length && bytes < MOST_BYTES; i++) {
            int state = states[i];
            List<String> row =
                    columns.stream().map(column -> column.cell.apply(state)).toList();
            bytes += JsonWriter.inScript(row).getBytes(StandardCharsets.UTF_8).length;
            rows.add(row);
        }
        return rows.size() == states.length;
    }

    Html section() {
        return Html.section(
                "policy",
                model.isChain() ? "The states" : "The policy",
                rows.size() == total
                        ? Html.EMPTY
                        : Html.paragraph("This page holds " + NumberText.grouped(rows.size()) + " of the "
                                + NumberText.grouped(total) + " states."
                                + (model.isChain()
                                        ? ""
                                        : " Those with a choice come first; --policy-out writes the whole policy.")
                                + (first.sources().isPresent() ? " The most visited are on top." : "")),
                Html.of("<div id=\"policy-table\"></div>\n"),
                evaluation instanceof Solution && !model.isChain()
                        ? Html.remark(
                                "Each order chooses only among the actions that tie on all lower ones. The figures"
                                        + " are those of the policy with the best mean, and the visits are estimates.")
                        : Html.EMPTY);
    }

    Map<String, Object> data() {
        return JsonWriter.tree(
                "headings", columns.stream().map(Column::heading).toList(),
                "numeric", columns.stream().map(Column::numeric).toList(),
                "rows", rows);
    }
}
