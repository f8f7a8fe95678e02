package org.mdpmoments.theory.identity;

import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.theory.identity.Algebra.Series;

/**
 * The function p * E[exp(tX)] of each branch, with probability p and one-step reward X.
 *
 * <p>The unknowns t, exp(t), exp(t^2) and exp(exp(ct) - 1) for each c are algebraically independent, so two
 * expressions in them are the same power series exactly when they are the same expression. A fractional gamma shape or
 * a law known by its moments adds an unknown that may depend on the others: equal expressions are then still equal
 * series, but not the other way round.
 */
final class StepTransforms<T> {
    private static final Series LINEAR = new Series("t^n", 1);
    private static final Series SQUARE = new Series("t^n", 2);

    private final Problem problem;
    private final Algebra<T> algebra;
    private boolean independent = true;

    StepTransforms(Problem problem, Algebra<T> algebra) {
        this.problem = problem;
        this.algebra = algebra;
    }

    T of(int choice, int branch) {
        Reward reward = problem.reward().reward(branch);
        T step = algebra.multiply(
                scaled(reward.lump(), Rational.ONE, "lump " + branch),
                scaled(problem.model().holdingTime(choice), reward.rate(), "time " + choice));
        return algebra.multiply(algebra.constant(problem.model().probability(branch)), step);
    }

    /** Whether all the unknowns used so far are independent. */
    boolean areIndependent() {
        return independent;
    }

    /** E[exp(t c Y)] for Y of the given law. */
    private T scaled(Distribution law, Rational c, String place) {
        if (c.isZero()) {
            return algebra.constant(Rational.ONE);
        } else if (law instanceof Distribution.Constant constant) {
            return algebra.exp(LINEAR, constant.value().multiply(c));
        } else if (law instanceof Distribution.Bernoulli coin) {
            return algebra.add(
                    algebra.constant(Rational.ONE.subtract(coin.probability())),
                    times(coin.probability(), algebra.exp(LINEAR, c)));
        } else if (law instanceof Distribution.Poisson poisson) {
            return algebra.exp(new Series("exp(ct) - 1", c), poisson.mean());
        } else if (law instanceof Distribution.Normal normal) {
            return algebra.multiply(
                    algebra.exp(LINEAR, normal.mean().multiply(c)),
                    algebra.exp(SQUARE, normal.deviation().multiply(c).pow(2).multiply(Rational.of(1, 2))));
        } else if (law instanceof Distribution.Uniform uniform) {
            return uniform(uniform.low().multiply(c), uniform.high().multiply(c));
        } else if (law instanceof Distribution.Exponential exponential) {
            return gamma(Rational.ONE, c.divide(exponential.rate()));
        } else if (law instanceof Distribution.Gamma gamma) {
            return gamma(gamma.shape(), c.divide(gamma.rate()));
        }
        // Two laws with the same first moments need not be the same law, so each place has its own unknown.
        independent = false;
        return algebra.exp(new Series("cumulants of " + place, c), Rational.ONE);
    }

    private T uniform(Rational from, Rational to) {
        T difference = algebra.add(algebra.exp(LINEAR, to), times(Rational.ONE.negate(), algebra.exp(LINEAR, from)));
        return algebra.multiply(difference, algebra.reciprocal(times(to.subtract(from), algebra.variable())));
    }

    private T gamma(Rational shape, Rational scale) {
        T base = algebra.add(algebra.constant(Rational.ONE), times(scale.negate(), algebra.variable()));
        T whole = algebra.power(algebra.reciprocal(base), shape.floor());
        if (shape.isInteger()) {
            return whole;
        }
        independent = false;
        Rational fraction = shape.subtract(Rational.of(shape.floor()));
        return algebra.multiply(whole, algebra.exp(new Series("-log(1 - ct)", scale), fraction));
    }

    private T times(Rational factor, T value) {
        return algebra.multiply(algebra.constant(factor), value);
    }
}
