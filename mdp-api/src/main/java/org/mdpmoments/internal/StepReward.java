package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.Binomials;

/** The law of X = lump + rate * T for one branch, where T is the holding time of its choice. */
public record StepReward(Reward reward, Distribution holdingTime) {
    static final StepReward ZERO = new StepReward(Reward.ZERO, new Distribution.Constant(Rational.ZERO));

    public boolean isConstant() {
        return reward.lump().sureValue().isPresent()
                && (reward.rate().isZero() || holdingTime.sureValue().isPresent());
    }

    /** E[X^0] to E[X^order]. */
    public List<Rational> moments(int order) {
        List<Rational> lump = reward.lump().moments(order);
        if (reward.rate().isZero()) {
            return lump;
        }
        List<Rational> time = holdingTime.moments(order);
        List<Rational> sum = new ArrayList<>(order + 1);
        for (int k = 0; k <= order; k++) {
            Rational moment = Rational.ZERO;
            for (int j = k; j >= 0; j--) {
                moment = moment.multiply(reward.rate())
                        .add(lump.get(k - j).multiply(time.get(j)).multiply(Binomials.exact(k, j)));
            }
            sum.add(moment);
        }
        return sum;
    }
}
