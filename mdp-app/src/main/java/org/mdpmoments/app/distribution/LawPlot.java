package org.mdpmoments.app.distribution;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.solve.Moment;

/** The computed law as bars of text: one for each value, or for each range where the values are many. */
record LawPlot(List<Bar> bars) implements Section {
    private static final int MOST_BARS = 24;
    private static final Rational TAIL = Rational.of(1, 500);

    /** The share of runs that the label covers. */
    record Bar(String label, Moment share) {}

    static LawPlot of(ReturnLaw law) {
        Curve curve = law.curve(MOST_BARS, TAIL);
        List<Bar> bars = new ArrayList<>();
        Curve.Point last = curve.points().get(0);
        if (curve.isSteps()) {
            Moment less = law.chance(new Threshold(Threshold.Relation.BELOW, last.x()));
            addOuter(bars, "less", less);
            bars.add(new Bar(text(last), last.atMost().subtract(less)));
        } else {
            addOuter(bars, "up to " + text(last), last.atMost());
        }
        for (Curve.Point point : curve.points().subList(1, curve.points().size())) {
            String label = curve.isSteps() ? text(point) : ">" + text(last) + " to " + text(point);
            bars.add(new Bar(label, last.above().subtract(point.above())));
            last = point;
        }
        addOuter(bars, "more", last.above());
        return new LawPlot(bars);
    }

    private static void addOuter(List<Bar> bars, String label, Moment share) {
        if (share.certainSign() > 0) {
            bars.add(new Bar(label, share));
        }
    }

    private static String text(Curve.Point point) {
        String exact = NumberText.exact(point.x());
        return exact.length() <= NumberText.DOUBLE_DIGITS
                ? exact
                : NumberText.rounded(point.x(), NumberText.DOUBLE_DIGITS);
    }

    @Override
    public void describe(Document document) {
        if (document.isPage()) {
            return;
        }
        double tallest =
                bars.stream().mapToDouble(bar -> bar.share.value()).max().orElseThrow();
        Table table = new Table("return", "runs").alignRight(0).alignRight(1);
        for (Bar bar : bars) {
            double length = bar.share.certainSign() > 0 || Figure.isRange(bar.share) ? bar.share.value() / tallest : 0;
            table.row(bar.label, percent(Figure.chance(bar.share)), Table.Cell.bar("", length));
        }
        document.table(table);
    }

    private static String percent(Moment share) {
        if (share.upper() < 1e-4) {
            return Figure.percent(share.upper());
        }
        Moment percent = share.multiply(Rational.of(100));
        return share.upper() - share.lower() > 1e-4 * share.value()
                ? Figure.range(Moment.within(
                                percent.value(), Math.max(0, percent.lower()), Math.min(100, percent.upper())))
                        + "%"
                : Figure.percent(share.value());
    }
}
