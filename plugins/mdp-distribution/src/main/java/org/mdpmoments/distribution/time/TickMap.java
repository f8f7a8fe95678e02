package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.LinearMap;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.numerics.store.IntList;

/**
 * One tick of the equations for the raw moments V_k of what is collected in the time that is left. With exit rate q,
 * reward rate r, lumps L and discount rate d,
 *
 * <pre>V_k' = k r V_(k-1) - (q + k d) V_k + sum over jumps of their rate * sum over j of C(k, j) E[L^(k-j)] V_j(next)</pre>
 *
 * and the map is the identity plus this over the rate of ticks. Place 0 holds V_0 = 1. At order 0 there is a place for
 * each node instead, so the map carries any function of the node back in time.
 */
final class TickMap implements LinearMap {
    private final TimedChain chain;
    private final Walk walk;
    private final Scales scales;
    private final List<List<Rational>> lumps; // by law: scaled moments
    private final int[] firstEntry;
    private final int[] column;
    private final double[] high;
    private final double[] low;
    private final int[] instantRows;
    private final Map<Key, Integer> known = new HashMap<>();
    private double[] numbers = new double[64];
    private int widest;
    private boolean signed;

    /** The rate of ticks, the discount rate, the highest order, the amount that counts as 1, and a rate taken off all. */
    record Scales(Rational rate, Rational discountRate, int order, Rational amount, Rational baseline) {}

    /** What an entry depends on; the probability is -1 for waiting. */
    private record Key(int time, int probability, int law, int k, int j) {}

    TickMap(TimedChain chain, Scales scales) {
        this.chain = chain;
        this.scales = scales;
        walk = chain.walk();
        lumps = walk.laws().stream()
                .map(law -> law.reward().lump().moments(scales.order))
                .toList();
        firstEntry = new int[size() + 1];
        IntList columns = new IntList();
        IntList values = new IntList();
        if (scales.order > 0) {
            add(columns, values, 0, new Key(-2, -1, 0, 0, 0), () -> Rational.ONE);
            firstEntry[1] = 1;
        }
        for (int node = 0; node < walk.nodeCount(); node++) {
            Interruption.check();
            for (int k = Math.min(1, scales.order); k <= scales.order; k++) {
                addRow(node, k, columns, values);
                firstEntry[place(node, k) + 1] = columns.size();
                widest = Math.max(widest, columns.size() - firstEntry[place(node, k)]);
            }
        }
        column = columns.drain();
        high = new double[column.length];
        low = new double[column.length];
        Arrays.setAll(high, entry -> numbers[values.get(entry)]);
        Arrays.setAll(low, entry -> numbers[values.get(entry) + 1]);
        int orders = Math.max(1, scales.order);
        instantRows = new int[chain.instantNodes().length * orders];
        Arrays.setAll(instantRows, i -> place(chain.instantNodes()[i / orders], i % orders + 1));
    }

    /** Where the moment of order k from a node stands. */
    int place(int node, int k) {
        return scales.order == 0 ? node : k == 0 ? 0 : node * scales.order + k;
    }

    private void addRow(int node, int k, IntList columns, IntList values) {
        int time = chain.timeIndex(node);
        if (!chain.isInstant(node)) {
            add(columns, values, place(node, k), new Key(time, -1, 0, k, k), () -> {
                Rational leaving = chain.exitRate(node).add(scales.discountRate.multiply(Rational.of(k)));
                return Rational.ONE.subtract(leaving.divide(scales.rate));
            });
            if (k > 0) {
                Key key = new Key(time, -1, time < 0 ? 0 : walk.law()[walk.firstBranchOf(node)], k, k - 1);
                add(
                        columns,
                        values,
                        place(node, k - 1),
                        key,
                        () -> chain.rewardRate(node)
                                .subtract(scales.baseline)
                                .multiply(Rational.of(k))
                                .divide(scales.rate.multiply(scales.amount)));
            }
        }
        for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
            int law = walk.law()[branch];
            Rational chance = walk.probabilityOf(branch);
            for (int j = 0; j <= k; j++) {
                int power = k - j;
                if (!lumps.get(law).get(power).isZero()) {
                    Key key =
                            new Key(time, walk.probability()[branch], power == 0 ? 0 : law, power == 0 ? 0 : k, power);
                    add(
                            columns,
                            values,
                            place(walk.successor()[branch], j),
                            key,
                            () -> chance.multiply(
                                            chain.isInstant(node)
                                                    ? Rational.ONE
                                                    : chain.exitRate(node).divide(scales.rate))
                                    .multiply(Binomials.exact(k, power))
                                    .multiply(lumps.get(law).get(power))
                                    .divide(scales.amount.pow(power)));
                }
            }
        }
    }

    private void add(IntList columns, IntList values, int place, Key key, Supplier<Rational> value) {
        Integer at = known.get(key);
        if (at == null) {
            at = 2 * known.size();
            known.put(key, at);
            numbers = at < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * at);
            DoubleDouble.store(value.get(), numbers, at);
            signed |= numbers[at] < 0;
        }
        if (numbers[at] != 0) {
            columns.add(place);
            values.add(at);
        }
    }

    @Override
    public int size() {
        return scales.order == 0 ? walk.nodeCount() : Math.multiplyExact(walk.nodeCount(), scales.order) + 1;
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
        return (chain.depth() + 1.0) * (widest + 2) * DoubleDouble.EPSILON;
    }

    /** The same for {@link #applyPlainly}. */
    double plainError() {
        return (chain.depth() + 1.0) * (widest + 2) * Rounding.UNIT;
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
