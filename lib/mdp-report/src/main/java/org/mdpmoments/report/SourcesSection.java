package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.text.NumberText;

/** The states that contribute most of the variance. */
final class SourcesSection {
    private static final String TITLE = "Where the variance comes from";
    private static final int MOST_STATES = 10;
    private static final double LEAST_SHARE = 1e-9;
    private static final String BAR = """
            {} <span class="muted">({})</span><svg class="bar series{}" viewBox="0 0 100 6" \
            preserveAspectRatio="none" aria-hidden="true"><rect width="{}" height="6"/></svg>""";

    private final List<Subject> subjects;
    private final double largest;

    private SourcesSection(List<Subject> subjects) {
        this.subjects = subjects;
        largest = subjects.stream().mapToDouble(SourcesSection::total).max().orElseThrow();
    }

    static Html of(Problem problem, List<Subject> subjects) {
        List<Subject> known = subjects.stream()
                .filter(subject -> subject.sources().isPresent())
                .toList();
        if (!known.isEmpty()) {
            return new SourcesSection(known).html(problem.model(), subjects.size() > 1);
        }
        if (!problem.extensions().isEmpty() || subjects.get(0).policy() instanceof RangePolicy) {
            return Html.EMPTY;
        }
        String reason;
        if (subjects.get(0).moments().order() < 2) {
            reason = "The variance was not computed; it needs --order 2 or more.";
        } else if (subjects.get(0).moments().variance().certainSign() == 0) {
            reason = "The return has no variance.";
        } else {
            reason = problem.givenReached()
                    ? "The variance is not split by state for a return that is given that the target is reached."
                    : "The variance could not be split by state accurately for this model.";
        }
        return Html.section("sources", TITLE, Html.paragraph(reason));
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

    private Html html(Model model, boolean compared) {
        int[] contributing = IntStream.range(0, model.stateCount())
                .filter(state -> greatest(sources -> sources.variance(state)) > LEAST_SHARE * largest)
                .toArray();
        int[] top = Largest.of(
                Arrays.stream(contributing), state -> greatest(sources -> sources.variance(state)), MOST_STATES);
        List<List<Object>> rows = new ArrayList<>();
        for (int state : top) {
            rows.add(row(Html.clipped(model.stateName(state)), sources -> sources.variance(state)));
        }
        if (contributing.length > top.length) {
            rows.add(row(
                    Html.of("<em>{}</em>", NumberText.count(contributing.length - top.length, "other state")),
                    sources -> Arrays.stream(contributing)
                                    .mapToDouble(sources::variance)
                                    .sum()
                            - Arrays.stream(top).mapToDouble(sources::variance).sum()));
        }
        if (greatest(VarianceSources::varianceOfStart) > LEAST_SHARE * largest) {
            rows.add(row(Html.of("<em>drawing the start</em>"), VarianceSources::varianceOfStart));
        }
        List<Object> headings = new ArrayList<>(List.of("State"));
        subjects.forEach(subject -> headings.add(compared ? subject.label() : "Variance that arises there"));
        return Html.section(
                "sources",
                TITLE,
                Html.table(headings, rows),
                Html.remark("A state's part is its expected visits times the mean square of the surprise on leaving it."
                        + " The parts are estimates, checked to add up to the variance"
                        + (compared || model.isChain()
                                ? "."
                                : " (" + subjects.get(0).label().toLowerCase(Locale.ROOT) + ").")));
    }

    private List<Object> row(Object name, ToDoubleFunction<VarianceSources> part) {
        List<Object> row = new ArrayList<>(List.of(name));
        for (Subject subject : subjects) {
            double variance = part.applyAsDouble(subject.sources().orElseThrow());
            double shown = variance > LEAST_SHARE * largest ? variance : 0;
            row.add(Html.of(
                    BAR,
                    PageText.of(shown, 3),
                    PageText.percent(shown / total(subject)),
                    row.size() - 1,
                    String.format(Locale.ROOT, "%.2f", 100 * shown / largest)));
        }
        return row;
    }
}
