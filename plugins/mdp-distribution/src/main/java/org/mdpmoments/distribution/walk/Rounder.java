package org.mdpmoments.distribution.walk;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/**
 * Puts what steps pay on a lattice, so that it is never more than the truth, or never less: values are rounded one way,
 * and chances that are not fractions are pushed the same way. The law of any sum is then bounded on that side.
 *
 * @param weight multiplies every pay
 * @param decay multiplies it too
 * @param doubt the share, below 1/2, by which the decay may be off; at 0 the decay is exactly 1
 */
public record Rounder(Lattice lattice, boolean up, Rational weight, double decay, double doubt) {
    /** Far above the errors of the arithmetic, and of the library's erfc and incomplete gamma, which are near 1e-13. */
    private static final double MARGIN = 1e-9;

    /** Rounds what steps pay as it is. */
    public Rounder(Lattice lattice, boolean up) {
        this(lattice, up, Rational.ONE, 1, 0);
    }

    /** The same lattice and side, for pays that count for more or less. */
    public Rounder scaled(Rational newWeight, double newDecay, double newDoubt) {
        return new Rounder(lattice, up, newWeight, newDecay, newDoubt);
    }

    /** By what share a value or its reciprocal may be off. */
    private double leeway() {
        return doubt / (1 - doubt) + MARGIN;
    }

    public LatticePayment of(StepReward step) {
        LatticePayment pay = new LatticePayment(0, List.of());
        Rational constant = Rational.ZERO;
        for (Term term : Term.of(step)) {
            if (term.law() instanceof Distribution.Constant fixed) {
                constant = constant.add(fixed.value().multiply(term.factor()));
            } else if (term.factor().signum() > 0) {
                pay = pay.plus(of(term.law(), term.factor()));
            } else {
                Rounder opposite = new Rounder(lattice, !up, weight, decay, doubt);
                pay = pay.plus(opposite.of(term.law(), term.factor().negate()).negated());
            }
        }
        return new LatticePayment(pay.shift() + position(constant), pay.parts());
    }

    private long position(Rational value) {
        Rational weighted = value.multiply(weight);
        if (doubt == 0) {
            return up ? lattice.ceil(weighted) : lattice.floor(weighted);
        }
        double position = weighted.divide(lattice.unit()).doubleValue() * decay;
        double slack = leeway() * Math.abs(position);
        double whole = up ? Math.ceil(position + slack) : Math.floor(position - slack);
        return (long) Math.max(-Lattice.FAR, Math.min(Lattice.FAR, whole));
    }

    private LatticePayment of(Distribution law, Rational factor) {
        if (law instanceof Distribution.Bernoulli coin) {
            List<Rational> chances = List.of(Rational.ONE.subtract(coin.probability()), coin.probability());
            double[] rounded =
                    chances.stream().mapToDouble(Rational::doubleValue).toArray();
            return LatticePayment.of(
                    new LatticePayment.Table(new long[] {0, position(factor)}, rounded, chances::get, 0));
        }
        if (law instanceof Distribution.Poisson poisson) {
            return poisson(poisson.mean().doubleValue(), factor);
        }
        double cell = lattice.unit().divide(factor.multiply(weight)).doubleValue() / decay;
        if (law instanceof Distribution.Exponential exponential) {
            double exponent = exponential.rate().doubleValue() * cell * (up ? 1 - leeway() : 1 + leeway());
            double stay = up ? Math.max(1e-100, Math.nextUp(Math.exp(-exponent))) : Math.nextDown(Math.exp(-exponent));
            requireCells(1 / exponent);
            return new LatticePayment(
                    up ? 1 : 0, stay < 1e-100 ? List.of() : List.of(new LatticePayment.Geometric(1, stay)));
        }
        StepSpan span = StepSpan.of(law);
        if (law instanceof Distribution.Normal normal) {
            double mean = normal.mean().doubleValue();
            double scale = Math.sqrt(2) * normal.deviation().doubleValue();
            return cells(span, cell, x -> Erfc.value((mean - x) / scale) / 2, x -> Erfc.value((x - mean) / scale) / 2);
        }
        if (law instanceof Distribution.Gamma gamma) {
            double shape = gamma.shape().doubleValue();
            double rate = gamma.rate().doubleValue();
            return cells(
                    span,
                    cell,
                    x -> RegularizedGamma.P.value(shape, Math.max(0, x) * rate),
                    x -> RegularizedGamma.Q.value(shape, Math.max(0, x) * rate));
        }
        double width = span.greatest() - span.least(); // Only the uniform law is left.
        return cells(span, cell, x -> (x - span.least()) / width, x -> (span.greatest() - x) / width);
    }

    private LatticePayment poisson(double mean, Rational factor) {
        requireCells(62 * Math.sqrt(mean));
        PoissonWeights weights = new PoissonWeights(mean);
        long[] jump = new long[(int) (weights.last() - weights.first() + 1)];
        CumulativeTable table = new CumulativeTable(jump.length, up, 2 * weights.error());
        double atMost = 0;
        for (int i = 0; i < jump.length; i++) {
            long count = weights.first() + i;
            jump[i] = position(factor.multiply(Rational.of(count)));
            atMost += weights.weight(count);
            table.set(i, atMost, weights.atLeast(count + 1));
        }
        return LatticePayment.of(table.build(jump, i -> weights.weight(weights.first() + i), weights.error()));
    }

    private LatticePayment cells(StepSpan span, double cell, DoubleUnaryOperator atMost, DoubleUnaryOperator above) {
        double low = span.least() / cell;
        double high = span.greatest() / cell;
        requireCells(high - low);
        long first = (long) Math.floor(low - leeway() * Math.abs(low));
        long[] jump = new long[(int) Math.max(1, Math.ceil(high + leeway() * Math.abs(high)) - first)];
        CumulativeTable table = new CumulativeTable(jump.length, up, MARGIN);
        for (int i = 0; i < jump.length; i++) {
            jump[i] = first + i + (up ? 1 : 0);
            double edge = (first + i + 1) * cell;
            double nudged = edge + (up ? -1 : 1) * (leeway() * Math.abs(edge) + MARGIN * span.usual());
            table.set(i, atMost.applyAsDouble(nudged), above.applyAsDouble(nudged));
        }
        return LatticePayment.of(table.build(jump, i -> 0, 0));
    }

    private static void requireCells(double cells) {
        new Workload(0, 64 * cells)
                .require("one random reward, spread over the lattice,", "give a coarser " + OptionName.of("unit"));
    }
}
