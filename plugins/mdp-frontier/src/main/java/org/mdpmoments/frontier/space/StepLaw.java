package org.mdpmoments.frontier.space;

import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.spi.PassageModel;

/**
 * What the mean and the variance need of a step that pays X and discounts all that follows by G. A cost counts as a
 * negative reward. G is random under a discount rate in continuous time, and constant otherwise.
 *
 * @param mean E[X]
 * @param square E[X^2]
 * @param cross 2 E[X G]
 * @param discount E[G]
 * @param discountSquare E[G^2]
 */
public record StepLaw(Rational mean, Rational square, Rational cross, Rational discount, Rational discountSquare) {
    /** Drawing the start pays nothing and takes no step of discount. */
    static final StepLaw DRAW = new StepLaw(Rational.ZERO, Rational.ZERO, Rational.ZERO, Rational.ONE, Rational.ONE);

    static StepLaw of(PassageModel model, int rewardIndex, Direction direction) {
        Rational sign = Rational.of(direction == Direction.MIN ? -1 : 1);
        List<Rational> first = model.recursionWeights(rewardIndex, 1);
        List<Rational> second = model.recursionWeights(rewardIndex, 2);
        return new StepLaw(
                first.get(0).multiply(sign), second.get(0), second.get(1).multiply(sign), first.get(1), second.get(2));
    }
}
