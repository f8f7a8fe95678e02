package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.chain.StepSpan;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * A huge penalty beside ordinary rewards would force a lattice too coarse for them. Where all rewards have one sign, a
 * step that pays more than a cap carries the run past every nearer point, so it may as well pay just the cap.
 */
final class Capping {
    private Capping() {}

    /** A chain with the same law up to twice this size; empty if none would pay much less. */
    static Optional<PolicyChain> of(LawQuery query, PolicyChain chain, double size) {
        Problem problem = query.problem();
        boolean weighted = problem.isDiscounted() || problem.correction() != Correction.NONE;
        boolean timed = problem.model().isContinuousTime() && problem.horizon().isPresent();
        if (weighted || timed || query.unit().isPresent() || chain.rules.isPresent() || !Double.isFinite(size)) {
            return Optional.empty();
        }
        // The constant and the rest count apart, so that a step pays at least its constant.
        List<StepSpan> parts = chain.pays().stream()
                .flatMap(pay ->
                        Stream.of(new StepPay(pay.constant(), List.of()), new StepPay(Rational.ZERO, pay.terms())))
                .map(StepSpan::of)
                .toList();
        boolean losses = parts.stream().anyMatch(part -> part.least() < 0);
        Rational unit = StepPay.latticeOf(chain.pays().stream()
                        .filter(pay -> !isPast(pay, 2 * size))
                        .toList())
                .map(Lattice::unit)
                .orElse(Rational.ONE);
        Rational cap = unit.multiply(
                Rational.of(Rational.ofDecimal(2 * size).divide(unit).floor()).add(Rational.ONE));
        double far = SizeThreshold.LEAST_CAPPED_RATIO.value() * cap.doubleValue();
        if ((losses && parts.stream().anyMatch(part -> part.greatest() > 0))
                || chain.pays().stream().noneMatch(pay -> isPast(pay, far))) {
            return Optional.empty();
        }
        StepReward capped = new StepReward(Reward.of(losses ? cap.negate() : cap), chain.times.get(0));
        List<StepReward> laws = IntStream.range(0, chain.laws.size())
                .mapToObj(law -> isPast(chain.pays().get(law), 2 * size) ? capped : chain.laws.get(law))
                .toList();
        return Optional.of(new PolicyChain(chain, chain, laws));
    }

    private static boolean isPast(StepPay pay, double size) {
        return pay.constant().abs().doubleValue() > size;
    }
}
