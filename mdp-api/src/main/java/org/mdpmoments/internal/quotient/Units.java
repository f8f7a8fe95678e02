package org.mdpmoments.internal.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** A problem's rewards as small whole multiples of one unit, which may be negative. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Units(Rational unit, int[] byReward) {
    /** Sums of two amounts below this still fit a {@link Signature}. */
    static final int LIMIT = 1 << 19;

    /** Empty unless the model has discrete time and the rewards are such constants. */
    static Optional<Units> of(Problem problem) {
        List<Rational> values = new ArrayList<>();
        Rational unit = Rational.ZERO;
        for (Reward reward : problem.reward().pool()) {
            Optional<Rational> lump = reward.lump().sureValue();
            if (problem.model().isContinuousTime() || lump.isEmpty() || values.size() > LIMIT) {
                return Optional.empty();
            }
            Rational value = lump.get().add(reward.rate());
            values.add(value);
            if (unit.signum() * value.signum() < 0) {
                return Optional.empty();
            }
            unit = unit.isZero()
                    ? value
                    : unit.divide(Rational.of(value.divide(unit).denominator()));
            if (!unit.isZero() && value.divide(unit).doubleValue() >= LIMIT) {
                return Optional.empty();
            }
        }
        int[] multiples = new int[values.size()];
        for (int reward = 0; reward < multiples.length && !unit.isZero(); reward++) {
            double multiple = values.get(reward).divide(unit).doubleValue();
            if (multiple >= LIMIT) {
                return Optional.empty();
            }
            multiples[reward] = (int) multiple;
        }
        return Optional.of(new Units(unit, multiples));
    }
}
