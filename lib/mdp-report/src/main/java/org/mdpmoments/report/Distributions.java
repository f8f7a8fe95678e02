package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.mdpmoments.model.Direction;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.Bin;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.solve.Moments;

/** The simulated distributions of some policies, cut into the same bars so that they can be laid over each other. */
final class Distributions {
    private static final int MOST_BARS = 100;
    private static final double HIDDEN_TAIL = 0.003;
    private static final double TAIL = 0.05;
    private static final double SHARE_ON_CURVE = 0.9;
    private static final int CURVE_POINTS = 120;
    private static final int LEAST_RUNS_IN_TAIL = 10;

    private final boolean cost;
    private final double from;
    private final double to;

    /** The first sample sets the range, and the others widen it by no more than its own width. */
    Distributions(Collection<Sample> samples, Direction direction) {
        cost = direction == Direction.MIN;
        Sample first = samples.iterator().next();
        double low = first.quantile(HIDDEN_TAIL).value();
        double high = first.quantile(1 - HIDDEN_TAIL).value();
        if (first.bins().size() <= MOST_BARS / 2) {
            low = first.min();
            high = first.max();
        }
        double width = high > low ? high - low : Double.POSITIVE_INFINITY;
        double least = low;
        double most = high;
        for (Sample sample : samples) {
            least = Math.min(
                    least, Math.max(low - width, sample.quantile(HIDDEN_TAIL).value()));
            most = Math.max(
                    most,
                    Math.min(high + width, sample.quantile(1 - HIDDEN_TAIL).value()));
        }
        from = least;
        to = most;
    }

    static boolean canShow(Sample sample) {
        return Double.isFinite(4 * (sample.max() - sample.min()));
    }

    static Html section(boolean cost, boolean computed) {
        return Html.section(
                "distribution",
                "Distribution of the return",
                Html.of("""
                        <div id="distribution-legend" class="legend"></div>
                        <div class="pair"><figure id="histogram"></figure><figure id="tail"></figure></div>
                        <div id="quantiles" class="scroll"></div>
                        <p id="distribution-note" class="remark"></p>
                        """),
                Html.remark((computed
                                ? "These figures are computed, not simulated."
                                : "The mean is computed; all else here is simulated, with 95% intervals.")
                        + " The hatched tail holds"
                        + " the worst 5% of runs, which are the " + (cost ? "highest" : "lowest")
                        + "; their mean is also known as CVaR."));
    }

    Map<String, Object> describe(Sample sample, Moments moments) {
        List<Bin> bars = sample.histogram(MOST_BARS, from, to);
        double size = (double) sample.size();
        return JsonWriter.tree(
                "runs", sample.size(),
                "range", List.of(from, to),
                "mean", moments.mean().value(),
                "bars",
                        bars.stream()
                                .map(bar -> List.of(bar.low(), bar.high(), bar.count() / size))
                                .toList(),
                "hidden", (size - bars.stream().mapToLong(Bin::count).sum()) / size,
                "median", figure(sample.quantile(0.5)),
                "best5", figure(sample.quantile(cost ? TAIL : 1 - TAIL)),
                "worst5", figure(sample.quantile(cost ? 1 - TAIL : TAIL)),
                "worst1", figure(sample.quantile(cost ? 0.99 : 0.01)),
                "cvar", figure(sample.cvar(TAIL)),
                "steps",
                        sample.bins().size() <= CURVE_POINTS
                                && sample.bins().stream().allMatch(bin -> bin.low() == bin.high()),
                "tail", tail(sample, cost));
    }

    private static List<Double> figure(Interval interval) {
        return List.of(interval.value(), interval.lower(), interval.upper());
    }

    /** Pairs of a value and the share of runs that were at least that bad. The best runs are left out. */
    static List<List<Double>> tail(Sample sample, boolean cost) {
        List<Bin> bins = sample.bins();
        List<List<Double>> curve = new ArrayList<>();
        double ratio = Math.pow((double) LEAST_RUNS_IN_TAIL / sample.size(), 1.0 / CURVE_POINTS);
        double next = 1;
        long left = sample.size();
        for (int i = 0; i < bins.size() && (i == 0 || left >= LEAST_RUNS_IN_TAIL); i++) {
            Bin bin = bins.get(cost ? i : bins.size() - 1 - i);
            double share = (double) left / sample.size();
            left -= bin.count();
            // A value that carries a step of its own is kept too, or the curve would drop too early.
            boolean telling = bins.size() <= CURVE_POINTS || share <= next || left < ratio * share * sample.size();
            if (telling && left < SHARE_ON_CURVE * sample.size()) {
                curve.add(List.of(cost ? bin.low() : bin.high(), share));
                next = share * (share > 0.5 ? Math.max(ratio, 0.98) : ratio);
            }
        }
        return curve;
    }
}
