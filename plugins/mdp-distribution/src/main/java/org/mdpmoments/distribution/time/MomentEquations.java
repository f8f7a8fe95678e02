package org.mdpmoments.distribution.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.LinearMap;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.numerics.store.IntList;

/**
 * One step of uniformisation of the equations for the raw moments V_k of what is collected in the time that is left. With exit rate q,
 * reward rate r, lumps L and discount rate d,
 *
 * <pre>V_k' = k r V_(k-1) - (q + k d) V_k + sum over jumps of their rate * sum over j of C(k, j) E[L^(k-j)] V_j(next)</pre>
 *
 * and the map is the identity plus this over the rate of events. Place 0 holds V_0 = 1. At order 0 there is a place for
 * each node instead, so the map carries any function of the node back in time.
 */
final class MomentEquations implements LinearMap {
    private static final double[] ONE = {1, 0};

    private final TimedChain timed;
    private final PolicyChain chain;
    private final Scales scales;

    private final int[] firstEntry;
    private final int[] column;
    private final int[] instantRows;
    private double[] high;
    private double[] low;
    private int widest;
    private boolean signed;

    /** The rate of events, the discount rate, the highest order, the amount that counts as 1, and a rate taken off all. */
    record Scales(Rational rate, Rational discountRate, int order, Rational amount, Rational baseline) {}

    MomentEquations(TimedChain timed, Scales scales) {
        this.timed = timed;
        this.scales = scales;
        chain = timed.chain;
        high = new double[chain.branchCount() + 1];
        low = new double[high.length];
        firstEntry = new int[size() + 1];
        IntList columns = new IntList();
        if (scales.order > 0) {
            add(columns, 0, ONE, 0, ONE, 0);
            firstEntry[1] = 1;
        }
        double[] chances = DoubleDouble.pairs(chain.probabilities);
        double[][] byTime = new double[chain.times.size() + 1][];
        double[][] byLaw = chain.laws.stream().map(this::factorsOf).toArray(double[][]::new);
        for (int node = 0; node < chain.stateCount(); node++) {
            Interruption.check();
            int time = timed.timeIndex(node);
            byTime[time] = byTime[time] == null ? sharesOf(node) : byTime[time];
            for (int k = Math.min(1, scales.order); k <= scales.order; k++) {
                addRow(node, k, columns, chances, byTime[time], byLaw);
                firstEntry[place(node, k) + 1] = columns.size();
                widest = Math.max(widest, columns.size() - firstEntry[place(node, k)]);
            }
        }
        column = columns.drain();
        int orders = Math.max(1, scales.order);
        instantRows = new int[timed.instantNodes().length * orders];
        Arrays.setAll(instantRows, i -> place(timed.instantNodes()[i / orders], i % orders + 1));
    }

    /** Where the moment of order k from a node stands. */
    int place(int node, int k) {
        return scales.order == 0 ? node : k == 0 ? 0 : node * scales.order + k;
    }

    /** By order, the weight of staying in a node at an event; and last, that of leaving. */
    private double[] sharesOf(int node) {
        Rational leave =
                timed.isInstant(node) ? Rational.ONE : timed.exitRate(node).divide(scales.rate);
        Rational fade = timed.isInstant(node) ? Rational.ZERO : scales.discountRate.divide(scales.rate);
        return DoubleDouble.pairs(IntStream.rangeClosed(0, scales.order + 1)
                .mapToObj(k ->
                        k > scales.order ? leave : Rational.ONE.subtract(leave).subtract(fade.multiply(Rational.of(k))))
                .toList());
    }

    /** For each order k, from {@link #factor}(k, 0): C(k, j) E[L^(k-j)] for j up to k, and then k r; all scaled. */
    private double[] factorsOf(StepReward law) {
        List<Rational> lump = law.reward().lump().moments(scales.order);
        Rational accrued = law.reward().rate().subtract(scales.baseline).divide(scales.rate.multiply(scales.amount));
        List<Rational> factors = new ArrayList<>();
        for (int k = 0; k <= scales.order; k++) {
            for (int j = 0; j <= k; j++) {
                factors.add(Binomials.exact(k, j).multiply(lump.get(k - j)).divide(scales.amount.pow(k - j)));
            }
            factors.add(accrued.multiply(Rational.of(k)));
        }
        return DoubleDouble.pairs(factors);
    }

    private static int factor(int k, int j) {
        return k * (k + 3) / 2 + j;
    }

    private void addRow(int node, int k, IntList columns, double[] chances, double[] shares, double[][] byLaw) {
        add(columns, place(node, k), shares, k, ONE, 0);
        if (k > 0 && !timed.isInstant(node)) {
            int law = timed.isAbsorbing(node) ? StepRewards.NOTHING : chain.label[chain.firstBranchOf(node)];
            add(columns, place(node, k - 1), byLaw[law], factor(k, k + 1), ONE, 0);
        }
        for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
            DoubleDouble jump = product(shares, scales.order + 1, chances, chain.probabilityIndex[branch]);
            double[] weight = {jump.hi, jump.lo};
            for (int j = 0; j <= k; j++) {
                add(columns, place(chain.successor[branch], j), weight, 0, byLaw[chain.label[branch]], factor(k, j));
            }
        }
    }

    private static DoubleDouble product(double[] pairs, int at, double[] others, int other) {
        DoubleDouble product = new DoubleDouble();
        product.set(pairs[2 * at], pairs[2 * at + 1]);
        product.multiply(others[2 * other], others[2 * other + 1]);
        return product;
    }

    private void add(IntList columns, int place, double[] pairs, int at, double[] others, int other) {
        DoubleDouble entry = product(pairs, at, others, other);
        if (entry.hi != 0) {
            if (columns.size() == high.length) {
                high = Arrays.copyOf(high, high.length + high.length / 2 + 1);
                low = Arrays.copyOf(low, high.length);
            }
            high[columns.size()] = entry.hi;
            low[columns.size()] = entry.lo;
            columns.add(place);
            signed |= entry.hi < 0;
        }
    }

    @Override
    public int size() {
        return scales.order == 0 ? chain.stateCount() : Math.multiplyExact(chain.stateCount(), scales.order) + 1;
    }

    int entries() {
        return column.length;
    }

    /** Whether any entry is negative. */
    boolean isSigned() {
        return signed;
    }

    @Override
    public double error() {
        return (timed.depth() + 1.0) * (widest + 6) * DoubleDouble.EPSILON;
    }

    /** The same for {@link #applyPlainly}. */
    double plainError() {
        return (timed.depth() + 1.0) * (widest + 3) * Rounding.UNIT;
    }

    /** A copy in which each node that takes no time has the mean of what follows it. */
    double[] settled(double[] vector) {
        double[] copy = vector.clone();
        for (int row : instantRows) {
            gather(row, row + 1, copy, copy);
        }
        return copy;
    }

    @Override
    public double[] apply(double[] vector) {
        double[] from = instantRows.length == 0 ? vector : settled(vector);
        double[] image = new double[vector.length];
        Slices.largest(size(), (int) Math.min(1e9, 8.0 * entries()), (first, end) -> gather(first, end, from, image));
        return image;
    }

    private double gather(int firstRow, int endRow, double[] vector, double[] into) {
        DoubleDouble sum = new DoubleDouble();
        DoubleDouble term = new DoubleDouble();
        for (int row = firstRow; row < endRow; row++) {
            sum.set(0, 0);
            for (int entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
                term.set(vector[2 * column[entry]], vector[2 * column[entry] + 1]);
                term.multiply(high[entry], low[entry]);
                sum.accumulate(term);
            }
            boolean negligible = Math.abs(sum.hi) < 1e-240;
            into[2 * row] = negligible ? 0 : sum.hi;
            into[2 * row + 1] = negligible ? 0 : sum.lo;
        }
        return 0;
    }

    /** In plain doubles, one to a place. The vector is settled in place first. */
    void applyPlainly(double[] vector, double[] image) {
        for (int row : instantRows) {
            gatherPlainly(row, row + 1, vector, vector);
        }
        Slices.largest(size(), entries(), (first, end) -> gatherPlainly(first, end, vector, image));
    }

    private double gatherPlainly(int firstRow, int endRow, double[] vector, double[] into) {
        for (int row = firstRow; row < endRow; row++) {
            double sum = 0;
            for (int entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
                sum += high[entry] * vector[column[entry]];
            }
            into[row] = Math.abs(sum) < 1e-240 ? 0 : sum;
        }
        return 0;
    }
}
