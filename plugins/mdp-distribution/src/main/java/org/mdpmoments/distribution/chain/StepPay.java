package org.mdpmoments.distribution.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.DistributionFunction;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/** What a step pays: a constant and up to two independent random terms. */
public record StepPay(Rational constant, List<Term> terms) {
    /** A random number times a factor that is not 0. */
    public record Term(Distribution law, DistributionFunction function, Rational factor) {}

    static StepPay of(StepReward step) {
        return new StepPay(Rational.ZERO, List.of())
                .plus(step.reward().lump(), Rational.ONE)
                .plus(step.holdingTime(), step.reward().rate());
    }

    private StepPay plus(Distribution law, Rational factor) {
        if (factor.isZero() || law.sureValue().isPresent()) {
            return new StepPay(constant.add(factor.multiply(law.sureValue().orElse(Rational.ZERO))), terms);
        }
        Term term = new Term(law, DistributionFunction.of(law), factor);
        return new StepPay(
                constant, Stream.concat(terms.stream(), Stream.of(term)).toList());
    }

    /** The chance of each amount, if they are finitely many; else empty. */
    public Map<Rational, Rational> atoms() {
        Map<Rational, Rational> amounts = Map.of(constant, Rational.ONE);
        for (Term term : terms) {
            Map<Rational, Rational> sums = new HashMap<>();
            amounts.forEach((amount, chance) -> term.law
                    .atoms()
                    .forEach((value, share) -> sums.merge(
                            amount.add(value.multiply(term.factor)), chance.multiply(share), Rational::add)));
            amounts = sums;
        }
        return amounts;
    }

    /** The coarsest lattice that holds all that these pay; empty if any has a density. */
    public static Optional<Lattice> latticeOf(List<StepPay> pays) {
        List<Rational> values = new ArrayList<>();
        for (StepPay pay : pays) {
            values.add(pay.constant);
            for (Term term : pay.terms) {
                if (term.function.hasDensity()) {
                    return Optional.empty();
                }
                values.add(term.factor); // The other laws take whole values.
            }
        }
        return Optional.of(Lattice.of(values));
    }
}
