package org.mdpmoments.distribution.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * The chance that a chain ends by a layer, where nothing else is asked. The backward {@link Sweep} is then quicker than a
 * {@link Flow}: it knows the last layer, so it leaves out the states that are too far from the start or from the end.
 */
final class OneChance {

    private static final double OMITTED = 1e-20;

    private final LayeredWalk walk;
    private final Effort effort;
    private double mixed;

    OneChance(LayeredWalk walk, Effort effort) {
        this.walk = walk;
        this.effort = effort;
    }

    /** Empty where a flow is the better way. */
    Optional<Moment> atMost(long layer) {
        return begin((double) layer)
                .map(sweep -> finish(sweep, layer, reached -> {}).bounds(walk.start()));
    }

    /** The same for a layer that is Poisson with this mean; also empty if the chance is as small as what is left out. */
    Optional<Moment> atMostPoisson(double mean) {
        return begin(PoissonWeights.last(mean)).flatMap(sweep -> {
            PoissonWeights weights = new PoissonWeights(mean);
            long last = (long) mean;
            while (weights.atLeast(last + 1) > OMITTED) {
                last++;
            }
            finish(sweep, last, layer -> mixed += weights.weight(layer) * sweep.value(walk.start()));
            return Optional.of(Rounding.bounds(mixed, sweep.relativeError() + 2 * weights.error(), 2 * OMITTED))
                    .filter(chance -> OMITTED < 1e-9 * chance.lower());
        });
    }

    private Optional<Sweep> begin(double layers) {
        LayerModel model = walk.model();
        Workload workload = Workload.of(model, layers);
        if (!walk.timetable().isFixed()
                || !workload.fits()
                || workload.operations() < SizeThreshold.LEAST_BACKWARD_OPERATIONS.value()) {
            return Optional.empty();
        }
        return Optional.of(new Sweep(model, Direction.MAX, states -> {
            int[] choices = Arrays.stream(states)
                    .map(state -> model.firstChoice()[state])
                    .toArray();
            return FreeCycle.of(model, states, choices)
                    .orElseThrow(() -> new EntangledException(states.length))
                    .rule();
        }));
    }

    private Sweep finish(Sweep sweep, long last, LongConsumer afterLayer) {
        BitSet start = new BitSet();
        start.set(walk.start());
        sweep.fix(Walk.END, 1);
        sweep.skipOutside(start, last);
        sweep.advanceTo(last, effort.progress(), afterLayer);
        return sweep;
    }
}
