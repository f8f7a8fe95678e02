package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Moment;

/** The distributions of some policies: all of them computed if each is cheap, and otherwise simulated. */
final class Distributions {
    static final Rational USUAL_SHARE = Rational.of(1, 20);

    private static final String FRAME = """
            <div id="distribution-legend" class="legend"></div>
            <div class="pair"><figure id="histogram"></figure><figure id="tail"></figure></div>
            <div id="quantiles" class="scroll"></div>
            <p id="distribution-note" class="remark"></p>
            """;

    /** For the scripts, by the same keys as the subjects; without those that cannot be shown. */
    final Map<Integer, Map<String, Object>> described = new LinkedHashMap<>();

    /** Of the first law that was computed. */
    final List<String> notes = new ArrayList<>();

    private final Page page;
    private final Problem problem;
    private final boolean cost;
    private final Rational share;
    private final Map<Integer, Subject> subjects;
    private final Map<Integer, Sample> samples = new LinkedHashMap<>();
    private boolean computed = true;

    /** The subject 0 leads; the share is that of the worst runs, which are marked. */
    Distributions(
            Page page,
            Problem problem,
            Rational share,
            Map<Integer, Subject> subjects,
            Function<Policy, ReturnLaw> laws) {
        this.page = page;
        this.problem = problem;
        this.share = share.isOne() ? USUAL_SHARE : share;
        this.subjects = subjects;
        cost = problem.direction() == Direction.MIN;
        subjects.forEach((key, subject) -> subject.simulation()
                .flatMap(Simulation::sample)
                .filter(sample -> Double.isFinite(4 * (sample.max() - sample.min())))
                .ifPresent(sample -> samples.put(key, sample)));
        try {
            compute(laws);
        } catch (InputException | LimitException e) {
            page.note("the distribution is simulated, not computed: " + e.getMessage());
            computed = false;
            described.clear();
            simulate();
        }
    }

    private void compute(Function<Policy, ReturnLaw> laws) {
        Map<Integer, ComputedLaws.Drawn> drawn = new LinkedHashMap<>();
        subjects.forEach((key, subject) -> drawn.put(key, ComputedLaws.Drawn.of(laws.apply(subject.policy()))));
        ComputedLaws common = new ComputedLaws(drawn.values(), cost);
        drawn.forEach((key, one) -> {
            ReturnLaw law = one.law();
            put(key, common.describe(one), level -> figure(law.quantile(level)), figure(law.meanOfWorst(share)));
        });
        notes.addAll(drawn.values().iterator().next().law().notes());
    }

    private void simulate() {
        if (samples.containsKey(0)) {
            SimulatedLaws common = new SimulatedLaws(samples.values());
            samples.forEach((key, sample) -> put(
                    key,
                    common.describe(sample),
                    level -> figure(sample.quantile(level.doubleValue())),
                    figure(sample.cvar(share.doubleValue()))));
        }
    }

    /** A figure is its value, to place it, and its text. */
    private static List<Object> figure(Moment number) {
        return List.of(number.value(), Figure.text(number, Figure.USUAL_DIGITS));
    }

    private static List<Object> figure(Interval number) {
        return List.of(number.value(), Figure.interval(number));
    }

    private Rational fromWorst(Rational part) {
        return cost ? Rational.ONE.subtract(part) : part;
    }

    private void put(
            int key, Map<String, Object> data, Function<Rational, List<Object>> quantile, List<Object> meanOfWorst) {
        Map<Rational, List<Object>> quantiles = new TreeMap<>();
        Function<Rational, Object> place =
                level -> quantiles.computeIfAbsent(level, quantile).get(0);
        data.putAll(JsonWriter.tree(
                "mean",
                        Objects.requireNonNull(subjects.get(key))
                                .moments()
                                .mean()
                                .value(),
                "low", place.apply(USUAL_SHARE),
                "median", place.apply(Rational.of(1, 2)),
                "high", place.apply(Rational.ONE.subtract(USUAL_SHARE)),
                "edge", place.apply(fromWorst(share))));
        quantiles.computeIfAbsent(fromWorst(Rational.of(1, 100)), quantile);
        List<List<Object>> rows = new ArrayList<>();
        quantiles.forEach((level, figure) -> rows.add(List.of(Quantities.quantile(level), figure.get(1))));
        rows.add(List.of(Quantities.meanOfWorst(share), meanOfWorst.get(1)));
        data.put("figures", rows);
        Sample sample = samples.get(key);
        if (sample != null) {
            data.put("runs", sample.size());
            data.put(computed ? "simulated" : "tail", SimulatedLaws.tail(sample, cost));
        }
        described.put(key, data);
    }

    /** Draws the subject 0, and if so asked 1 with it. */
    void draw(boolean withRival) {
        List<Map<String, Object>> shown = new ArrayList<>();
        for (int key = 0; key <= (withRival ? 1 : 0) && described.containsKey(key); key++) {
            shown.add(JsonWriter.tree(
                    "label", Objects.requireNonNull(subjects.get(key)).label(),
                    "distribution", described.get(key)));
        }
        if (shown.isEmpty()) {
            return;
        }
        page.heading("distribution", "Distribution of the return");
        page.plot(
                FRAME,
                "distribution.js",
                JsonWriter.tree(
                        "distributions",
                        shown,
                        "worst",
                        "worst " + Quantities.percent(share),
                        "noun",
                        Quantities.noun(problem),
                        "cost",
                        cost));
        page.remark((computed
                        ? "These figures are computed, not simulated."
                        : "The mean is computed; all else here is simulated, with 95% intervals.")
                + " The hatched tail holds the worst " + Quantities.percent(share) + " of runs, which are the "
                + (cost ? "highest" : "lowest") + "; their mean is also known as CVaR.");
    }
}
