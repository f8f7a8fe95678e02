package org.mdpmoments.distribution.power;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.numerics.linear.DoubleDouble;

/**
 * A matrix whose rows are laws of a node and a whole amount: the coefficient of z^k in entry (i, j) is the chance of
 * going from i to j and collecting k. A product costs the products of the entries' widths.
 */
public final class PolynomialMatrix {

    private final Polynomial[][] entries;
    private double error;
    private double dropped;

    /** Coefficients from a first power on, each the sum of two doubles. */
    private static final class Polynomial {
        long first;
        double[] high = {};
        double[] low = {};

        long end() {
            return first + high.length;
        }

        /** Keeps, or makes room for, the powers from one up to another. */
        void resize(long from, long to) {
            double[][] resized = new double[2][(int) Math.max(0, to - from)];
            int count = (int) (Math.min(to, end()) - Math.max(from, first));
            if (count > 0 && high.length > 0) {
                System.arraycopy(
                        high, (int) Math.max(0, from - first), resized[0], (int) Math.max(0, first - from), count);
                System.arraycopy(
                        low, (int) Math.max(0, from - first), resized[1], (int) Math.max(0, first - from), count);
            }
            first = from;
            high = resized[0];
            low = resized[1];
        }

        void cover(long from, long to) {
            resize(high.length == 0 ? from : Math.min(first, from), high.length == 0 ? to : Math.max(end(), to));
        }

        void add(long power, DoubleDouble term) {
            int at = (int) (power - first);
            term.add(high[at], low[at]);
            high[at] = term.hi;
            low[at] = term.lo;
        }
    }

    /** Takes the coefficients of an entry. */
    public interface Sink {
        void accept(int column, long power, double coefficient);
    }

    /** All zero. */
    public PolynomialMatrix(int rows, int columns) {
        entries = new Polynomial[rows][columns];
        Arrays.stream(entries).forEach(row -> Arrays.setAll(row, column -> new Polynomial()));
    }

    /** Adds a chance to a coefficient. */
    public void add(int row, int column, long power, Rational chance) {
        double[] pair = DoubleDouble.pairs(List.of(chance));
        DoubleDouble term = new DoubleDouble();
        term.set(pair[0], pair[1]);
        entries[row][column].cover(power, power + 1);
        entries[row][column].add(power, term);
        error += 2 * DoubleDouble.EPSILON;
    }

    /** The error of a coefficient, as in {@link Rounding}. */
    public double error() {
        return error + Rounding.UNIT;
    }

    /** A bound on the mass that a row has lost. */
    public double dropped() {
        return dropped;
    }

    /** The cost of {@link #times}. */
    public double operations(PolynomialMatrix other) {
        double operations = 0;
        for (int k = 0; k < other.entries.length; k++) {
            int middle = k;
            operations += Arrays.stream(entries)
                            .mapToDouble(row -> row[middle].high.length)
                            .sum()
                    * Arrays.stream(other.entries[k])
                            .mapToDouble(entry -> entry.high.length)
                            .sum();
        }
        return operations;
    }

    /** The number of coefficients. */
    public double cells() {
        return Arrays.stream(entries)
                .flatMap(Arrays::stream)
                .mapToDouble(entry -> entry.high.length)
                .sum();
    }

    /**
     * The product, without the coefficients below the least at either end of an entry.
     *
     * @param precise whether to take it in 32 digits, which is many times slower
     */
    public PolynomialMatrix times(PolynomialMatrix other, double least, boolean precise) {
        PolynomialMatrix product = new PolynomialMatrix(entries.length, other.entries[0].length);
        double terms = 3 + Math.min(cells(), other.cells());
        product.error = error + other.error + terms * (precise ? DoubleDouble.EPSILON : Rounding.UNIT);
        Interruption.check();
        product.dropped = dropped
                + other.dropped
                + IntStream.range(0, entries.length)
                        .parallel()
                        .mapToDouble(row -> {
                            double lost = 0;
                            for (int column = 0; column < other.entries[0].length; column++) {
                                for (int k = 0; k < other.entries.length; k++) {
                                    addProduct(
                                            entries[row][k],
                                            other.entries[k][column],
                                            product.entries[row][column],
                                            precise);
                                }
                                lost += trim(product.entries[row][column], least);
                            }
                            return lost;
                        })
                        .max()
                        .orElse(0);
        return product;
    }

    private static void addProduct(Polynomial a, Polynomial b, Polynomial sum, boolean precise) {
        if (a.high.length > b.high.length) {
            addProduct(b, a, sum, precise);
        } else if (a.high.length > 0) {
            sum.cover(a.first + b.first, a.end() + b.end() - 1);
            DoubleDouble term = new DoubleDouble();
            double[] shifted = new double[sum.high.length];
            for (int i = 0; i < a.high.length; i++) {
                if (precise) {
                    for (int j = 0; j < b.high.length; j++) {
                        term.set(a.high[i], a.low[i]);
                        term.multiply(b.high[j], b.low[j]);
                        sum.add(a.first + i + b.first + j, term);
                    }
                } else {
                    int from = (int) (a.first + i + b.first - sum.first);
                    System.arraycopy(b.high, 0, shifted, from, b.high.length);
                    addMultiple(a.high[i], shifted, sum.high, from, from + b.high.length);
                }
            }
        }
    }

    /** The compiler uses vector instructions only where both arrays have the same index. */
    private static void addMultiple(double factor, double[] terms, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * terms[i];
        }
    }

    private static double trim(Polynomial entry, double least) {
        int from = 0;
        int to = entry.high.length;
        double lost = Rounding.NEGLIGIBLE;
        while (from < to && entry.high[from] < least) {
            lost += entry.high[from++];
        }
        while (from < to && entry.high[to - 1] < least) {
            lost += entry.high[--to];
        }
        entry.resize(entry.first + from, entry.first + to);
        return 1.01 * lost;
    }

    /** The same on a lattice of twice the unit, with each amount rounded up or down. */
    public PolynomialMatrix coarser(boolean up) {
        PolynomialMatrix coarser = new PolynomialMatrix(entries.length, entries[0].length);
        coarser.error = error + DoubleDouble.EPSILON;
        coarser.dropped = dropped;
        DoubleDouble term = new DoubleDouble();
        for (int row = 0; row < entries.length; row++) {
            for (int column = 0; column < entries[row].length; column++) {
                Polynomial entry = entries[row][column];
                Polynomial halved = coarser.entries[row][column];
                long first = entry.first + (up ? 1 : 0);
                halved.resize(first >> 1, entry.high.length == 0 ? first >> 1 : (first + entry.high.length + 1) >> 1);
                for (int i = 0; i < entry.high.length; i++) {
                    term.set(entry.high[i], entry.low[i]);
                    halved.add((first + i) >> 1, term);
                }
            }
        }
        return coarser;
    }

    /** Hands over the coefficients of the first row. */
    public void readFirstRow(Sink sink) {
        for (int column = 0; column < entries[0].length; column++) {
            for (int i = 0; i < entries[0][column].high.length; i++) {
                sink.accept(column, entries[0][column].first + i, entries[0][column].high[i]);
            }
        }
    }
}
