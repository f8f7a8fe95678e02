package org.mdpmoments.distribution.cdf;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/**
 * Where the mass of a law lies. A law has {@linkplain Distribution#atoms atoms}, is a Poisson count, or has a density.
 * Every enclosure is proven, given only that {@link Math#exp} and the logarithms are within one ulp, as Java specifies.
 *
 * <p>A new family with a density needs a {@link Density} and one line in {@link #of}.
 */
public final class DistributionFunction {
    private final Distribution law;
    private final @Nullable Density density;
    private final double location;
    private final double scale;

    /** With a density, the law is that of {@code location + scale * Z}, where Z has the density. */
    private DistributionFunction(Distribution law, @Nullable Density density, Rational location, Rational scale) {
        this.law = law;
        this.density = density;
        this.location = location.doubleValue();
        this.scale = scale.doubleValue();
    }

    /** Throws an {@link InputException} for a law that is known only by its moments. */
    public static DistributionFunction of(Distribution law) {
        List<Rational> given = law.parameters();
        return switch (law.sureValue().isPresent() ? "constant" : law.family()) {
            case "constant", "bernoulli", "poisson" -> new DistributionFunction(law, null, Rational.ZERO, Rational.ONE);
            case "uniform" ->
                new DistributionFunction(
                        law, Density.UNIFORM, given.get(0), given.get(1).subtract(given.get(0)));
            case "normal" -> new DistributionFunction(law, Density.NORMAL, given.get(0), given.get(1));
            case "exponential", "gamma" -> {
                Distribution.Gamma gamma = law.asGamma().orElseThrow();
                yield new DistributionFunction(
                        law,
                        Density.gamma(gamma.shape()),
                        Rational.ZERO,
                        gamma.rate().reciprocal());
            }
            default ->
                throw new InputException(
                        "a reward or a holding time is known only by its moments, which fix no distribution");
        };
    }

    public boolean hasDensity() {
        return density != null;
    }

    /** The chances of the counts, if the law is a Poisson one. */
    public Optional<PoissonWeights> counts() {
        if (density != null || law.greatest().isPresent()) {
            return Optional.empty();
        }
        Budget.usual().require(0, 4000 * Math.sqrt(mean()), "a Poisson reward so large", "write it as a normal one");
        return Optional.of(new PoissonWeights(mean()));
    }

    private double mean() {
        return law.moments(1).get(1).doubleValue();
    }

    /** A value that the law is below with at most this chance, which is at least 1e-200; its least, if it has one. */
    public double low(double tail) {
        return law.least().map(Rational::doubleValue).orElseGet(() -> end(tail, -1));
    }

    /** The same for being above. */
    public double high(double tail) {
        return law.greatest().map(Rational::doubleValue).orElseGet(() -> end(tail, 1));
    }

    private double end(double tail, int side) {
        if (density == null) {
            double depth = -Math.log(tail); // Bernstein's inequality
            return Math.ceil(mean() + Math.sqrt(2 * depth * mean()) + depth);
        }
        double distance = scale * density.panels().end(tail, side > 0);
        return location + distance + side * Panels.ROUNDINGS * (Math.abs(location) + Math.abs(distance));
    }

    /** P(from &lt; X &le; to) for a law with a density. An end may be infinite, or off by a few roundings. */
    public Moment mass(double from, double to) {
        return moments(from, to, 0, 0)[0];
    }

    /**
     * E[(X - centre)^k; from &lt; X &le; to] for k from 0 to the order, as for {@link #mass}. Each is within about
     * 1e-12 of the mass times the k-th power of the farthest distance from the centre. Above order 0, an end may be
     * infinite only where the law is bounded.
     */
    public Moment[] moments(double from, double to, double centre, int order) {
        if (density == null) {
            throw new IllegalStateException(law.family() + " has no density");
        }
        Moment[] moments = density.panels().moments(standard(from), standard(to), standard(centre), order);
        Moment power = Moment.ONE;
        for (int k = 1; k <= order; k++) {
            power = power.multiply(Moment.around(scale, Math.ulp(scale)));
            moments[k] = moments[k].multiply(power);
        }
        return moments;
    }

    private Panels.Point standard(double x) {
        double doubt = Double.isInfinite(x) ? 0 : Panels.ROUNDINGS * (Math.abs(x) + Math.abs(location)) / scale;
        return new Panels.Point((x - location) / scale, doubt);
    }
}
