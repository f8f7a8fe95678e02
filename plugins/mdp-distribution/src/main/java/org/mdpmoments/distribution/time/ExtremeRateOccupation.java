package org.mdpmoments.distribution.time;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.tail.Measure;

/**
 * What a chain with any number of reward rates loses against its greatest rate, or gains over its least, in units of the
 * gap to the next rate, up to u = T. A gap between events that loses s times as fast counts as a geometric number of gaps
 * with the mean s. The gaps are exchangeable, so U is at most u just if all of them count for no more than the K events up
 * to u. This is the outermost piece of {@link OccupationLaw}.
 */
final class ExtremeRateOccupation extends StiffOccupation {
    private final List<Rational> speeds;
    private final int passed;

    /** Takes by node how fast U grows there: not at all, or at a speed of at least 1. */
    ExtremeRateOccupation(OccupationTimes chain, List<Rational> speeds, Scale scale) {
        super(chain, chain.eventRate, chain.horizon.multiply(Collections.max(speeds)), scale);
        this.speeds = speeds;
        passed = 2 * chain.size();
    }

    /** The node in which the gap that begins in this one is counted. */
    @Override
    int entry(int node) {
        return speeds.get(node).isZero() ? node : chain.size() + node;
    }

    @Override
    CountingMap map(int block) {
        CountingMap map = new CountingMap(passed + 1, block);
        map.addTimed(passed, passed, Rational.ONE);
        for (int i = 0; i < chain.size(); i++) {
            int node = i;
            chain.moves(node, countRate).forEach((next, chance) -> map.addTimed(node, entry(next), chance));
            if (entry(node) != node) {
                map.addImmediate(entry(node), passed, false, Rational.ONE);
                map.addImmediate(entry(node), node, true, speeds.get(node).reciprocal());
                map.addImmediate(
                        entry(node),
                        entry(node),
                        true,
                        Rational.ONE.subtract(speeds.get(node).reciprocal()));
            }
        }
        return map;
    }

    @Override
    Map<Measure, Double> read(CountingMap map, double[] first, PoissonWeights counts, int last) {
        double atMost = 0;
        double above = 0;
        double shortfall = 0;
        double[] vector = first;
        for (int events = 0; events <= last; events++) {
            double soFar = 0;
            double lacking = 0;
            for (int count = 0; count <= events && events + 1 >= counts.first(); count++) {
                soFar += map.sum(vector, 0, chain.size(), count);
                lacking += soFar;
            }
            atMost += counts.weight(events) * soFar;
            above += counts.weight(events) * map.sum(vector, passed, passed + 1, events);
            shortfall += counts.weight(events + 1L) * lacking;
            vector = map.apply(vector);
        }
        return Map.of(
                Measure.AT_MOST, atMost, Measure.ABOVE, above, Measure.SHORTFALL, shortfall / countRate.doubleValue());
    }
}
