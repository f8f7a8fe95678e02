package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/** Splits the laws of steps into the outcomes that a policy can tell apart, and numbers what those pay. */
final class StepOutcomes {
    private final List<Rational> amounts = new ArrayList<>();
    private final Map<Rational, Integer> constants = new HashMap<>();
    private final Map<Integer, Pay> binned = new HashMap<>();
    private final @Nullable Lattice bins;
    private final int binOrder;
    private double error;

    /** With this chance a step pays the amount of this number. */
    record Outcome(Rational share, int amount) {}

    /** Laws with a density are cut at the lattice, if there is one, and keep moments up to the order. */
    StepOutcomes(@Nullable Lattice bins, int order) {
        this.bins = bins;
        binOrder = order;
        constant(Rational.ONE, Rational.ZERO);
    }

    /** Of a law times a factor above 0. */
    List<Outcome> of(StepReward step, Rational factor) {
        if (!step.reward().rate().isZero() && !(step.holdingTime() instanceof Distribution.Constant)) {
            throw new InputException("no policy can be proven best for an amount that grows with a random holding"
                    + " time, such as a deadline on a continuous-time decision process; give a "
                    + OptionName.of("policy") + " that does not watch the amount, and it can be evaluated");
        }
        Distribution law = step.reward().lump();
        if (law instanceof Distribution.ByMoments) {
            throw new InputException("a reward is known only by its moments, so no policy can watch the amount");
        }
        Rational mean = step.moments(1).get(1);
        Rational shift = mean.subtract(law.moments(1).get(1));
        if (Binning.hasDensity(law)) {
            return summingToOne(inBins(law, shift, factor));
        }
        if (law instanceof Distribution.Poisson poisson && !poisson.mean().isZero()) {
            return summingToOne(counts(poisson.mean().doubleValue(), shift, factor));
        }
        if (law instanceof Distribution.Bernoulli coin && !coin.probability().isInteger()) {
            return List.of(
                    constant(Rational.ONE.subtract(coin.probability()), shift.multiply(factor)),
                    constant(coin.probability(), shift.add(Rational.ONE).multiply(factor)));
        }
        return List.of(constant(Rational.ONE, mean.multiply(factor)));
    }

    /** The likeliest takes up the rounding, so that the chance of leaving a loop keeps its relative accuracy. */
    private static List<Outcome> summingToOne(List<Outcome> outcomes) {
        Outcome likeliest =
                Collections.max(outcomes, Comparator.comparingDouble(outcome -> outcome.share.doubleValue()));
        Rational sum = outcomes.stream().map(Outcome::share).reduce(Rational.ZERO, Rational::add);
        outcomes.set(
                outcomes.indexOf(likeliest),
                new Outcome(likeliest.share.add(Rational.ONE).subtract(sum), likeliest.amount));
        return outcomes;
    }

    private Outcome constant(Rational share, Rational amount) {
        if (constants.putIfAbsent(amount, amounts.size()) == null) {
            amounts.add(amount);
        }
        return new Outcome(share, constants.getOrDefault(amount, 0));
    }

    private List<Outcome> counts(double mean, Rational shift, Rational factor) {
        new Workload(0, 600 * 62 * Math.sqrt(mean)).require("a Poisson reward so large", "write it as a normal one");
        PoissonWeights weights = new PoissonWeights(mean);
        error = Math.max(error, weights.error());
        List<Outcome> outcomes = new ArrayList<>();
        for (long count = weights.first(); count <= weights.last(); count++) {
            if (weights.weight(count) > 1e-190) {
                Rational amount = shift.add(Rational.of(count)).multiply(factor);
                outcomes.add(constant(Binning.exactly(weights.weight(count)), amount));
            }
        }
        return outcomes;
    }

    private List<Outcome> inBins(Distribution law, Rational shift, Rational factor) {
        if (bins == null) {
            throw new InputException("where rewards have a density, a policy can watch the amount only in rounded form;"
                    + " give its table a column 'round_up_to' or 'round_down_to'");
        }
        Binning binning = new Binning(law);
        error = Math.max(error, binning.error(bins.unit().divide(factor).doubleValue()));
        List<Outcome> outcomes = new ArrayList<>();
        for (Binning.Bin bin : binning.bins(shift, factor, bins, binOrder)) {
            binned.put(amounts.size(), bin.pay());
            outcomes.add(new Outcome(bin.chance(), amounts.size()));
            amounts.add(bin.amount());
        }
        return outcomes;
    }

    List<Rational> amounts() {
        return amounts;
    }

    List<Pay> pays(int order) {
        List<Pay> pays = new ArrayList<>();
        for (int index = 0; index < amounts.size(); index++) {
            Pay pay = binned.get(index);
            pays.add(pay == null ? Pay.constant(amounts.get(index), order) : pay);
        }
        return pays;
    }

    /** The lattice at which some law was cut. */
    Optional<Lattice> bins() {
        return binned.isEmpty() ? Optional.empty() : Optional.ofNullable(bins);
    }

    /** The relative error of the chances and moments that are not exact. */
    double error() {
        return error;
    }
}
