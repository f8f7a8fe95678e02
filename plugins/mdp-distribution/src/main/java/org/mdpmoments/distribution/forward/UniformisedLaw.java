package org.mdpmoments.distribution.forward;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * The law of a return that is a sum of exponential amounts of one sign, by uniformisation (Jensen, Skand. Aktuarietidskr.
 * 36, 1953). A reward rate is a change of clock. With a Poisson process at the fastest rate, each amount is a geometric
 * number of the gaps between its events, and the return is the time of event N. That is at most x just if N is at most the
 * number K of events up to x, and it passes x by N - K gaps on average, so each measure is a Poisson mixture of that of N.
 */
public record UniformisedLaw(LayeredLaw events) implements Tails {
    /** Empty if the chain pays anything else, or follows rules. */
    public static Optional<Tails> of(PolicyChain chain, LawQuery query) {
        List<StepPay.Term> terms =
                chain.pays().stream().flatMap(pay -> pay.terms().stream()).toList();
        if (chain.rules.isPresent()
                || chain.pays().stream().anyMatch(pay -> !pay.constant().isZero())
                || !terms.stream().allMatch(UniformisedLaw::isErlang)
                || terms.stream().map(term -> term.factor().signum()).distinct().count() != 1) {
            return Optional.empty();
        }
        Rational fastest = terms.stream()
                .map(UniformisedLaw::rate)
                .max(Comparator.comparing(Rational::abs))
                .orElseThrow();
        List<LatticePayment> pays = chain.pays().stream()
                .map(pay -> pay.terms().stream()
                        .map(term -> gaps(term, fastest))
                        .reduce(LatticePayment.of(0), LatticePayment::plus))
                .toList();
        return LayeredChain.of(chain, pays, fastest.reciprocal())
                .map(layered ->
                        new UniformisedLaw(new LayeredLaw(layered, query, false)).affine(Rational.ZERO, layered.unit));
    }

    private static boolean isErlang(StepPay.Term term) {
        return term.law()
                .asGamma()
                .filter(gamma -> gamma.shape().isInteger()
                        && gamma.shape().doubleValue() <= SizeThreshold.MOST_UNIFORMISED_PHASES.value())
                .isPresent();
    }

    private static Rational rate(StepPay.Term term) {
        return term.law().asGamma().orElseThrow().rate().divide(term.factor());
    }

    private static LatticePayment gaps(StepPay.Term term, Rational fastest) {
        int phases = term.law().asGamma().orElseThrow().shape().floor().intValue();
        Rational stay = Rational.ONE.subtract(rate(term).divide(fastest));
        return new LatticePayment(
                phases, Collections.nCopies(stay.isZero() ? 0 : phases, new LatticePayment.Geometric(1, stay)));
    }

    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        return point.signum() > 0 ? events.mixed(measure, point) : events.at(measure, point, justBelow);
    }

    @Override
    public Moment total() {
        return events.total();
    }

    @Override
    public Rational valueAt(long position) {
        return Rational.of(position);
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public void requireReach(double point) {
        events.requireReach(point);
    }
}
