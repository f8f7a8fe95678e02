package org.mdpmoments.report;

import java.util.List;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.solve.Moments;

/** The computed moments against simulated intervals. */
final class CheckSection {
    static final int MOST_ORDERS = 12;

    private static final int DIGITS = 5;

    private CheckSection() {}

    static void draw(Page page, List<Subject> subjects) {
        if (subjects.stream().allMatch(subject -> subject.simulation().isEmpty())) {
            return;
        }
        page.heading("check", "Computed against simulated");
        for (Subject subject : subjects) {
            subject.simulation().ifPresent(simulation -> {
                CrossCheck check = CrossCheck.of(subject.moments(), simulation);
                page.paragraph((subjects.size() > 1 ? subject.label() + ": " : "") + verdict(check.verdict()) + ". "
                        + Words.sentence(check.reason()));
                if (!check.comparisons().isEmpty()) {
                    page.table(table(subject.moments(), check));
                }
            });
        }
        page.remark("The simulator shares no arithmetic with the evaluators. The diamond is the computed value, and"
                + " the bar holds the values that fit the runs. If the moments are right, the chance that any diamond"
                + " misses its bar is " + Figure.percent(CrossCheck.DEFAULT_LEVEL) + ".");
    }

    private static Table table(Moments moments, CrossCheck check) {
        Table table = new Table("moment", "computed", "simulated", "fit");
        check.comparisons().stream().limit(MOST_ORDERS).forEach(one -> {
            double width = one.upper() - one.lower();
            table.row(
                    Quantities.moment(one.order()),
                    Figure.text(one.order() == 1 ? moments.mean() : moments.central(one.order()), Figure.USUAL_DIGITS),
                    Table.Cell.of(
                            NumberText.rounded(one.simulated().value(), DIGITS),
                            NumberText.rounded(one.lower(), DIGITS) + " to " + NumberText.rounded(one.upper(), DIGITS)),
                    Table.Cell.markedAt(
                            verdict(one.verdict()),
                            Double.isFinite(width) ? (one.computed() - one.lower()) / width : Double.NaN));
        });
        return table;
    }

    private static String verdict(CrossCheck.Verdict verdict) {
        return switch (verdict) {
            case AGREE -> "✓ Agree";
            case DISAGREE -> "✗ Disagree";
            case INCONCLUSIVE -> "? Inconclusive";
        };
    }
}
