package org.mdpmoments.distribution.cell;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.solve.Moment;

/**
 * The recursion of {@link ExactCells} under a {@link Modulus}, run beside floating point to prove its ties. Moment k is
 * kept divided by k!, which spares the binomials.
 */
public final class ResidueCells {
    private final int width;
    private final long[] data;

    private final long[] discounts;
    private final long slope;
    private final long[] next;

    ResidueCells(int count, int order, Rational discount, Rational slope) {
        width = order + 1;
        data = new long[count * width];
        discounts = IntStream.range(0, width)
                .mapToLong(k -> Modulus.of(discount.pow(k)))
                .toArray();
        this.slope = Modulus.of(slope);
        next = new long[width];
    }

    /** Of a moment of this order, or of a score. */
    static long residue(Moment value, int order) {
        return value.exact()
                .map(exact -> Modulus.of(
                        IntStream.rangeClosed(2, order).mapToObj(Rational::of).reduce(exact, Rational::divide)))
                .orElseGet(Modulus::unknown);
    }

    /** As {@link Cells#mix}, up to an order. */
    public void mix(int into, Mixture terms, int order) {
        if (width == 1) {
            mixScores(into, terms);
        } else {
            mixMoments(into, terms, order);
        }
    }

    private void mixScores(int into, Mixture terms) {
        long[] weights = terms.weights.residues();
        long sum = 0;
        for (int term = 0; term < terms.size; term++) {
            long score = data[terms.cell[term]];
            if (terms.extra[term] != 0) {
                score = Modulus.add(score, Modulus.of(terms.extra[term]));
            }
            if (slope != 0) {
                score = Modulus.add(score, Modulus.multiply(slope, Modulus.of(terms.span[term])));
            }
            sum = Modulus.add(sum, Modulus.multiply(weights[terms.weight[term]], score));
        }
        data[into] = sum;
    }

    private void mixMoments(int into, Mixture terms, int order) {
        long[] weights = terms.weights.residues();
        clear(into);
        for (int term = 0; term < terms.size; term++) {
            long[] pay = terms.pays[terms.pay[term]].residues();
            for (int k = 0; k <= order; k++) {
                long weighted = Modulus.multiply(weights[terms.weight[term]], data[terms.cell[term] * width + k]);
                next[k] = terms.discounted ? Modulus.multiply(weighted, discounts[k]) : weighted;
                long sum = Modulus.add(data[into * width + k], next[k]);
                for (int j = 0; j < k; j++) {
                    sum = pay[k - j] == 0 ? sum : Modulus.add(sum, Modulus.multiply(pay[k - j], next[j]));
                }
                data[into * width + k] = sum;
            }
        }
    }

    public long get(int cell, int order) {
        return data[cell * width + order];
    }

    public void set(int cell, int order, long residue) {
        data[cell * width + order] = residue;
    }

    void copy(int from, int into) {
        System.arraycopy(data, from * width, data, into * width, width);
    }

    void clear(int cell) {
        Arrays.fill(data, cell * width, (cell + 1) * width, 0);
    }

    boolean agree(int cell, int other, int order) {
        return get(cell, order) == get(other, order);
    }
}
