package org.mdpmoments.distribution.forward;

import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.mdpmoments.Progress;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * The chance that a chain ends by a layer, where nothing else is asked. The backward {@link Sweep} is then quicker than a
 * forward pass: it knows the last layer, so it leaves out the states that are too far from the start or from the end.
 */
final class BackwardChance {
    private static final double OMITTED = 1e-20;

    private final int start;
    private final Sweep sweep;
    private final Progress progress;
    private double mixed;

    BackwardChance(LayeredChain chain, LawQuery query) {
        start = chain.start;
        sweep = new Sweep(
                chain.model,
                Direction.MAX,
                cycle -> Objects.requireNonNull(chain.factored.get(cycle[0])).rule());
        progress = query.solver().progress();
    }

    static boolean accepts(LayeredChain chain, LawQuery query, Measure measure, double layers) {
        LayerModel model = chain.model;
        double operations = layers * (model.branchCount() + model.stateCount());
        return query.once()
                && measure == Measure.AT_MOST
                && chain.rules.isEmpty()
                && operations >= SizeThreshold.LEAST_BACKWARD_OPERATIONS.value()
                && query.budget().allows(operations, 8.0 * model.window() * model.stateCount());
    }

    Moment atMost(long layer) {
        sweepTo(layer, reached -> {});
        return sweep.bounds(start);
    }

    /** The same for a layer that is Poisson with this mean; empty if the chance is as small as what is left out. */
    Optional<Moment> atMostPoisson(double mean) {
        PoissonWeights weights = new PoissonWeights(mean);
        sweepTo(weights.lastAbove(OMITTED), layer -> mixed += weights.weight(layer) * sweep.value(start));
        return Optional.of(Rounding.bounds(mixed, sweep.relativeError() + 2 * weights.error(), 2 * OMITTED))
                .filter(chance -> OMITTED < 1e-9 * chance.lower());
    }

    private void sweepTo(long last, LongConsumer afterLayer) {
        BitSet starts = new BitSet();
        starts.set(start);
        sweep.fix(PolicyChain.END, 1);
        sweep.skipOutside(starts, last);
        sweep.advanceTo(
                last,
                (phase, done, total) -> progress.report("sweeping the layers backwards", done, total),
                afterLayer);
    }
}
