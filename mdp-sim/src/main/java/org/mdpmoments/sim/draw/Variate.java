package org.mdpmoments.sim.draw;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;

/** A distribution with its parameters as doubles, in the order of its record, ready for {@link Draws}. */
public record Variate(Kind kind, double first, double second) implements Serializable {
    /** The family of the law. */
    public enum Kind {
        CONSTANT,
        BERNOULLI,
        POISSON,
        NORMAL,
        UNIFORM,
        EXPONENTIAL,
        GAMMA,
        /** Known only by its moments, so that it cannot be drawn. */
        MOMENTS
    }

    static Variate of(Distribution law) {
        Optional<Rational> sure = law.sureValue();
        if (sure.isPresent()) {
            return new Variate(Kind.CONSTANT, toDouble(sure.get()), 0);
        }
        Kind kind =
                switch (law.family()) {
                    case "bernoulli" -> Kind.BERNOULLI;
                    case "poisson" -> Kind.POISSON;
                    case "normal" -> Kind.NORMAL;
                    case "uniform" -> Kind.UNIFORM;
                    case "exponential" -> Kind.EXPONENTIAL;
                    case "gamma" -> Kind.GAMMA;
                    default -> Kind.MOMENTS;
                };
        List<Rational> given = kind == Kind.MOMENTS ? List.of(Rational.ONE) : law.parameters();
        return new Variate(kind, toDouble(given.get(0)), given.size() > 1 ? toDouble(given.get(1)) : 0);
    }

    static InputException cannotBeDrawn() {
        return new InputException("a holding time or reward given only by its moments (ByMoments) cannot be simulated;"
                + " give its law, or use an evaluator");
    }

    public static double toDouble(Rational number) {
        double value = number.doubleValue();
        if (!number.isZero() && (Double.isInfinite(value) || Math.abs(value) < Double.MIN_NORMAL)) {
            throw new LimitException(
                    "the simulator works in floating point, which cannot hold the number " + number.toDecimal(3));
        }
        return value;
    }

    /** An upper bound on E|X|. */
    public double size() {
        return switch (kind) {
            case CONSTANT, BERNOULLI, POISSON, NORMAL, MOMENTS -> Math.abs(first) + second;
            case UNIFORM -> Math.max(Math.abs(first), Math.abs(second));
            case EXPONENTIAL -> 1 / first;
            case GAMMA -> first / second;
        };
    }

    /** Whether every draw is a whole number. */
    boolean isCount() {
        return kind == Kind.BERNOULLI || kind == Kind.POISSON;
    }

    /**
     * For a holding time T that is not 0, an upper bound on 1 / (1 - E[exp(-rT)]): the discounted number of such times in
     * all the future. By Cauchy and Schwarz that is at most 1 / (r E[T]) + E[T^2] / E[T]^2.
     */
    public double discountedCount(double r) {
        return 2 / (r * size()) + 2 + (isCount() || kind == Kind.GAMMA ? 1 / first : 0);
    }

    /** Roughly the share of draws that make up the law's spread: small where nearly all draws are alike. */
    double tellingShare() {
        double share =
                switch (kind) {
                    case BERNOULLI -> Math.min(first, 1 - first);
                    case POISSON, GAMMA -> first;
                    default -> 1;
                };
        return share == 0 ? 1 : Math.min(1, share);
    }
}
