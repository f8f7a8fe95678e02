package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.Walk;

/**
 * The law of what reward rates accrue up to a fixed time, such as the uptime in a year (Sericola, Stochastic Models 16,
 * 2000). Between two neighbouring rates, and given the number of ticks, each tail is a polynomial whose Bernstein
 * coefficients are convex combinations of earlier ones. The cost is the squared ticks times the branches and the rates.
 */
public final class OccupationLaw {
    private final TimedChain chain;
    private final Walk ticking;
    private final double[] chance; // by branch of the ticking walk
    private final List<Rational> rates;
    private final int[] rateOf; // by node, a position among the rates
    private final double[][] kept; // by rate and piece: the weight of the neighbouring coefficient
    private final double[][] moved; // and that of the coefficients one tick earlier
    private final PoissonWeights weights;
    private final Progress progress;

    /** Throws a {@code TooFarException} if the horizon holds too many ticks. */
    public OccupationLaw(TimedChain chain, Rational horizon, Effort effort) {
        this.chain = chain;
        progress = effort.progress();
        Rational rate = chain.tickRate(horizon, Rational.ZERO);
        ticking = chain.ticking(rate);
        chance = ticking.chances();
        rates = IntStream.range(0, ticking.nodeCount())
                .mapToObj(chain::rewardRate)
                .distinct()
                .sorted()
                .toList();
        rateOf = IntStream.range(0, ticking.nodeCount())
                .map(node -> Collections.binarySearch(rates, chain.rewardRate(node)))
                .toArray();
        double ticks = PoissonWeights.last(rate.multiply(horizon).doubleValue());
        double size = ticks * pieces();
        effort.require(new Workload(
                size * ticks * (chance.length + 4.0 * rateOf.length) + 2e3 * pieces() * pieces(),
                32 * size * rateOf.length + 16.0 * pieces() * pieces()));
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

    /** The distinct reward rates, ascending, with 0 among them. Piece i lies between rates i and i + 1. */
    public List<Rational> rates() {
        return rates;
    }

    private int pieces() {
        return rates.size() - 1;
    }

    /** The error of a coefficient; a chain of operations may cross all the coefficients of each tick. */
    public double error() {
        double ticks = weights.last() + 1.0;
        int widest = IntStream.range(0, rateOf.length)
                .map(node -> ticking.firstBranchOf(node + 1) - ticking.firstBranchOf(node))
                .max()
                .orElse(0);
        double operations = 2 * pieces() * ticks + (chain.depth() + 1.0) * (widest + 2) + 8;
        return (ticks * operations + ticking.starts().size()) * Rounding.UNIT + weights.error();
    }

    /** By piece, the Bernstein coefficients of the chance of more than a point, or of at most that. */
    public double[][] coefficients(boolean above) {
        int most = (int) weights.last();
        double[][][] now = new double[pieces()][rateOf.length][most + 1];
        double[][][] next = new double[pieces()][rateOf.length][most + 1];
        double[][] mixed = new double[pieces()][most + 1];
        double[] mean = new double[most + 1];
        for (int ticks = 0; ticks <= most; ticks++) {
            progress.report("following the chain through time", (long) ticks * ticks, (long) most * most);
            for (int node = 0; node < rateOf.length; node++) {
                Interruption.check();
                if (!chain.isInstant(node)) {
                    fill(node, ticks, above, now, next, mean);
                }
            }
            for (int piece = 0; piece < pieces(); piece++) {
                for (int node : chain.instantNodes()) {
                    average(node, next[piece], ticks + 1, next[piece][node]);
                }
                mixIn(next[piece], ticks, mixed[piece]);
            }
            double[][][] used = now;
            now = next;
            next = used;
        }
        return mixed;
    }

    private void fill(int node, int ticks, boolean above, double[][][] now, double[][][] next, double[] mean) {
        int own = rateOf[node];
        double edge = above ? 1 : 0;
        for (int piece = 0; piece < own; piece++) {
            average(node, now[piece], ticks, mean);
            double[] row = next[piece][node];
            row[0] = edge;
            for (int k = 1; k <= ticks; k++) {
                row[k] = flushed(kept[own][piece] * row[k - 1] + moved[own][piece] * mean[k - 1]);
            }
            edge = row[ticks];
        }
        edge = above ? 0 : 1;
        for (int piece = pieces() - 1; piece >= own; piece--) {
            average(node, now[piece], ticks, mean);
            double[] row = next[piece][node];
            row[ticks] = edge;
            for (int k = ticks - 1; k >= 0; k--) {
                row[k] = flushed(kept[own][piece] * row[k + 1] + moved[own][piece] * mean[k]);
            }
            edge = row[0];
        }
    }

    private static double flushed(double value) {
        return value < Rounding.NEGLIGIBLE ? 0 : value;
    }

    /** The mean of the first coefficients over where a tick leads from a node. */
    private void average(int node, double[][] rows, int count, double[] into) {
        if (chain.timeIndex(node) < 0) {
            System.arraycopy(rows[node], 0, into, 0, count);
            return;
        }
        Arrays.fill(into, 0, count, 0);
        for (int branch = ticking.firstBranchOf(node); branch < ticking.firstBranchOf(node + 1); branch++) {
            double[] row = rows[ticking.successor()[branch]];
            double share = chance[branch];
            for (int k = 0; k < count; k++) {
                into[k] += share * row[k];
            }
        }
    }

    /** Raises the degree of the sum so far by one, which changes no value, and adds the start's polynomial. */
    private void mixIn(double[][] rows, int ticks, double[] sum) {
        for (int k = ticks; k > 0 && ticks > weights.first(); k--) {
            sum[k] = flushed((k * sum[k - 1] + (ticks - k) * sum[k]) / ticks);
        }
        if (ticks >= weights.first()) {
            ticking.starts().forEach((node, share) -> {
                double weight = weights.weight(ticks) * share.doubleValue();
                for (int k = 0; k <= ticks; k++) {
                    sum[k] += weight * rows[node][k];
                }
            });
        }
    }
}
