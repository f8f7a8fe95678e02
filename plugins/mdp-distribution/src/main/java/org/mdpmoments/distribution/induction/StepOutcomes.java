package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.DistributionFunction;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * Splits the laws of steps into the outcomes that a policy can tell apart, and numbers what those pay. A law with a
 * density is cut at the points of a lattice. Each bin has its own moments, so a policy sees which bin a step paid while
 * the return stays the true one. A law without an end is truncated.
 */
public final class StepOutcomes {
    /** The most that is left out of a Poisson law, or with bins whose chance is negligible. */
    public static final double LEAST_LEFT_OUT = 1e-185;

    private final List<Rational> amounts = new ArrayList<>();
    private final Map<Rational, Integer> constants = new HashMap<>();
    private final Map<Integer, Supplier<Moments>> binned = new HashMap<>();
    private final Optional<Lattice> bins;
    private final int order;
    private final double tail;
    private double error;

    /** With this chance a step pays the amount of this number. */
    record Outcome(Rational share, int amount) {}

    /**
     * Keeps the moments of bins up to the order.
     *
     * @param tail the chance that may be left out at each end of a density
     */
    public StepOutcomes(Optional<Lattice> bins, int order, double tail) {
        this.bins = bins;
        this.order = order;
        this.tail = tail;
        numberOf(Rational.ZERO);
    }

    static StepOutcomes none() {
        return new StepOutcomes(Optional.empty(), 0, 0);
    }

    /** Of a law times a factor of at least 0. */
    List<Outcome> of(StepReward step, Rational factor) {
        if (!step.reward().rate().isZero() && step.holdingTime().sureValue().isEmpty()) {
            throw new InputException("no policy can be proven best for an amount that grows with a random holding"
                    + " time, such as a deadline on a continuous-time decision process; give a "
                    + OptionName.of("policy") + " that does not watch the amount, and it can be evaluated");
        }
        Distribution law = step.reward().lump();
        if (law.knownMoments() < Integer.MAX_VALUE) {
            throw new InputException("a reward is known only by its moments, so no policy can watch the amount");
        }
        Rational shift =
                step.reward().rate().multiply(step.holdingTime().sureValue().orElse(Rational.ZERO));
        Map<Rational, Rational> atoms = factor.isZero() ? Map.of(Rational.ZERO, Rational.ONE) : law.atoms();
        if (!atoms.isEmpty()) {
            return atoms.entrySet().stream()
                    .map(atom -> new Outcome(
                            atom.getValue(), numberOf(shift.add(atom.getKey()).multiply(factor))))
                    .toList();
        }
        DistributionFunction function = DistributionFunction.of(law);
        Map<Integer, Moment> chances = new LinkedHashMap<>();
        function.counts().ifPresent(weights -> {
            for (long count = weights.first(); count <= weights.last(); count++) {
                if (weights.weight(count) > 1e-190) {
                    Rational amount = shift.add(Rational.of(count)).multiply(factor);
                    chances.put(numberOf(amount), Rounding.bounds(weights.weight(count), weights.error(), 0));
                }
            }
        });
        return summingToOne(function.hasDensity() ? inBins(law, function, shift, factor) : chances);
    }

    private int numberOf(Rational amount) {
        return constants.computeIfAbsent(amount, added -> {
            amounts.add(added);
            return amounts.size() - 1;
        });
    }

    /** The likeliest takes up the rounding, so that the chance of leaving a loop keeps its relative accuracy. */
    private List<Outcome> summingToOne(Map<Integer, Moment> chances) {
        double total = chances.values().stream().mapToDouble(Moment::value).sum();
        Map<Integer, Rational> shares = new LinkedHashMap<>();
        chances.forEach((amount, chance) -> shares.put(amount, Enclosures.exactly(chance.value() / total)));
        Rational missing = shares.values().stream().reduce(Rational.ONE, Rational::subtract);
        int likeliest = Collections.max(
                        chances.entrySet(),
                        Comparator.comparingDouble(entry -> entry.getValue().value()))
                .getKey();
        shares.merge(likeliest, missing, Rational::add);
        List<Outcome> outcomes = new ArrayList<>();
        shares.forEach((amount, share) -> {
            Moment ratio = Objects.requireNonNull(chances.get(amount)).divide(Moment.of(share));
            error = Math.max(error, Math.max(ratio.upper() - 1, 1 - ratio.lower()) + 2 * Rounding.UNIT);
            outcomes.add(new Outcome(share, amount));
        });
        return outcomes;
    }

    /** The chance of each bin of {@code factor * (shift + X)}. */
    private Map<Integer, Moment> inBins(
            Distribution law, DistributionFunction function, Rational shift, Rational factor) {
        Lattice lattice = bins.orElseThrow(() -> new InputException("where rewards have a density, a policy can watch"
                + " the amount only in rounded form; give its table a column 'round_up_to' or 'round_down_to'"));
        Lattice edges = new Lattice(lattice.unit().divide(factor));
        long first = edges.floor(law.least()
                .orElseGet(() -> Enclosures.exactly(function.low(tail)))
                .add(shift));
        long end = edges.ceil(law.greatest()
                .orElseGet(() -> Enclosures.exactly(function.high(tail)))
                .add(shift));
        Budget.usual()
                .require(
                        0,
                        1500.0 * (end - first),
                        "a random reward in bins of " + lattice.unit(),
                        "it takes a policy that rounds more coarsely");
        Map<Integer, Moment> chances = new LinkedHashMap<>();
        double least = law.least().map(Rational::doubleValue).orElse(-Double.MAX_VALUE);
        double greatest = law.greatest().map(Rational::doubleValue).orElse(Double.MAX_VALUE);
        for (long bin = first; bin < end; bin++) {
            double from = Math.max(least, edges.valueOf(bin).subtract(shift).doubleValue());
            double to =
                    Math.min(greatest, edges.valueOf(bin + 1).subtract(shift).doubleValue());
            Moment[] sums = function.moments(from, to, from, 1);
            if (sums[0].value() > Rounding.NEGLIGIBLE) {
                double mean = from + sums[1].value() / sums[0].value();
                Moment centre = Moment.around(mean, 0).add(Moment.of(shift));
                binned.put(amounts.size(), () -> given(function.moments(from, to, mean, order), centre, factor));
                chances.put(amounts.size(), sums[0]);
                amounts.add(lattice.unit().multiply(Rational.of(2 * bin + 1, 2)));
            }
        }
        return chances;
    }

    /** The moments given a bin, from its partial moments about a centre. */
    private static Moments given(Moment[] partial, Moment centre, Rational factor) {
        List<Moment> about = Arrays.stream(partial)
                .skip(1)
                .map(sum -> sum.divide(partial[0]))
                .toList();
        return Enclosures.shifted(Moments.ofRaw(about), centre).scaled(factor);
    }

    /** By number. That of a bin is its middle, which rounds as all of it does. */
    public List<Rational> amounts() {
        return amounts;
    }

    public boolean isBin(int amount) {
        return binned.containsKey(amount);
    }

    /** By number, up to the order that was given. */
    Stream<Pay> pays() {
        List<Moment> none = Collections.nCopies(order - 1, Moment.ZERO);
        return IntStream.range(0, amounts.size())
                .mapToObj(index ->
                        binned.getOrDefault(index, () -> Moments.ofCentral(Moment.of(amounts.get(index)), none)))
                .map(moments -> new Pay(moments.get()));
    }

    /** The lattice at which some law was cut. */
    public Optional<Lattice> bins() {
        return bins.filter(lattice -> !binned.isEmpty());
    }

    /** The relative error of the chances, given that no step falls in what was left out; 0 if they are exact. */
    public double error() {
        return error;
    }
}
