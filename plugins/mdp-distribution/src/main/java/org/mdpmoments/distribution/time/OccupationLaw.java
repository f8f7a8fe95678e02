package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Rounding;

/**
 * The law of what reward rates accrue up to a fixed time, such as the uptime in a year (Sericola, Stochastic Models 16,
 * 2000). Between two neighbouring rates, and given the number of events, each tail is a polynomial whose Bernstein
 * coefficients are convex combinations of earlier ones. The cost is the squared events times the branches and the rates.
 */
final class OccupationLaw {
    private final TimedChain timed;
    private final PolicyChain uniformised;
    private final double[] chance; // by branch of the uniformised chain
    private final List<Rational> rates;
    private final int[] rateOf; // by node, a position among the rates
    private final double[][] kept; // by rate and piece: the weight of the neighbouring coefficient
    private final double[][] moved; // and that of the coefficients one event earlier
    private final PoissonWeights weights;
    private final Progress progress;

    /** Refuses a horizon that holds too many events. */
    OccupationLaw(TimedChain timed, LawQuery query) {
        this.timed = timed;
        progress = query.solver().progress();
        Rational horizon = query.problem().horizon().orElseThrow();
        query.require(operations(timed, horizon), bytes(timed, horizon));
        Rational rate = timed.eventRate(horizon, Rational.ZERO);
        uniformised = timed.uniformised(rate);
        chance = uniformised.chances();
        rates = ratesOf(timed);
        rateOf = IntStream.range(0, uniformised.stateCount())
                .map(node -> Collections.binarySearch(rates, timed.rewardRate(node)))
                .toArray();

        weights = new PoissonWeights(rate.multiply(horizon).doubleValue());
        kept = new double[rates.size()][pieces()];
        moved = new double[rates.size()][pieces()];
        for (int own = 0; own < rates.size(); own++) {
            for (int piece = 0; piece < pieces(); piece++) {
                Rational far = rates.get(own).subtract(rates.get(own > piece ? piece : piece + 1));
                Rational share = rates.get(piece + 1).subtract(rates.get(piece)).divide(far.abs());
                moved[own][piece] = share.doubleValue();
                kept[own][piece] = Rational.ONE.subtract(share).doubleValue();
            }
        }
    }

    private static List<Rational> ratesOf(TimedChain timed) {
        return IntStream.range(0, timed.chain.stateCount())
                .mapToObj(timed::rewardRate)
                .distinct()
                .sorted()
                .toList();
    }

    private static double mostEvents(TimedChain timed, Rational horizon) {
        return PoissonWeights.last(
                timed.eventRate(horizon, Rational.ZERO).multiply(horizon).doubleValue());
    }

    static double operations(TimedChain timed, Rational horizon) {
        double pieces = ratesOf(timed).size() - 1;
        double entries = timed.chain.branchCount() + 5.0 * timed.chain.stateCount();
        return pieces * (Math.pow(mostEvents(timed, horizon), 2) * entries + 2e3 * pieces);
    }

    static double bytes(TimedChain timed, Rational horizon) {
        double pieces = ratesOf(timed).size() - 1;
        return pieces * (32 * mostEvents(timed, horizon) * timed.chain.stateCount() + 16 * pieces);
    }

    /** The distinct reward rates, ascending, with 0 among them. Piece i lies between rates i and i + 1. */
    List<Rational> rates() {
        return rates;
    }

    private int pieces() {
        return rates.size() - 1;
    }

    /** The error of a coefficient; a chain of operations may cross all the coefficients of each event. */
    double error() {
        double events = weights.last() + 1.0;
        int widest = IntStream.range(0, rateOf.length)
                .map(node -> uniformised.firstBranchOf(node + 1) - uniformised.firstBranchOf(node))
                .max()
                .orElse(0);
        double operations = 2 * pieces() * events + (timed.depth() + 1.0) * (widest + 2) + 8;
        return (events * operations + uniformised.starts.size()) * Rounding.UNIT + weights.error();
    }

    /** By piece, the Bernstein coefficients of the chance of more than a point, or of at most that. */
    double[][] coefficients(boolean above) {
        int most = (int) weights.last();
        double[][][] now = new double[pieces()][rateOf.length][most + 1];
        double[][][] next = new double[pieces()][rateOf.length][most + 1];
        double[][] mixed = new double[pieces()][most + 1];
        double[] mean = new double[most + 1];
        for (int events = 0; events <= most; events++) {
            progress.report("following the chain through time", (long) events * events, (long) most * most);
            for (int node = 0; node < rateOf.length; node++) {
                Interruption.check();
                if (!timed.isInstant(node)) {
                    fill(node, events, above, now, next, mean);
                }
            }
            for (int piece = 0; piece < pieces(); piece++) {
                for (int node : timed.instantNodes()) {
                    average(node, next[piece], events + 1, next[piece][node]);
                }
                mixIn(next[piece], events, mixed[piece]);
            }
            double[][][] used = now;
            now = next;
            next = used;
        }
        return mixed;
    }

    private void fill(int node, int events, boolean above, double[][][] now, double[][][] next, double[] mean) {
        int own = rateOf[node];
        double edge = above ? 1 : 0;
        for (int piece = 0; piece < own; piece++) {
            average(node, now[piece], events, mean);
            double[] row = next[piece][node];
            row[0] = edge;
            for (int k = 1; k <= events; k++) {
                row[k] = flushed(kept[own][piece] * row[k - 1] + moved[own][piece] * mean[k - 1]);
            }
            edge = row[events];
        }
        edge = above ? 0 : 1;
        for (int piece = pieces() - 1; piece >= own; piece--) {
            average(node, now[piece], events, mean);
            double[] row = next[piece][node];
            row[events] = edge;
            for (int k = events - 1; k >= 0; k--) {
                row[k] = flushed(kept[own][piece] * row[k + 1] + moved[own][piece] * mean[k]);
            }
            edge = row[0];
        }
    }

    private static double flushed(double value) {
        return value < Rounding.NEGLIGIBLE ? 0 : value;
    }

    /** The mean of the first coefficients over where an event leads from a node. */
    private void average(int node, double[][] rows, int count, double[] into) {
        if (timed.isAbsorbing(node)) {
            System.arraycopy(rows[node], 0, into, 0, count);
            return;
        }
        Arrays.fill(into, 0, count, 0);
        for (int branch = uniformised.firstBranchOf(node); branch < uniformised.firstBranchOf(node + 1); branch++) {
            double[] row = rows[uniformised.successor[branch]];
            double share = chance[branch];
            for (int k = 0; k < count; k++) {
                into[k] += share * row[k];
            }
        }
    }

    /** Raises the degree of the sum so far by one, which changes no value, and adds the start's polynomial. */
    private void mixIn(double[][] rows, int events, double[] sum) {
        for (int k = events; k > 0 && events > weights.first(); k--) {
            sum[k] = flushed((k * sum[k - 1] + (events - k) * sum[k]) / events);
        }
        if (events >= weights.first()) {
            uniformised.starts.forEach((node, share) -> {
                double weight = weights.weight(events) * share.doubleValue();
                for (int k = 0; k <= events; k++) {
                    sum[k] += weight * rows[node][k];
                }
            });
        }
    }
}
