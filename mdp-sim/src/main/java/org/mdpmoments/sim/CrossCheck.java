package org.mdpmoments.sim;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * Holds computed moments against a simulation: the mean, and the central moments of all orders that both have. Šidák's
 * correction shares the level between the orders, and holds however their estimates are correlated.
 */
public final class CrossCheck {
    /** The default chance of {@code DISAGREE} for moments that are right. */
    public static final double DEFAULT_LEVEL = 0.001;

    private static final int LEAST_RETURNS = 100;

    /** The answer, for one order or for all. */
    public enum Verdict {
        AGREE,
        DISAGREE,
        INCONCLUSIVE
    }

    /**
     * The test of one order: of the mean for order 1, and otherwise of the central moment.
     *
     * @param lower the least value that fits the runs, at this order's share of the level
     * @param upper the greatest such value
     */
    public record Comparison(
            int order,
            double computed,
            Estimate simulated,
            double lower,
            double upper,
            Verdict verdict,
            String reason) {}

    private final Verdict verdict;
    private final String reason;
    private final double level;
    private final List<Comparison> comparisons;

    private CrossCheck(Verdict verdict, String reason, double level, List<Comparison> comparisons) {
        this.verdict = verdict;
        this.reason = reason;
        this.level = level;
        this.comparisons = List.copyOf(comparisons);
    }

    /** Tests the moments at the {@link #DEFAULT_LEVEL}. */
    public static CrossCheck of(Moments computed, Simulation simulation) {
        return of(computed, simulation, DEFAULT_LEVEL);
    }

    /** The level is the chance of a false alarm over all orders together. */
    public static CrossCheck of(Moments computed, Simulation simulation, double level) {
        Interval.requireLevel(level);
        if (simulation.outcome() == Simulation.Outcome.MISSES_TARGET) {
            String reason = "the computed moments are finite, but a run can get where the target cannot be reached";
            return new CrossCheck(Verdict.DISAGREE, reason, level, List.of());
        }
        Optional<Sample> sample = simulation.sample();
        if (sample.isEmpty()) {
            String reason = simulation.notes().stream().findFirst().orElse("no return was simulated");
            return new CrossCheck(Verdict.INCONCLUSIVE, reason, level, List.of());
        }
        long size = sample.get().size();
        if (size < LEAST_RETURNS) {
            String reason = "only " + size + " runs gave a return, and the test needs " + LEAST_RETURNS;
            return new CrossCheck(Verdict.INCONCLUSIVE, reason, level, List.of());
        }
        int orders = Math.min(computed.order(), sample.get().order());
        MomentComparison test = new MomentComparison(computed, sample.get(), -Math.expm1(Math.log1p(-level) / orders));
        return summary(IntStream.rangeClosed(1, orders).mapToObj(test::compare).toList(), size, level);
    }

    /** For moments given that the target is reached: tests the probability of that too, at the default level in all. */
    public static CrossCheck of(Moments computed, Moment reachProbability, Simulation simulation) {
        double share = DEFAULT_LEVEL / (computed.order() + 1);
        CrossCheck moments = of(computed, simulation, DEFAULT_LEVEL - share);
        long most = simulation.finishedRuns() + simulation.cutOffRuns();
        if (reachProbability.upper()
                        >= Interval.ofShare(simulation.finishedRuns(), simulation.runs(), share)
                                .lower()
                && reachProbability.lower()
                        <= Interval.ofShare(most, simulation.runs(), share).upper()) {
            return new CrossCheck(moments.verdict, moments.reason, DEFAULT_LEVEL, moments.comparisons);
        }
        String reason = String.format(
                Locale.ROOT,
                "the probability of reaching the target is computed as %s, but %,d of %,d runs reached it",
                NumberText.rounded(reachProbability.value(), 7),
                simulation.finishedRuns(),
                simulation.runs());
        return new CrossCheck(Verdict.DISAGREE, reason, DEFAULT_LEVEL, moments.comparisons);
    }

    private static CrossCheck summary(List<Comparison> comparisons, long size, double level) {
        for (Verdict verdict : List.of(Verdict.DISAGREE, Verdict.INCONCLUSIVE)) {
            for (Comparison comparison : comparisons) {
                if (comparison.verdict() == verdict) {
                    boolean partly = verdict == Verdict.INCONCLUSIVE && comparison.order() > 1;
                    String before = partly ? agreement(comparison.order() - 1) + ", but " : "";
                    return new CrossCheck(verdict, before + comparison.reason(), level, comparisons);
                }
            }
        }
        String reason = String.format(Locale.ROOT, "%s with %,d runs", agreement(comparisons.size()), size);
        return new CrossCheck(Verdict.AGREE, reason, level, comparisons);
    }

    private static String agreement(int orders) {
        return orders == 1 ? "the mean agrees" : "the first " + orders + " moments agree";
    }

    /** Disagrees if any order does, and agrees only if all do. */
    public Verdict verdict() {
        return verdict;
    }

    /** One sentence for the user. */
    public String reason() {
        return reason;
    }

    /** The chance of a false alarm over all orders together. */
    public double level() {
        return level;
    }

    @Override
    public String toString() {
        return verdict + ": " + reason;
    }

    /** By order; empty where the simulation gave nothing to test. */
    public List<Comparison> comparisons() {
        return comparisons;
    }
}
