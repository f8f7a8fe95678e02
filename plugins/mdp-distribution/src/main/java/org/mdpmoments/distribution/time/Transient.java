package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.PoissonSeries;
import org.mdpmoments.distribution.power.Powers;
import org.mdpmoments.numerics.settings.Budget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries a vector through a Poisson number of events: in doubles, in 32 digits if those fall short, or by squaring. */
final class Transient {
    private static final Logger LOG = LoggerFactory.getLogger(Transient.class);
    private static final double PLAIN_TAIL = 1e-30;

    private final MomentEquations map;
    private final Rational events;
    private final Progress progress;

    /**
     * A vector of wide numbers.
     *
     * @param error as in {@code LinearMap}
     * @param omitted the weight of the terms that were left out
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Carried(double[] vector, double error, double omitted) {}

    Transient(MomentEquations map, Rational events, Progress progress) {
        this.map = map;
        this.events = events;
        this.progress = progress;
    }

    /**
     * The first result that is narrow enough, if any.
     *
     * @param reading is empty if the bounds are too wide
     * @param remedy names what would fit, given the share of the time that does
     */
    <T> Optional<T> carry(double[] vector, Function<Carried, Optional<T>> reading, Function<Double, String> remedy) {
        double mean = events.doubleValue();
        double plain = PoissonWeights.last(mean) * (map.entries() + 2.0 * map.size() + 30);
        double squaring = Powers.operations(map.size(), mean);
        Optional<T> found = Optional.empty();
        if (plain < squaring) {
            require(plain, remedy);
            LOG.debug("about {} events over {} entries", Math.round(mean), map.entries());
            found = reading.apply(plainly(vector));
        }
        if (found.isEmpty()) {
            PoissonSeries series = new PoissonSeries(map, progress);
            boolean squared = squaring < Powers.WIDE_COST * plain;
            require(Math.min(squaring, Powers.WIDE_COST * plain), remedy);
            LOG.debug("in 32 digits, {}", squared ? "by squaring" : "event by event");
            PoissonSeries.Image image = squared ? series.bySquaring(vector, events) : series.byTerms(vector, events);
            found = reading.apply(new Carried(map.settled(image.vector()), image.error() + map.error(), Rounding.LOST));
        }
        return found;
    }

    private static void require(double operations, Function<Double, String> remedy) {
        Budget budget = Budget.usual();
        budget.require(
                operations,
                0,
                "following the chain to this time",
                remedy.apply(budget.operationsLeft() / operations / 16));
    }

    private Carried plainly(double[] wide) {
        PoissonWeights weights = new PoissonWeights(events.doubleValue());
        double[] term = new double[map.size()];
        double[] next = new double[map.size()];
        double[] sum = new double[wide.length];
        Arrays.setAll(term, place -> wide[2 * place]);
        long count = 0;
        for (; weights.atLeast(count) > PLAIN_TAIL; count++) {
            Interruption.check();
            progress.report("following the chain through time", count, weights.last());
            map.applyPlainly(term, next);
            double weight = weights.weight(count);
            for (int place = 0; weight > PLAIN_TAIL * 1e-9 && place < term.length; place++) {
                sum[2 * place] += weight * term[place];
            }
            double[] used = term;
            term = next;
            next = used;
        }
        return new Carried(sum, (count + 1) * (map.plainError() + Rounding.UNIT) + weights.error(), 2 * PLAIN_TAIL);
    }
}
