package org.mdpmoments.distribution.time;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.PoissonSeries;
import org.mdpmoments.distribution.power.Powers;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * The law of a time U that reward rates accrue up to a horizon T, where the chain makes very many moves in all, but few
 * within U. The time u is uniformised apart from the time T - u. The few events within u are counted in a power series,
 * and the many others are taken by repeated squaring, in nodes^3 x count^2 x log events. Only one of the two integrals
 * is found by a subtraction, from the other and the mean.
 */
abstract class StiffOccupation implements Tails {
    /** Past twice this many counted events, it pays to see first whether the tail is negligible. */
    private static final double NEAR_COUNT = 200;

    private static final double LEAST_TOLERANCE = 1e-120;

    final OccupationTimes chain;

    /** The rate of the events that are counted. */
    final Rational countRate;

    /** The greatest value of U. */
    private final Rational range;

    private final Scale scale;
    private final Moment mean;
    private final Map<Rational, Map<Measure, Moment>> known = new HashMap<>();
    private double tolerance = 1e-20;
    private @Nullable Prepared prepared;

    private record Prepared(CountingMap map, PoissonSeries series) {}

    /** The return is offset + gap * U, and has this mean. */
    record Scale(Rational offset, Rational gap, Moment mean) {}

    StiffOccupation(OccupationTimes chain, Rational countRate, Rational range, Scale scale) {
        this.chain = chain;
        this.countRate = countRate;
        this.range = range;
        this.scale = scale;
        mean = scale.mean.subtract(Moment.of(scale.offset)).multiply(scale.gap.reciprocal());
    }

    Tails ofReturn() {
        return affine(scale.offset, scale.gap);
    }

    abstract CountingMap map(int block);

    /** The node of the map in which a run from this node of the chain starts. */
    abstract int entry(int node);

    /** Both chances at u and one integral, from the vector after the time T - u, over the counts up to the last. */
    abstract Map<Measure, Double> read(CountingMap map, double[] vector, PoissonWeights counts, int last);

    /** Roughly the work for the points that matter most. */
    double operations() {
        return operations(100 + 4 * countRate.doubleValue() * mean.value());
    }

    private double operations(double block) {
        return SizeThreshold.SQUARING_OVERHEAD.value()
                + Powers.WIDE_COST
                        * Math.pow(chain.size(), 3)
                        * block
                        * block
                        * Math.log(2 + chain.eventRate.multiply(chain.horizon).doubleValue());
    }

    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        boolean below = point.signum() < 0 || (point.isZero() && justBelow);
        int past = point.compareTo(range);
        Moment toMean = mean.subtract(Moment.of(point));
        if (below || past > 0 || (past == 0 && !justBelow)) {
            return measure.isUpper() != below
                    ? Moment.ZERO
                    : measure.isChance() ? Moment.ONE : below ? toMean : toMean.negate();
        }
        Map<Measure, Moment> found = known.computeIfAbsent(point, this::figures);
        if (found.isEmpty()) {
            Rational inverse = scale.gap.reciprocal();
            return chain.eventByEvent
                    .get()
                    .affine(scale.offset.negate().multiply(inverse), inverse)
                    .at(measure, point, justBelow);
        }
        Moment direct = found.get(measure);
        return direct != null
                ? direct
                : Objects.requireNonNull(found.get(measure.opposite()))
                        .add(measure.isUpper() ? toMean : toMean.negate());
    }

    /**
     * Empty where the law is better found event by event. A far tail follows from a near one: to pass m times a value, U
     * must pass it m times over, each time from some node and within the horizon.
     */
    private Map<Measure, Moment> figures(Rational u) {
        Map<Integer, Rational> everywhere =
                IntStream.range(0, chain.size()).boxed().collect(Collectors.toMap(node -> node, node -> Rational.ONE));
        double most = Math.min(u.doubleValue(), chain.horizon.doubleValue()) / 2;
        for (double part = NEAR_COUNT / countRate.doubleValue();
                part < most && mean.upper() < u.doubleValue() / 4;
                part *= 2) {
            double once = Objects.requireNonNull(
                            compute(Rational.ofDecimal(part), everywhere).get(Measure.ABOVE))
                    .upper();
            double above = 2 * Math.pow(once, Math.floor(0.999 * u.doubleValue() / part)) + Rounding.LOST;
            if (above < LEAST_TOLERANCE) {
                return Map.of(
                        Measure.ABOVE, Moment.within(0, 0, above),
                        Measure.AT_MOST, Moment.within(1, Math.nextDown(1.0), 1),
                        Measure.EXCESS, Moment.within(0, 0, above * range.doubleValue()));
            }
        }
        boolean pastNextRate = u.compareTo(chain.horizon) >= 0 && !range.equals(chain.horizon);
        return pastNextRate || operations(countRate.multiply(u).doubleValue()) > chain.operationsEventByEvent
                ? Map.of()
                : compute(u, chain.starts);
    }

    private Map<Measure, Moment> compute(Rational u, Map<Integer, Rational> starts) {
        double events = countRate.multiply(u).doubleValue();
        chain.query.require(operations(events), 0);

        PoissonWeights counts = new PoissonWeights(events);
        int last = (int) counts.lastAbove(tolerance);
        if (prepared == null || prepared.map.block() <= last) {
            CountingMap map = map(last + last / 4 + 8);
            prepared = new Prepared(
                    map, new PoissonSeries(map, chain.query.solver().progress()));
        }
        CountingMap map = prepared.map;
        PoissonSeries.Image image = prepared.series.bySquaring(
                map.start(starts, this::entry), chain.eventRate.multiply(chain.horizon.subtract(u)));
        double error = image.error()
                + (last + 2) * map.error()
                + counts.error()
                + (3.0 * last + 2 * chain.size() + 9) * Rounding.UNIT;
        Map<Measure, Moment> found = new EnumMap<>(Measure.class);
        read(map, image.vector(), counts, last)
                .forEach((measure, value) -> found.put(
                        measure,
                        Rounding.bounds(
                                value,
                                error,
                                (counts.past(last) + Measure.EXCESS.lost())
                                        * (measure.isChance() ? starts.size() : 2 * range.doubleValue()))));
        return found;
    }

    @Override
    public Rational valueAt(long position) {
        Rational stride = Rational.ofDecimal(Math.max(mean.upper(), 1 / countRate.doubleValue()) / 2);
        Rational point = stride.multiply(Rational.of(position));
        // The end of the range is among the points, since only there and at 0 can a single value have a chance.
        return point.compareTo(range) > 0 && point.subtract(stride).compareTo(range) < 0 ? range : point;
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public boolean refine(boolean tie) {
        boolean finer = tolerance > LEAST_TOLERANCE;
        tolerance = Math.max(LEAST_TOLERANCE, tolerance * tolerance);
        known.clear();
        return finer;
    }
}
