package org.mdpmoments.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** The law of a one-step reward or of a holding time. Every moment is rational. */
public sealed interface Distribution extends Serializable {
    /** E[X^0] to E[X^order]. */
    default List<Rational> moments(int order) {
        return DistributionMoments.of(this, order);
    }

    /** Always the same value. */
    record Constant(Rational value) implements Distribution {
        // Written out because the generated methods are linked on first use, which every start would pay for.
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Constant other && value.equals(other.value);
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }
    }

    /** 1 with the given probability, else 0. */
    record Bernoulli(Rational probability) implements Distribution {
        public Bernoulli {
            require(
                    probability.signum() >= 0 && probability.compareTo(Rational.ONE) <= 0,
                    "bernoulli needs a probability from 0 to 1",
                    probability);
        }
    }

    /** A Poisson count. */
    record Poisson(Rational mean) implements Distribution {
        public Poisson {
            require(mean.signum() >= 0, "poisson needs a mean of at least 0", mean);
        }
    }

    /** A normal law, by mean and standard deviation. */
    record Normal(Rational mean, Rational deviation) implements Distribution {
        public Normal {
            require(deviation.signum() >= 0, "normal needs a standard deviation of at least 0", deviation);
        }
    }

    /** Continuous and uniform between two ends. */
    record Uniform(Rational low, Rational high) implements Distribution {
        public Uniform {
            require(low.compareTo(high) < 0, "uniform needs an upper end above the lower end " + low, high);
        }
    }

    /** Exponential with mean 1 / rate. */
    record Exponential(Rational rate) implements Distribution {
        public Exponential {
            require(rate.signum() > 0, "exponential needs a rate above 0", rate);
        }
    }

    /** Gamma with mean shape / rate. A whole shape makes it an Erlang law of that many phases. */
    record Gamma(Rational shape, Rational rate) implements Distribution {
        public Gamma {
            require(shape.signum() > 0, "gamma needs a shape above 0", shape);
            require(rate.signum() > 0, "gamma needs a rate above 0", rate);
        }
    }

    /** A law known only by E[X], E[X^2], ...: it can be evaluated up to that order, but not simulated. */
    record ByMoments(List<Rational> raw) implements Distribution {
        public ByMoments {
            raw = List.copyOf(raw);
            DistributionMoments.requireAttainable(raw);
        }
    }

    private static void require(boolean condition, String rule, Rational value) {
        if (!condition) {
            throw new InputException(rule + ", not " + value);
        }
    }
}
