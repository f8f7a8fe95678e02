package org.mdpmoments.frontier.complete;

import org.mdpmoments.Rational;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/** Weights as fractions. */
final class ExactWeights implements WeightAlgebra<ExactWeights.Weight> {
    private final Budget deadline;

    record Weight(Rational first, Rational second, Rational cross) {}

    ExactWeights(Budget deadline) {
        this.deadline = deadline;
    }

    @Override
    public Weight of(Rational first, Rational second, Rational cross) {
        return new Weight(first, second, cross);
    }

    @Override
    public Weight payoff(Rational mean, Rational secondMoment) {
        return new Weight(mean, Rational.ZERO, secondMoment);
    }

    @Override
    public Weight zero() {
        return payoff(Rational.ZERO, Rational.ZERO);
    }

    @Override
    public Weight plus(Weight a, Weight b) {
        return new Weight(a.first.add(b.first), a.second.add(b.second), a.cross.add(b.cross));
    }

    @Override
    public Weight times(Weight a, Weight b) {
        deadline.checkTime();
        return new Weight(
                a.first.multiply(b.first),
                a.second.multiply(b.second),
                a.cross.multiply(b.first).add(a.second.multiply(b.cross)));
    }

    @Override
    public Weight repeated(Weight loop, Weight others) {
        Rational first = others.first.reciprocal();
        Rational second = others.second.reciprocal();
        return new Weight(first, second, loop.cross.multiply(first).multiply(second));
    }

    @Override
    public Score score(Weight payoff, long operations) {
        return new Score(Moment.of(payoff.first), Moment.of(payoff.cross.subtract(payoff.first.pow(2))));
    }
}
