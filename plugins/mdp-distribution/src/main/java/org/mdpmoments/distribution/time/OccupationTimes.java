package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.tail.AtomTails;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Moment;

/**
 * Chooses the method for the law of what reward rates accrue up to a horizon: {@link OccupationLaw} where the events are
 * few, and else the cheapest {@link StiffOccupation}. It shows those the nodes in which time passes, numbered from 0.
 */
public final class OccupationTimes {
    final LawQuery query;
    final Rational horizon;
    final Rational eventRate;
    final Map<Integer, Rational> starts = new HashMap<>();
    final double operationsEventByEvent;
    final Lazy<Tails> eventByEvent;
    private final TimedChain timed;
    private final int[] nodes;

    private OccupationTimes(TimedChain timed, LawQuery query) {
        this.timed = timed;
        this.query = query;
        horizon = query.problem().horizon().orElseThrow();
        eventRate = timed.eventRate(horizon, Rational.ZERO);
        operationsEventByEvent = OccupationLaw.operations(timed, horizon);
        eventByEvent = new Lazy<>(() -> new OccupationTails(new OccupationLaw(timed, query), horizon));
        nodes = IntStream.range(0, timed.chain.stateCount())
                .filter(node -> !timed.isInstant(node)
                        && (!timed.isAbsorbing(node) || (node == PolicyChain.END && timed.chain.enters(node))))
                .toArray();
    }

    /** For a chain without lumps or misses; empty where it is better rounded. Refuses what no method can do. */
    public static Optional<Tails> of(TimedChain timed, LawQuery query) {
        return new OccupationTimes(timed, query).choose();
    }

    private Optional<Tails> choose() {
        List<Rational> rates = Arrays.stream(nodes)
                .mapToObj(timed::rewardRate)
                .distinct()
                .sorted()
                .toList();
        if (rates.size() == 1 || horizon.isZero()) {
            AtomTails sure = new AtomTails();
            sure.add(rates.get(0).multiply(horizon), Rational.ONE);
            return Optional.of(sure);
        }
        double plain = operationsEventByEvent;
        if (plain > SizeThreshold.MOST_OCCUPATION_WORK.value() && size() <= SizeThreshold.MOST_SQUARED_SIZE.value()) {
            timed.chain.starts.forEach((node, share) -> enter(node, share, starts));
            Moment mean = TimeHorizon.mean(query.solver(), query.problem(), timed);
            StiffOccupation cheaper = Stream.of(
                            corner(rates, 0, 1, mean), corner(rates, rates.size() - 1, rates.size() - 2, mean))
                    .min(Comparator.comparingDouble(StiffOccupation::operations))
                    .orElseThrow();
            if (cheaper.operations() < plain / 10) {
                return Optional.of(cheaper.ofReturn());
            }
        }
        boolean rounds = !query.budget().allows(plain, OccupationLaw.bytes(timed, horizon))
                && eventRate.multiply(horizon).doubleValue() <= SizeThreshold.MOST_ROUNDED_JUMPS.value();
        return rounds ? Optional.empty() : Optional.of(eventByEvent.get());
    }

    /** Measures the return from the least or the greatest rate. */
    private StiffOccupation corner(List<Rational> rates, int extreme, int next, Moment mean) {
        Rational rate = rates.get(extreme);
        Rational gap = rates.get(next).subtract(rate);
        List<Rational> speeds = Arrays.stream(nodes)
                .mapToObj(node -> timed.rewardRate(node).subtract(rate).divide(gap))
                .toList();
        StiffOccupation.Scale scale = new StiffOccupation.Scale(rate.multiply(horizon), gap, mean);
        return rates.size() == 2
                ? new TwoRateOccupation(this, node -> speeds.get(node).isOne(), scale)
                : new ExtremeRateOccupation(this, speeds, scale);
    }

    int size() {
        return nodes.length;
    }

    /** A rate of uniformisation for some of the nodes. */
    Rational fastest(IntPredicate some) {
        Stream<Rational> rates = IntStream.range(0, size()).filter(some).mapToObj(node -> timed.exitRate(nodes[node]));
        return Stream.concat(rates, Stream.of(horizon.reciprocal()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Where an event of a Poisson process at this rate takes a node. */
    Map<Integer, Rational> moves(int node, Rational rate) {
        PolicyChain chain = timed.chain;
        Rational leave = timed.exitRate(nodes[node]).divide(rate);
        Map<Integer, Rational> moves = new TreeMap<>(Map.of(node, Rational.ONE.subtract(leave)));
        for (int branch = chain.firstBranchOf(nodes[node]); branch < chain.firstBranchOf(nodes[node] + 1); branch++) {
            enter(chain.successor[branch], leave.multiply(chain.probability(branch)), moves);
        }
        return moves;
    }

    /** Adds a chance of entering a node of the chain to those of the first nodes from there in which time passes. */
    private void enter(int node, Rational chance, Map<Integer, Rational> chances) {
        PolicyChain chain = timed.chain;
        if (!timed.isInstant(node)) {
            chances.merge(Arrays.binarySearch(nodes, node), chance, Rational::add);
            return;
        }
        for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
            enter(chain.successor[branch], chance.multiply(chain.probability(branch)), chances);
        }
    }
}
