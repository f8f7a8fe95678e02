package org.mdpmoments.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Estimate;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;

/** The estimates of a simulation. Runs that do not answer the question give no figures. */
public record SimulationResult(Simulation simulation, boolean givenReached, Optional<String> objectiveName)
        implements Section {
    private static final List<Double> QUANTILES = List.of(0.01, 0.05, 0.5, 0.95, 0.99);
    private static final double WORST_SHARE = 0.05;
    private static final int JSON_BARS = 50;
    private static final int SHAPE_DIGITS = 3;

    public Exit exit() {
        if (simulation.objective().isPresent()) {
            return Exit.DONE;
        }
        return switch (simulation.outcome()) {
            case COMPLETE, FEWER_RUNS -> Exit.DONE;
            case MISSES_TARGET -> Exit.NO_FINITE_ANSWER;
            case CUT_OFF, TOO_FEW_RETURNS -> Exit.LIMIT;
        };
    }

    @Override
    public void write(JsonWriter json) {
        json.object("simulation", () -> {
            json.field("outcome", Words.keyword(simulation.outcome()));
            json.field("seed", simulation.seed());
            json.field("runs", simulation.runs());
            json.field("finishedRuns", simulation.finishedRuns());
            json.field("stuckRuns", simulation.stuckRuns());
            json.field("cutOffRuns", simulation.cutOffRuns());
            json.field("steps", simulation.steps());
            json.field("discountBias", simulation.discountBias());
            simulation.reachProbability().ifPresent(share -> json.object("reachProbability", () -> write(share, json)));
            simulation.objective().ifPresent(value -> json.object("objective", () -> write(value, json)));
            simulation.sample().ifPresent(sample -> write(sample, json));
            json.objects("untaken", simulation.rareTransitions(), rare -> {
                json.field("state", rare.state());
                json.field("action", rare.action());
                json.field("next", rare.next());
                json.field("probability", rare.probability());
                json.field("size", rare.size());
                json.field("meanShift", rare.meanShift());
            });
        });
    }

    private static void write(Sample sample, JsonWriter json) {
        List<Integer> orders = IntStream.rangeClosed(1, sample.order()).boxed().toList();
        json.objects("raw", orders, k -> write(sample.raw(k), json));
        json.objects("central", orders, k -> write(sample.central(k), json));
        json.field("min", sample.min());
        json.field("max", sample.max());
        json.objects("quantiles", QUANTILES, share -> {
            json.field("share", share);
            write(sample.quantile(share), json);
        });
        json.object("cvar", () -> {
            json.field("share", WORST_SHARE);
            write(sample.cvar(WORST_SHARE), json);
        });
        json.objects("histogram", TextHistogram.bars(sample, JSON_BARS, 0), bin -> {
            json.field("low", bin.low());
            json.field("high", bin.high());
            json.field("count", bin.count());
        });
    }

    public static void write(Estimate estimate, JsonWriter json) {
        json.field("value", estimate.value());
        json.field("standardError", estimate.standardError());
    }

    public static void write(Interval interval, JsonWriter json) {
        json.field("value", interval.value());
        json.field("lower", interval.lower());
        json.field("upper", interval.upper());
    }

    @Override
    public void describe(Document document) {
        Table table = new Table();
        simulation
                .objective()
                .ifPresent(value -> table.row(objectiveName.orElseThrow() + ", simulated", Figure.interval(value)));
        if (simulation.sample().isPresent()) {
            describe(simulation.sample().get(), table, document);
        } else if (simulation.objective().isPresent()) {
            document.table(table);
            document.remark("Estimated from " + effort() + "; the range is a 95% interval.");
        } else {
            document.conclusion("No estimate (" + Words.keyword(simulation.outcome()) + ") from " + effort() + "."
                    + (simulation.cutOffRuns() > 0 ? " --step-limit allows longer runs." : ""));
        }
    }

    private void describe(Sample sample, Table table, Document document) {
        List<String> names = Summary.names(sample.order());
        List<String> estimates = estimates(sample);
        for (int i = 0; i < names.size(); i++) {
            table.row(names.get(i), estimates.get(i));
        }
        if (givenReached) {
            simulation
                    .reachProbability()
                    .ifPresent(share -> table.row(Quantities.REACH_PROBABILITY, Figure.interval(share)));
        }
        table.row("");
        for (double share : QUANTILES) {
            table.row(Quantities.quantile(Rational.ofDecimal(share)), Figure.interval(sample.quantile(share)));
        }
        table.row(Quantities.meanOfWorst(Rational.ofDecimal(WORST_SHARE)), Figure.interval(sample.cvar(WORST_SHARE)));
        document.table(table);
        TextHistogram.describe(sample, document);
        document.remark("Estimates from " + effort() + ".");
        document.line("After +- comes one standard error; a range in brackets is a 95% interval.");
    }

    public String effort() {
        return NumberText.count(simulation.runs(), "run") + " (" + NumberText.count(simulation.steps(), "step")
                + ") with --seed " + simulation.seed();
    }

    /** One for each of {@link Summary#names}. */
    public static List<String> estimates(Sample sample) {
        List<String> cells = new ArrayList<>(List.of(text(sample.mean())));
        if (sample.order() < 2) {
            return cells;
        }
        Estimate variance = sample.variance();
        double deviation = Math.sqrt(variance.value());
        cells.add(NumberText.estimate(deviation, variance.standardError() / (2 * deviation)));
        cells.add(text(variance));
        for (int k = 3; k <= sample.order(); k++) {
            if (k > Quantities.NAMED_ORDERS) {
                cells.add(text(sample.central(k)));
            } else if (deviation > 0) {
                cells.add("about "
                        + NumberText.rounded(sample.central(k).value() / Math.pow(deviation, k), SHAPE_DIGITS));
            } else {
                cells.add(Summary.UNDEFINED);
            }
        }
        return cells;
    }

    private static String text(Estimate estimate) {
        return NumberText.estimate(estimate.value(), estimate.standardError());
    }
}
