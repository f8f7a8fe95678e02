package org.mdpmoments.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Binomials;

/**
 * The law of a one-step reward or of a holding time. Every moment is rational. A law says what it is and what it can do,
 * so that nobody need test for its class.
 */
public sealed interface Distribution extends Serializable {
    /** E[X^0] to E[X^order]. */
    List<Rational> moments(int order);

    /** The highest order that {@link #moments} can give. */
    default int knownMoments() {
        return Integer.MAX_VALUE;
    }

    /** The name of its family, as tables write it. */
    String family();

    /** Its parameters, in the order in which tables write them. */
    List<Rational> parameters();

    /** A value that it is never below; empty if none is known. */
    default Optional<Rational> least() {
        return Optional.empty();
    }

    /** A value that it is never above; empty if none is known. */
    default Optional<Rational> greatest() {
        return Optional.empty();
    }

    /** Its only value, if it is not random after all. */
    default Optional<Rational> sureValue() {
        Optional<Rational> least = least();
        return least.equals(greatest()) ? least : Optional.empty();
    }

    /** Its values, ascending, with their chances, if they are finitely many; else empty. */
    default Map<Rational, Rational> atoms() {
        Optional<Rational> sure = sureValue();
        return sure.isPresent() ? Map.of(sure.get(), Rational.ONE) : Map.of();
    }

    /** The same law as a gamma law, if it is one. */
    default Optional<Gamma> asGamma() {
        return Optional.empty();
    }

    /** Its rate, if it is exponential. */
    default Optional<Rational> exponentialRate() {
        Optional<Gamma> gamma = asGamma();
        return gamma.isPresent() && gamma.get().shape().isOne()
                ? Optional.of(gamma.get().rate())
                : Optional.empty();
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

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                moments[k] = moments[k - 1].multiply(value);
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "constant";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(value);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(value);
        }

        @Override
        public Optional<Rational> greatest() {
            return Optional.of(value);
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

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            Arrays.fill(moments, 1, moments.length, probability);
            return List.of(moments);
        }

        @Override
        public String family() {
            return "bernoulli";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(probability);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(probability.isOne() ? Rational.ONE : Rational.ZERO);
        }

        @Override
        public Optional<Rational> greatest() {
            return Optional.of(probability.isZero() ? Rational.ZERO : Rational.ONE);
        }

        @Override
        public Map<Rational, Rational> atoms() {
            return probability.isInteger()
                    ? Map.of(probability, Rational.ONE)
                    : new TreeMap<>(
                            Map.of(Rational.ZERO, Rational.ONE.subtract(probability), Rational.ONE, probability));
        }
    }

    /** A Poisson count. */
    record Poisson(Rational mean) implements Distribution {
        public Poisson {
            require(mean.signum() >= 0, "poisson needs a mean of at least 0", mean);
        }

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                Rational sum = Rational.ZERO;
                for (int j = 0; j < k; j++) {
                    sum = sum.add(Binomials.exact(k - 1, j).multiply(moments[j]));
                }
                moments[k] = sum.multiply(mean);
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "poisson";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(mean);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(Rational.ZERO);
        }

        @Override
        public Optional<Rational> greatest() {
            return Optional.of(mean).filter(Rational::isZero);
        }
    }

    /** A normal law, by mean and standard deviation. */
    record Normal(Rational mean, Rational deviation) implements Distribution {
        public Normal {
            require(deviation.signum() >= 0, "normal needs a standard deviation of at least 0", deviation);
        }

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                Rational spread = deviation.pow(2).multiply(Rational.of(k - 1L));
                moments[k] = moments[k - 1].multiply(mean).add(spread.multiply(moments[Math.max(0, k - 2)]));
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "normal";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(mean, deviation);
        }

        @Override
        public Optional<Rational> least() {
            return deviation.isZero() ? Optional.of(mean) : Optional.empty();
        }

        @Override
        public Optional<Rational> greatest() {
            return least();
        }
    }

    /** Continuous and uniform between two ends. */
    record Uniform(Rational low, Rational high) implements Distribution {
        public Uniform {
            require(low.compareTo(high) < 0, "uniform needs an upper end above the lower end " + low, high);
        }

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                Rational integral = high.pow(k + 1).subtract(low.pow(k + 1)).divide(Rational.of(k + 1L));
                moments[k] = integral.divide(high.subtract(low));
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "uniform";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(low, high);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(low);
        }

        @Override
        public Optional<Rational> greatest() {
            return Optional.of(high);
        }
    }

    /** Exponential with mean 1 / rate. */
    record Exponential(Rational rate) implements Distribution {
        public Exponential {
            require(rate.signum() > 0, "exponential needs a rate above 0", rate);
        }

        @Override
        public List<Rational> moments(int order) {
            return new Gamma(Rational.ONE, rate).moments(order);
        }

        @Override
        public String family() {
            return "exponential";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(rate);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(Rational.ZERO);
        }

        @Override
        public Optional<Gamma> asGamma() {
            return Optional.of(new Gamma(Rational.ONE, rate));
        }
    }

    /** Gamma with mean shape / rate. A whole shape makes it an Erlang law of that many phases. */
    record Gamma(Rational shape, Rational rate) implements Distribution {
        public Gamma {
            require(shape.signum() > 0, "gamma needs a shape above 0", shape);
            require(rate.signum() > 0, "gamma needs a rate above 0", rate);
        }

        @Override
        public List<Rational> moments(int order) {
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                moments[k] =
                        moments[k - 1].multiply(shape.add(Rational.of(k - 1L))).divide(rate);
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "gamma";
        }

        @Override
        public List<Rational> parameters() {
            return List.of(shape, rate);
        }

        @Override
        public Optional<Rational> least() {
            return Optional.of(Rational.ZERO);
        }

        @Override
        public Optional<Gamma> asGamma() {
            return Optional.of(this);
        }
    }

    /** A law known only by E[X], E[X^2], ...: it can be evaluated up to that order, but not simulated. */
    record ByMoments(List<Rational> raw) implements Distribution {
        public ByMoments {
            raw = List.copyOf(raw);
            DistributionMoments.requireAttainable(raw);
        }

        @Override
        public List<Rational> moments(int order) {
            if (order > raw.size()) {
                int missing = raw.size() + 1;
                throw new InputException(
                        "order " + missing + " needs moment " + missing + " of a law given by only " + raw.size());
            }
            Rational[] moments = DistributionMoments.fromOrderZero(order);
            for (int k = 1; k <= order; k++) {
                moments[k] = raw.get(k - 1);
            }
            return List.of(moments);
        }

        @Override
        public String family() {
            return "moments";
        }

        @Override
        public List<Rational> parameters() {
            return raw;
        }

        @Override
        public int knownMoments() {
            return raw.size();
        }
    }

    private static void require(boolean condition, String rule, Rational value) {
        if (!condition) {
            throw new InputException(rule + ", not " + value);
        }
    }
}
