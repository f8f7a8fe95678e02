package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.Bin;
import org.mdpmoments.sim.Sample;

/** The simulated distributions of some policies, cut into the same bars so that they can be laid over each other. */
final class SimulatedLaws {
    private static final int MOST_BARS = 100;
    private static final double HIDDEN_TAIL = 0.003;
    private static final double SHARE_ON_CURVE = 0.9;
    private static final int CURVE_POINTS = 120;
    private static final int LEAST_RUNS_IN_TAIL = 10;

    private final double from;
    private final double to;

    /** The first sample sets the range, and the others widen it by no more than its own width. */
    SimulatedLaws(Collection<Sample> samples) {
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

    Map<String, Object> describe(Sample sample) {
        List<Bin> bars = sample.histogram(MOST_BARS, from, to);
        double size = (double) sample.size();
        boolean steps =
                sample.bins().size() <= CURVE_POINTS && sample.bins().stream().allMatch(bin -> bin.low() == bin.high());
        List<List<Double>> shares = bars.stream()
                .map(bar -> List.of(bar.low(), bar.high(), bar.count() / size))
                .toList();
        return JsonWriter.tree("bars", shares, "steps", steps);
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
