package org.mdpmoments.distribution.flow;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.power.Powers;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The layer in which a walk ends: in fractions while they are cheap, else by a {@link Flow} that is taken only as far
 * as it is asked, or by {@link Leaps} where they cost less. Its methods may throw a {@link TooFarException}.
 */
public final class LayeredCounts implements Counts {
    private static final Logger LOG = LoggerFactory.getLogger(LayeredCounts.class);

    /** About a second of work goes first, since a point too far to reach is often past the last of the mass. */
    private static final double TRIAL_OPERATIONS = 5e8;

    private static final double BYTES_A_LAYER = 20;

    private final LayeredWalk walk;
    private final Effort effort;
    private final Solver solver;
    private final Allowance allowance;
    private final Workload perLayer;
    private final double leapSize;
    private final double exactOperations;
    private final Histogram histogram = new Histogram();
    private final Map<Measure, Moment> beyond = new EnumMap<>(Measure.class);
    private @Nullable Flow flow;
    private @Nullable ExactCounts exact;
    private @Nullable Leaps leaps;
    private @Nullable Remainder remainder;

    /** Computes nothing yet. */
    public LayeredCounts(LayeredWalk walk, Effort effort, Allowance allowance) {
        this.walk = walk;
        this.effort = effort;
        solver = effort.solver();
        this.allowance = allowance;
        perLayer = Flow.workload(walk.model());
        leapSize = Leaps.size(walk);
        exactOperations = ExactFlow.operations(walk.model());
        LOG.debug(
                "layers of {} nodes and {} branches, {} kept at a time",
                walk.model().stateCount(),
                walk.model().branchCount(),
                walk.model().window());
    }

    /** Refuses at once to go this far, if the cheaper method would cost too much. */
    public void requireReach(double layers) {
        effort.require(
                leapsAreCheaper(layers) ? new Workload(Powers.operations(leapSize, layers), 0) : sweeping(layers));
    }

    private Workload sweeping(double layers) {
        return new Workload(layers * perLayer.operations(), perLayer.bytes() + BYTES_A_LAYER * layers);
    }

    private boolean leapsAreCheaper(double layers) {
        double leaping = Powers.operations(leapSize, layers);
        return layers >= histogram.size()
                && Double.isFinite(leaping)
                && (leaping < sweeping(layers).operations() || !sweeping(layers).fits());
    }

    @Override
    public Moment at(Measure measure, long point) {
        if (point < 0 && !measure.isUpper()) {
            return Moment.ZERO;
        }
        if (exact == null && allowance.covers(exactOperations)) {
            exact = new ExactCounts(walk, allowance, this::remainder);
        }
        Optional<Rational> fraction = exact == null ? Optional.empty() : exact.at(measure, point);
        if (fraction.isPresent()) {
            return Moment.of(fraction.get());
        }
        if (leapsAreCheaper((double) point)) {
            return leaps((double) point).at(measure, point, remainder());
        }
        return backwards(measure).flatMap(chance -> chance.atMost(point)).orElseGet(() -> swept(measure, point));
    }

    private Optional<OneChance> backwards(Measure measure) {
        return effort.once() && measure == Measure.AT_MOST
                ? Optional.of(new OneChance(walk, effort))
                : Optional.empty();
    }

    private Moment swept(Measure measure, long point) {
        Flow swept = reach(measure.isUpper() ? Math.max(point, walk.timetable().lastChange()) : point);
        Moment within = swept.bounds(measure, histogram.at(measure, point), histogram.error());
        if (!measure.isUpper() || swept.isSpent()) {
            return within;
        }
        Moment above = beyond.computeIfAbsent(Measure.ABOVE, unused -> swept.beyond(Measure.ABOVE, remainder()));
        if (measure.isChance()) {
            return within.add(above);
        }
        return within.add(above.multiply(Rational.of(swept.layer() - point)))
                .add(beyond.computeIfAbsent(measure, unused -> swept.beyond(measure, remainder())));
    }

    private Flow reach(long point) {
        if (flow == null) {
            effort.require(sweeping(0));
            flow = new Flow(walk);
        }
        if (flow.layer() < Math.max(0, point)) {
            long trial = flow.layer() + (long) Math.min(1e6, TRIAL_OPERATIONS / perLayer.operations());
            while (flow.layer() < Math.max(0, point) && !flow.isSpent()) {
                if (flow.layer() == trial || flow.layer() * perLayer.operations() > effort.mostOperations()) {
                    effort.require(sweeping((double) point));
                }
                histogram.add(flow.advance());
                if (perLayer.operations() > 1e4 || flow.layer() % 1024 == 0) {
                    solver.progress().report("sweeping the layers", flow.layer(), point);
                }
            }
            beyond.clear();
        }
        return flow;
    }

    /**
     * The measure at a point that is Poisson with this mean. The sum stops once the weights that are left could add
     * only a small share of the precision, and that is in the bounds.
     */
    public Moment mixed(Measure measure, Rational mean) {
        double centre = mean.doubleValue();
        if (leapsAreCheaper(centre)) {
            return leaps(centre).mixed(measure, mean, remainder());
        }
        return backwards(measure)
                .flatMap(chance -> chance.atMostPoisson(centre))
                .orElseGet(() -> sweptMixture(measure, mean));
    }

    private Moment sweptMixture(Measure measure, Rational mean) {
        double centre = mean.doubleValue();
        Flow swept = reach((long) Math.min(centre, 0x1p60));
        if (swept.isSpent() && centre - 31 * Math.sqrt(centre) > swept.layer()) {
            Moment last = swept(measure, swept.layer());
            Moment further = Moment.of(mean.subtract(Rational.of(swept.layer())));
            return (measure == Measure.SHORTFALL ? last.add(total().multiply(further)) : last)
                    .add(Rounding.bounds(0, 0, measure.lost()));
        }
        PoissonWeights weights = new PoissonWeights(centre);
        Moment sum = Rounding.bounds(0, 0, measure.lost());
        double enough = Math.min(1e-9, solver.precision() / 1000);
        for (long count = weights.first(); count <= weights.last(); count++) {
            if (count > swept.layer()) {
                reach(count + (long) Math.sqrt(centre) / 2 + 2);
            }
            Moment term = swept(measure, count);
            sum = sum.add(term.multiply(Rounding.bounds(weights.weight(count), weights.error(), 0)));
            double largest = measure.isUpper() ? term.upper() : measure.isChance() ? 1 : weights.last();
            double rest = largest * weights.boundsAtLeast(count + 1).upper();
            if (rest <= enough * sum.lower()) {
                return sum.add(Rounding.bounds(0, 0, rest));
            }
        }
        return sum;
    }

    @Override
    public Moment total() {
        return walk.timetable().lastChange() < 0 ? remainder().arrival(walk.start()) : at(Measure.ABOVE, -1);
    }

    @Override
    public boolean refine() {
        return allowance.raise();
    }

    private Leaps leaps(double layers) {
        requireReach(layers);
        if (leaps == null) {
            LOG.debug("squaring a map of size {}", leapSize);
            leaps = new Leaps(walk, solver.progress());
        }
        return leaps;
    }

    private Remainder remainder() {
        if (remainder == null) {
            remainder = new Remainder(walk, solver);
        }
        return remainder;
    }
}
