package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.PolicyWords;
import org.mdpmoments.solve.Moments;

/** The states that contribute most of the variance, which is at most {@code largest} for each of the subjects. */
record SourcesSection(List<Subject> subjects, double largest) {
    private static final int MOST_STATES = 10;
    private static final double LEAST_SHARE = 1e-9;

    static void draw(Page page, PolicyWords policy, List<Subject> subjects) {
        Problem problem = policy.problem();
        List<Subject> known = subjects.stream()
                .filter(subject -> subject.sources().isPresent())
                .toList();
        if (known.isEmpty()
                && (!problem.extensions().isEmpty() || policy.rules().isPresent())) {
            return;
        }
        page.heading("sources", "Where the variance comes from");
        if (known.isEmpty()) {
            page.paragraph(whyNot(problem, subjects.get(0).moments()));
            return;
        }
        double largest = known.stream().mapToDouble(SourcesSection::total).max().orElseThrow();
        page.table(new SourcesSection(known, largest).table(problem, subjects.size() > 1));
        page.remark("A state's part is its expected visits times the mean square of the surprise on leaving it. The"
                + " parts are estimates, checked to add up to the variance.");
    }

    private static String whyNot(Problem problem, Moments moments) {
        if (moments.order() < 2) {
            return "The variance was not computed; it needs --order 2 or more.";
        }
        if (moments.variance().certainSign() == 0) {
            return "The return has no variance" + (moments.variance().isExact() ? "." : " that the bounds show.");
        }
        return problem.givenReached()
                ? "The variance is not split by state for a return that is given that the target is reached."
                : "The variance could not be split by state accurately for this model.";
    }

    private static double total(Subject subject) {
        return subject.moments().variance().value();
    }

    private double greatest(ToDoubleFunction<VarianceSources> part) {
        double greatest = 0;
        for (Subject subject : subjects) {
            greatest = Math.max(greatest, part.applyAsDouble(subject.sources().orElseThrow()));
        }
        return greatest;
    }

    private Table table(Problem problem, boolean compared) {
        IntToDoubleFunction weight = state -> greatest(sources -> sources.variance(state));
        int[] contributing = IntStream.range(0, problem.model().stateCount())
                .filter(state -> weight.applyAsDouble(state) > LEAST_SHARE * largest)
                .toArray();
        int[] top = Largest.of(Arrays.stream(contributing), weight, MOST_STATES);
        List<String> headings = new ArrayList<>(List.of("state"));
        subjects.forEach(subject -> headings.add(compared ? subject.label() : "variance that arises there"));
        Table table = new Table(headings);
        for (int state : top) {
            table.row(row(problem.model().stateName(state), sources -> sources.variance(state)));
        }
        if (contributing.length > top.length) {
            table.row(row(
                    "(" + NumberText.count(contributing.length - top.length, "other state") + ")",
                    sources -> sum(sources, contributing) - sum(sources, top)));
        }
        if (greatest(VarianceSources::varianceOfStart) > LEAST_SHARE * largest) {
            table.row(row("(drawing the start)", VarianceSources::varianceOfStart));
        }
        return table;
    }

    private static double sum(VarianceSources sources, int[] states) {
        return Arrays.stream(states).mapToDouble(sources::variance).sum();
    }

    private List<Object> row(String name, ToDoubleFunction<VarianceSources> part) {
        List<Object> row = new ArrayList<>(List.of(name));
        for (Subject subject : subjects) {
            double variance = part.applyAsDouble(subject.sources().orElseThrow());
            double shown = variance > LEAST_SHARE * largest ? variance : 0;
            row.add(Table.Cell.bar(
                    NumberText.rounded(shown, 3) + " (" + Figure.percent(shown / total(subject)) + ")",
                    shown / largest));
        }
        return row;
    }
}
