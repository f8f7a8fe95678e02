package org.mdpmoments.distribution.walk;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/**
 * Roughly how far a step's pay can go. An unbounded law passes its ends with a negligible chance.
 *
 * @param usual the size of a pay that is not rare
 */
public record StepSpan(double least, double greatest, double usual, boolean bounded) {
    /**
     * The span of all the laws together, 0 included.
     *
     * @throws InputException if one is known only by its moments
     */
    public static StepSpan of(List<StepReward> laws) {
        StepSpan all = new StepSpan(0, 0, 0, true);
        for (StepReward law : laws) {
            StepSpan lump = of(law.reward().lump());
            double rate = law.reward().rate().doubleValue();
            StepSpan time = rate == 0 ? new StepSpan(0, 0, 0, true) : of(law.holdingTime());
            all = new StepSpan(
                    Math.min(all.least, lump.least + Math.min(rate * time.least, rate * time.greatest)),
                    Math.max(all.greatest, lump.greatest + Math.max(rate * time.least, rate * time.greatest)),
                    Math.max(all.usual, lump.usual + Math.abs(rate) * time.usual),
                    all.bounded && lump.bounded && time.bounded);
        }
        return all;
    }

    static StepSpan of(Distribution law) {
        if (law instanceof Distribution.Constant constant) {
            return between(constant.value().doubleValue(), constant.value().doubleValue());
        } else if (law instanceof Distribution.Bernoulli) {
            return between(0, 1);
        } else if (law instanceof Distribution.Uniform uniform) {
            return between(uniform.low().doubleValue(), uniform.high().doubleValue());
        } else if (law instanceof Distribution.Poisson poisson) {
            double mean = poisson.mean().doubleValue();
            return new StepSpan(0, PoissonWeights.last(mean), mean + 1, false);
        } else if (law instanceof Distribution.Normal normal) {
            double mean = normal.mean().doubleValue();
            double deviation = normal.deviation().doubleValue();
            return new StepSpan(mean - 31 * deviation, mean + 31 * deviation, Math.abs(mean) + deviation, false);
        } else if (law instanceof Distribution.Exponential exponential) {
            return of(new Distribution.Gamma(Rational.ONE, exponential.rate()));
        } else if (law instanceof Distribution.Gamma gamma) {
            double shape = gamma.shape().doubleValue();
            double rate = gamma.rate().doubleValue();
            return new StepSpan(0, (shape + 31 * Math.sqrt(shape) + 470) / rate, (shape + 1) / rate, false);
        }
        throw new InputException("a reward or a holding time is known only by its moments, which fix no distribution");
    }

    /** The larger size of the two ends. */
    public double largest() {
        return Math.max(greatest, -least);
    }

    private static StepSpan between(double least, double greatest) {
        return new StepSpan(least, greatest, Math.max(Math.abs(least), Math.abs(greatest)), true);
    }

    /** The numbers whose whole multiples the laws pay; empty if any of them has a density. */
    public static List<Rational> generators(List<StepReward> laws) {
        List<Rational> values = new ArrayList<>(List.of(Rational.ZERO));
        for (StepReward law : laws) {
            Rational constant = Rational.ZERO;
            for (Term term : Term.of(law)) {
                if (term.law() instanceof Distribution.Constant fixed) {
                    constant = constant.add(fixed.value().multiply(term.factor()));
                } else if (term.law() instanceof Distribution.Bernoulli || term.law() instanceof Distribution.Poisson) {
                    values.add(term.factor());
                } else {
                    return List.of();
                }
            }
            values.add(constant);
        }
        return values;
    }
}
