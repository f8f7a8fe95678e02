package org.mdpmoments.distribution.time;

import java.util.Map;
import java.util.function.IntPredicate;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.tail.Measure;

/**
 * The time U spent in one of two classes of nodes, each on a clock of its own. U passes u just if its clock reaches u
 * before the other reaches T - u (Takács, Acta Math. Acad. Sci. Hungar. 8, 1957). So the map steps on the other clock, and
 * the moves within the class are immediate and counted, at the rate of the class alone.
 *
 * <p>At each count a copy of the chain sets out, as if the class's clock stood at u then. It runs on the other clock
 * throughout, and what it spends in the class is the excess over u.
 */
final class TwoRateOccupation extends StiffOccupation {
    private final IntPredicate counted;
    private final int copies;
    private final int excess;

    TwoRateOccupation(OccupationTimes chain, IntPredicate counted, Scale scale) {
        super(chain, chain.fastest(counted), chain.horizon, scale);
        this.counted = counted;
        copies = chain.size();
        excess = 2 * copies;
    }

    @Override
    CountingMap map(int block) {
        CountingMap map = new CountingMap(excess + 1, block);
        map.addTimed(excess, excess, Rational.ONE);
        for (int i = 0; i < copies; i++) {
            int node = i;
            chain.moves(node, chain.eventRate)
                    .forEach((next, chance) -> map.addTimed(copies + node, copies + next, chance));
            if (counted.test(node)) {
                map.addTimed(
                        copies + node,
                        excess,
                        chain.eventRate.multiply(chain.horizon).reciprocal());
                map.addImmediate(node, copies + node, false, Rational.ONE);
                chain.moves(node, countRate).forEach((next, chance) -> map.addImmediate(node, next, true, chance));
            } else {
                chain.moves(node, chain.eventRate).forEach((next, chance) -> map.addTimed(node, next, chance));
            }
        }
        return map;
    }

    @Override
    int entry(int node) {
        return node;
    }

    @Override
    Map<Measure, Double> read(CountingMap map, double[] vector, PoissonWeights counts, int last) {
        double soFar = 0;
        double atMost = 0;
        double above = 0;
        double spent = 0;
        for (int count = 0; count <= last; count++) {
            soFar += map.sum(vector, 0, copies, count);
            atMost += counts.weight(count) * soFar;
            above += counts.weight(count) * map.sum(vector, copies, excess, count);
            spent += counts.weight(count) * map.sum(vector, excess, excess + 1, count);
        }
        return Map.of(
                Measure.AT_MOST, atMost, Measure.ABOVE, above, Measure.EXCESS, spent * chain.horizon.doubleValue());
    }
}
