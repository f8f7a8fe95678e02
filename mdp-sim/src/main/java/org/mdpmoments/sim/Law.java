package org.mdpmoments.sim;

import java.io.Serializable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;

/** A distribution with its parameters as doubles, in the order of its record, ready for {@link Draws}. */
record Law(Kind kind, double first, double second) implements Serializable {
    enum Kind {
        CONSTANT,
        BERNOULLI,
        POISSON,
        NORMAL,
        UNIFORM,
        EXPONENTIAL,
        GAMMA
    }

    static Law of(Distribution distribution) {
        if (distribution instanceof Distribution.Constant law) {
            return of(Kind.CONSTANT, law.value(), Rational.ZERO);
        } else if (distribution instanceof Distribution.Bernoulli law) {
            return of(Kind.BERNOULLI, law.probability(), Rational.ZERO);
        } else if (distribution instanceof Distribution.Poisson law) {
            return of(Kind.POISSON, law.mean(), Rational.ZERO);
        } else if (distribution instanceof Distribution.Normal law) {
            return of(Kind.NORMAL, law.mean(), law.deviation());
        } else if (distribution instanceof Distribution.Uniform law) {
            return of(Kind.UNIFORM, law.low(), law.high());
        } else if (distribution instanceof Distribution.Exponential law) {
            return of(Kind.EXPONENTIAL, law.rate(), Rational.ZERO);
        } else if (distribution instanceof Distribution.Gamma law) {
            return of(Kind.GAMMA, law.shape(), law.rate());
        }
        throw new InputException("a holding time or reward given only by its moments (ByMoments) cannot be simulated;"
                + " give its law, or use an evaluator");
    }

    private static Law of(Kind kind, Rational first, Rational second) {
        return new Law(kind, toDouble(first), toDouble(second));
    }

    static double toDouble(Rational number) {
        double value = number.doubleValue();
        if (!number.isZero() && (Double.isInfinite(value) || Math.abs(value) < Double.MIN_NORMAL)) {
            throw new LimitException(
                    "the simulator works in floating point, which cannot hold the number " + number.toDecimal(3));
        }
        return value;
    }

    /** An upper bound on E|X|. */
    double size() {
        return switch (kind) {
            case CONSTANT, BERNOULLI, POISSON, NORMAL -> Math.abs(first) + second;
            case UNIFORM -> Math.max(Math.abs(first), Math.abs(second));
            case EXPONENTIAL -> 1 / first;
            case GAMMA -> first / second;
        };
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
