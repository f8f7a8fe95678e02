package org.mdpmoments.theory;

import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Which signs a return may have, judged from the one-step rewards outside the target. */
record ReturnSign(boolean mayBeNegative, boolean mayBePositive) {
    static final ReturnSign UNKNOWN = new ReturnSign(true, true);
    private static final ReturnSign ZERO = new ReturnSign(false, false);

    static ReturnSign of(Problem problem) {
        // A horizon in time or a discount rate weighs a lump and a rate differently, so they cannot offset each other.
        boolean apart = problem.model().isContinuousTime() && (problem.horizon().isPresent() || problem.isDiscounted());
        return StepRewards.lawsOf(problem).stream()
                .map(law -> of(law.reward(), law.holdingTime(), apart))
                .reduce(ZERO, ReturnSign::plus);
    }

    private static ReturnSign of(Reward reward, Distribution holdingTime, boolean apart) {
        Optional<Rational> sure = reward.lump()
                .sureValue()
                .filter(lump -> !apart)
                .flatMap(lump -> holdingTime
                        .sureValue()
                        .map(time -> lump.add(reward.rate().multiply(time))));
        return sure.map(ReturnSign::of).orElseGet(() -> of(reward.lump()).plus(of(reward.rate())));
    }

    private static ReturnSign of(Distribution law) {
        return new ReturnSign(
                law.least().orElse(Rational.of(-1)).signum() < 0,
                law.greatest().orElse(Rational.ONE).signum() > 0);
    }

    private static ReturnSign of(Rational value) {
        return new ReturnSign(value.signum() < 0, value.signum() > 0);
    }

    private ReturnSign plus(ReturnSign other) {
        return new ReturnSign(mayBeNegative || other.mayBeNegative, mayBePositive || other.mayBePositive);
    }

    ReturnSign negate() {
        return new ReturnSign(/* mayBeNegative= */ mayBePositive, /* mayBePositive= */ mayBeNegative);
    }
}
