package org.mdpmoments.theory.identity;

import java.util.List;
import java.util.Optional;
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
        T step = algebra.times(
                scaled(reward.lump(), Rational.ONE, "lump " + branch),
                scaled(problem.model().holdingTime(choice), reward.rate(), "time " + choice));
        return algebra.times(algebra.constant(problem.model().probability(branch)), step);
    }

    /** Whether all the unknowns used so far are independent. */
    boolean areIndependent() {
        return independent;
    }

    /** E[exp(t c Y)] for Y of the given law. */
    private T scaled(Distribution law, Rational c, String place) {
        Optional<Rational> sure = c.isZero() ? Optional.of(Rational.ZERO) : law.sureValue();
        if (sure.isPresent()) {
            return algebra.exp(LINEAR, sure.get().multiply(c));
        }
        Optional<Distribution.Gamma> gamma = law.asGamma();
        if (gamma.isPresent()) {
            return gamma(gamma.get().shape(), c.divide(gamma.get().rate()));
        }
        List<Rational> given = law.parameters();
        return switch (law.family()) {
            case "bernoulli" ->
                algebra.plus(
                        algebra.constant(Rational.ONE.subtract(given.get(0))),
                        scale(given.get(0), algebra.exp(LINEAR, c)));
            case "poisson" -> algebra.exp(new Series("exp(ct) - 1", c), given.get(0));
            case "normal" ->
                algebra.times(
                        algebra.exp(LINEAR, given.get(0).multiply(c)),
                        algebra.exp(SQUARE, given.get(1).multiply(c).pow(2).multiply(Rational.of(1, 2))));
            case "uniform" -> uniform(given.get(0).multiply(c), given.get(1).multiply(c));
            default -> {
                // Two laws with the same first moments need not be the same law, so each place has its own unknown.
                independent = false;
                yield algebra.exp(new Series("cumulants of " + place, c), Rational.ONE);
            }
        };
    }

    private T uniform(Rational from, Rational to) {
        T difference = algebra.plus(algebra.exp(LINEAR, to), scale(Rational.ONE.negate(), algebra.exp(LINEAR, from)));
        return algebra.times(difference, algebra.reciprocal(scale(to.subtract(from), algebra.variable())));
    }

    private T gamma(Rational shape, Rational scale) {
        T base = algebra.plus(algebra.constant(Rational.ONE), scale(scale.negate(), algebra.variable()));
        T whole = algebra.power(algebra.reciprocal(base), shape.floor());
        if (shape.isInteger()) {
            return whole;
        }
        independent = false;
        Rational fraction = shape.subtract(Rational.of(shape.floor()));
        return algebra.times(whole, algebra.exp(new Series("-log(1 - ct)", scale), fraction));
    }

    private T scale(Rational factor, T value) {
        return algebra.times(algebra.constant(factor), value);
    }
}
