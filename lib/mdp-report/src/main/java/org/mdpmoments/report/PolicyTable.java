package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.PolicyWords;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;

/** The searchable table: every state where they fit in the page, and otherwise those that matter most. */
final class PolicyTable {
    private static final int MOST_ROWS = 10_000;
    private static final int MOST_BYTES = 1_200_000;

    private final Problem problem;
    private final Model model;
    private final List<PolicyWords> policies;
    private final Optional<VarianceSources> sources;
    private final @Nullable Solution solution;
    private final List<Column> columns = new ArrayList<>();

    private record Column(String heading, boolean numeric, IntFunction<String> cell) {}

    /** The policies are by their labels. The first is the answer's, and the moments and the sources are its. */
    PolicyTable(
            Answer answer,
            Map<String, PolicyWords> named,
            Optional<Evaluation> byState,
            Optional<VarianceSources> sources) {
        problem = answer.problem();
        model = problem.model();
        policies = List.copyOf(named.values());
        this.sources = sources;
        Solution solved = !model.isChain() && answer.evaluation().orElse(null) instanceof Solution found ? found : null;
        solution = solved;
        List<String> labels = List.copyOf(named.keySet());
        columns.add(new Column("state", false, model::stateName));
        if (!model.isChain()) {
            columns.add(
                    new Column(labels.size() > 1 ? labels.get(0) : "action", false, policies.get(0)::actionByMemory));
        }
        if (solved != null) {
            columns.add(new Column("decided by", false, state -> PolicyWords.decidedBy(solved, state)));
        }
        if (labels.size() > 1) {
            columns.add(new Column(
                    labels.get(1),
                    false,
                    state -> differs(state) ? policies.get(1).actionByMemory(state) : "(same)"));
        }
        byState.ifPresent(evaluation -> {
            addMoment("mean", evaluation, moments -> Figure.text(moments.mean(), Figure.USUAL_DIGITS));
            if (evaluation.order() >= 2) {
                addMoment("standard deviation", evaluation, Figure::deviation);
            }
        });
        sources.ifPresent(known -> columns.add(new Column(
                problem.isDiscounted() ? "discounted visits" : "visits a run",
                true,
                state -> known.visits(state) > 0 && known.visits(state) < 1e-5
                        ? "under 0.00001"
                        : NumberText.rounded(known.visits(state), 3))));
    }

    private void addMoment(String name, Evaluation evaluation, Function<Moments, String> text) {
        columns.add(new Column(name + " from here", true, state -> {
            try {
                return evaluation.moments(state).map(text).orElse("");
            } catch (LimitException e) {
                // A cell stays empty where the evaluator could not reach the precision.
                return "";
            }
        }));
    }

    private boolean differs(int state) {
        return policies.size() > 1
                && !policies.get(0).choices(state).equals(policies.get(1).choices(state));
    }

    /** Changed choices, then those that a higher moment decided, then other real choices; by visits within each. */
    private double importance(int state) {
        double visits = sources.map(known -> known.visits(state)).orElse(0.0);
        int rank = 0;
        if (model.choiceCount(state) > 1) {
            boolean higher =
                    visits > 0 && solution != null && solution.decidedAt(state).orElse(0) > 1;
            rank = differs(state) ? 3 : higher ? 2 : 1;
        }
        return Math.scalb(Math.min(1e12, visits) + 1e-30, 200 * rank);
    }

    private List<List<String>> rows(int[] states) {
        return JsonWriter.firstThatFit(
                MOST_BYTES,
                Arrays.stream(states)
                        .mapToObj(state -> columns.stream()
                                .map(column -> column.cell.apply(state))
                                .toList()));
    }

    void draw(Page page) {
        int[] states = IntStream.range(0, model.stateCount())
                .filter(state -> !problem.isTarget(state) || problem.primary().outlastsTargets())
                .filter(state -> model.choiceCount(state) > 0)
                .toArray();
        List<List<String>> rows = states.length > MOST_ROWS ? List.of() : rows(states);
        page.heading("policy", model.isChain() ? "The states" : "The policy");
        if (rows.size() < states.length) {
            rows = rows(Largest.of(Arrays.stream(states), this::importance, MOST_ROWS));
            page.paragraph("This page holds " + NumberText.grouped(rows.size()) + " of the "
                    + NumberText.grouped(states.length) + " states."
                    + (model.isChain() ? "" : " Those with a choice come first; --policy-out writes the whole policy.")
                    + (sources.isPresent() ? " The most visited are on top." : ""));
        }
        Map<String, Object> table = JsonWriter.tree(
                "headings", columns.stream().map(Column::heading).toList(),
                "numeric", columns.stream().map(Column::numeric).toList(),
                "rows", rows);
        page.plot("<div id=\"policy-table\"></div>\n", "dom.js", Map.of("table", table));
        if (solution != null) {
            page.remark("Each order chooses only among the actions that tie on all lower ones. The visits are estimates"
                    + (policies.size() > 1 ? ", and all figures are those of the first policy." : "."));
        }
    }
}
