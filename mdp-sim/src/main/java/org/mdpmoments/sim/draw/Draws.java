package org.mdpmoments.sim.draw;

import java.util.IdentityHashMap;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Samples laws from one random stream. For one thread. */
public final class Draws {
    private static final int MAX_SAMPLERS = 1 << 16;
    private static final double MAX_POISSON_MEAN = 1 << 20;

    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final ContinuousSampler normal;
    private final IdentityHashMap<Variate, DoubleSupplier> samplers = new IdentityHashMap<>();

    public Draws(UniformRandomProvider random) {
        this.random = random;
        exponential = ZigguratSampler.Exponential.of(random);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    public double of(Variate law) {
        // The two usual kinds are kept out of the switch, so that this is small enough to be inlined.
        if (law.kind() == Variate.Kind.CONSTANT) {
            return law.first();
        }
        return law.kind() == Variate.Kind.EXPONENTIAL ? exponential.sample() / law.first() : ofAnyKind(law);
    }

    private double ofAnyKind(Variate law) {
        return switch (law.kind()) {
            case CONSTANT -> law.first();
            case BERNOULLI -> random.nextDouble() < law.first() ? 1 : 0;
            case NORMAL -> law.first() + law.second() * normal.sample();
            case UNIFORM -> law.first() + (law.second() - law.first()) * random.nextDouble();
            case EXPONENTIAL -> exponential.sample() / law.first();
            case POISSON, GAMMA -> sampler(law).getAsDouble();
            case MOMENTS -> throw Variate.cannotBeDrawn();
        };
    }

    private DoubleSupplier sampler(Variate law) {
        DoubleSupplier sampler = samplers.get(law);
        if (sampler == null) {
            if (samplers.size() == MAX_SAMPLERS) {
                samplers.clear();
            }
            sampler = law.kind() == Variate.Kind.GAMMA ? gamma(law.first(), law.second()) : poisson(law.first());
            samplers.put(law, sampler);
        }
        return sampler;
    }

    private DoubleSupplier gamma(double shape, double rate) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / rate)::sample;
    }

    private DoubleSupplier poisson(double mean) {
        if (mean <= 0) {
            return () -> 0;
        }
        if (mean <= MAX_POISSON_MEAN) {
            DiscreteSampler sampler = PoissonSampler.of(random, mean);
            return sampler::sample;
        }
        // The library counts in ints. So skip to an arrival that comes, all but surely, before the time is up.
        double arrivals = Math.floor(mean - 40 * Math.sqrt(mean));
        DoubleSupplier arrivalTime = gamma(arrivals, 1);
        return () -> arrivals + poisson(mean - arrivalTime.getAsDouble()).getAsDouble();
    }
}
