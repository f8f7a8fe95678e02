package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Reward;

/**
 * A huge penalty beside ordinary rewards would force a lattice too coarse for them. Where all rewards have one sign, a
 * step that pays more than a cap carries the run past every nearer point, so it may as well pay just the cap.
 */
final class Capping {
    private static final int LEAST_GAIN = 8;

    private Capping() {}

    /** A walk with the same law up to twice this size; empty if none would pay much less. */
    static Optional<Walk> of(Walk walk, double size) {
        StepSpan span = StepSpan.of(walk.laws());
        if (walk.ranges().isPresent() || hasBothSigns(walk) || !Double.isFinite(size)) {
            return Optional.empty();
        }
        List<StepReward> small =
                walk.laws().stream().filter(law -> !isPast(law, 2 * size)).toList();
        Rational unit = Lattice.of(StepSpan.generators(small)).unit();
        Rational cap = unit.multiply(
                Rational.of(Rational.ofDecimal(2 * size).divide(unit).floor()).add(Rational.ONE));
        if (walk.laws().stream().noneMatch(law -> isPast(law, LEAST_GAIN * cap.doubleValue()))) {
            return Optional.empty();
        }
        Reward capped = Reward.of(span.least() < 0 ? cap.negate() : cap);
        return Optional.of(walk.paying(walk.laws().stream()
                .map(law -> isPast(law, 2 * size) ? new StepReward(capped, law.holdingTime()) : law)
                .toList()));
    }

    /** A lump and a rate count apart, so that a step pays at least its lump. */
    private static boolean hasBothSigns(Walk walk) {
        StepSpan parts = StepSpan.of(walk.laws().stream()
                .flatMap(law -> Stream.of(
                                Reward.of(law.reward().lump()),
                                Reward.of(Rational.ZERO, law.reward().rate()))
                        .map(part -> new StepReward(part, law.holdingTime())))
                .toList());
        return parts.least() < 0 && parts.greatest() > 0;
    }

    /** Whether it surely pays more than this in size. */
    private static boolean isPast(StepReward law, double size) {
        StepReward sure =
                law.isConstant() ? law : new StepReward(Reward.of(law.reward().lump()), law.holdingTime());
        return sure.isConstant() && sure.moments(1).get(1).abs().doubleValue() > size;
    }
}
