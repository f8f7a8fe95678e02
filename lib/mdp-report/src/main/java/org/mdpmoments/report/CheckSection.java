package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Status;

/** The computed moments against simulated intervals, and against other evaluators where there are any. */
final class CheckSection {
    private static final int MOST_ORDERS = 12;
    private static final String INTERVAL = """
            <svg class="interval" viewBox="0 0 160 18" role="img" aria-label="the computed value is {} the interval">\
            <path d="M40 4v10M40 9h80M120 4v10"/><path class="computed" d="M{} 3l6 6-6 6-6-6z"/></svg>""";

    private CheckSection() {}

    static Html of(List<Subject> subjects, List<Evaluation> evaluators) {
        List<Html> parts = new ArrayList<>();
        for (Subject subject : subjects) {
            subject.simulation()
                    .ifPresent(simulation -> parts.add(simulated(subject, simulation, subjects.size() > 1)));
        }
        if (!parts.isEmpty()) {
            parts.add(Html.remark("The simulator shares no arithmetic with the evaluators. The diamond is the computed"
                    + " value, and the bar holds the values that fit the runs. If the moments are right, the chance"
                    + " that any diamond misses its bar is " + PageText.percent(CrossCheck.DEFAULT_LEVEL) + "."));
        }
        if (evaluators.size() > 1) {
            parts.add(sideBySide(evaluators));
        }
        return parts.isEmpty() ? Html.EMPTY : Html.section("check", "Computed against simulated", parts);
    }

    private static Html simulated(Subject subject, Simulation simulation, boolean named) {
        CrossCheck check = CrossCheck.of(subject.moments(), simulation);
        List<List<Object>> rows = check.comparisons().stream()
                .limit(MOST_ORDERS)
                .map(comparison -> List.<Object>of(
                        PageText.momentName(comparison.order()),
                        PageText.of(PageText.moment(subject.moments(), comparison.order())),
                        Html.of(
                                "{}<small>{} to {}</small>",
                                PageText.of(comparison.simulated().value(), 5),
                                PageText.of(comparison.lower(), 5),
                                PageText.of(comparison.upper(), 5)),
                        List.of(picture(comparison), Html.of("<small>{}</small>", verdict(comparison.verdict())))))
                .toList();
        return Html.of(
                "{}<p><strong>{}.</strong> {}.</p>\n{}",
                named ? Html.of("<h3>{}</h3>\n", subject.label()) : Html.EMPTY,
                verdict(check.verdict()),
                PageText.sentence(check.reason()),
                rows.isEmpty() ? Html.EMPTY : Html.table(List.of("Moment", "Computed", "Simulated", "Fit"), rows));
    }

    private static String verdict(CrossCheck.Verdict verdict) {
        return switch (verdict) {
            case AGREE -> "✓ Agree";
            case DISAGREE -> "✗ Disagree";
            case INCONCLUSIVE -> "? Inconclusive";
        };
    }

    private static Html picture(CrossCheck.Comparison comparison) {
        double width = comparison.upper() - comparison.lower();
        double place = (comparison.computed() - comparison.lower()) / width;
        if (!Double.isFinite(place) || !Double.isFinite(width)) {
            return Html.EMPTY;
        }
        String x = String.format(Locale.ROOT, "%.1f", Math.max(7, Math.min(153, 40 + 80 * place)));
        return Html.of(INTERVAL, place >= 0 && place <= 1 ? "inside" : "outside", x);
    }

    private static Html sideBySide(List<Evaluation> evaluations) {
        List<Object> headings = new ArrayList<>(List.of("Evaluator"));
        evaluations.forEach(evaluation -> headings.add(evaluation.evaluatorId()));
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 1; k <= Math.min(MOST_ORDERS, evaluations.get(0).order()); k++) {
            List<Object> row = new ArrayList<>(List.of(PageText.momentName(k)));
            for (Evaluation evaluation : evaluations) {
                row.add(
                        evaluation.status() == Status.FINITE && k <= evaluation.order()
                                ? AnswerSection.guaranteed(PageText.moment(evaluation.start(), k))
                                : "none");
            }
            rows.add(row);
        }
        return Html.of("<h3>The evaluators side by side</h3>\n{}", Html.table(headings, rows));
    }
}
