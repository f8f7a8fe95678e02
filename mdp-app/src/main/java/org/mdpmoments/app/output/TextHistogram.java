package org.mdpmoments.app.output;

import java.util.List;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.sim.Bin;
import org.mdpmoments.sim.Sample;

/** The simulated returns as bars of text. */
final class TextHistogram {
    private static final int MOST_BARS = 14;
    /** The share at each end that may go into one bar, so that a long tail does not squeeze the rest. */
    private static final double OUTER_SHARE = 0.002;

    private TextHistogram() {}

    /** None where the returns are past the range of doubles. */
    static List<Bin> bars(Sample sample, int most, double outerShare) {
        if (!Double.isFinite(sample.max() - sample.min())) {
            return List.of();
        }
        return outerShare == 0 || sample.bins().size() <= most
                ? sample.histogram(most)
                : sample.histogram(
                        most,
                        sample.quantile(outerShare).value(),
                        sample.quantile(1 - outerShare).value());
    }

    static void describe(Sample sample, Document document) {
        List<Bin> bars = bars(sample, MOST_BARS, OUTER_SHARE);
        if (bars.isEmpty()) {
            return;
        }
        Bin first = bars.get(0);
        long below = sample.bins().stream()
                .filter(bin -> bin.low() + (bin.high() - bin.low()) / 2 < first.low())
                .mapToLong(Bin::count)
                .sum();
        long above = sample.size() - below - bars.stream().mapToLong(Bin::count).sum();
        long tallest = Math.max(1, bars.stream().mapToLong(Bin::count).max().orElseThrow());
        Table table = new Table("return", "runs").alignRight(0).alignRight(1);
        if (below > 0) {
            table.row(row("less", below, tallest, sample));
        }
        boolean whole = sample.bins().stream().allMatch(bin -> isWhole(bin.low()) && isWhole(bin.high()));
        for (Bin bar : bars) {
            table.row(row(label(bar, whole), bar.count(), tallest, sample));
        }
        if (above > 0) {
            table.row(row("more", above, tallest, sample));
        }
        document.table(table);
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    private static String label(Bin bar, boolean wholeReturns) {
        boolean inclusive = wholeReturns && isWhole(bar.low()) && isWhole(bar.high());
        String low = NumberText.rounded(bar.low(), NumberText.DOUBLE_DIGITS);
        if (bar.low() == bar.high() || (inclusive && bar.high() == bar.low() + 1)) {
            return low;
        }
        return low
                + (inclusive ? " to " : " to <")
                + NumberText.rounded(inclusive ? bar.high() - 1 : bar.high(), NumberText.DOUBLE_DIGITS);
    }

    private static List<Object> row(String label, long count, long tallest, Sample sample) {
        long tenths = Math.round(1000.0 * count / sample.size());
        return List.of(
                label,
                count > 0 && tenths == 0 ? "<0.1%" : tenths / 10 + "." + tenths % 10 + "%",
                Table.Cell.bar("", (double) count / tallest));
    }
}
