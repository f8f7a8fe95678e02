package org.mdpmoments.distribution.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Raw moments in fractions, by Theorem 2.1 of the paper. With order 0 a cell holds a score. */
final class ExactCells implements Cells.OfScores, Cells.OfMoments {
    private final int width;
    private final Rational[] data;
    private final Rational[] discounts;
    private final Rational slope;
    private final Rational[] next;
    private final Budget budget;

    ExactCells(int count, int order, Rational discount, Rational slope, Budget budget) {
        this.budget = budget;
        width = order + 1;
        data = new Rational[count * width];
        Arrays.fill(data, Rational.ZERO);
        discounts = new Rational[width];
        Arrays.setAll(discounts, discount::pow);
        this.slope = slope;
        next = new Rational[width];
    }

    @Override
    public void mix(int into, Mixture terms) {
        clear(into);
        int at = into * width;
        for (int term = 0; term < terms.size; term++) {
            Rational weight = terms.weights.get(terms.weight[term]);
            for (int k = 0; k < width; k++) {
                next[k] = data[terms.cell[term] * width + k];
                data[at + k] =
                        data[at + k].add(weight.multiply(width == 1 ? score(terms, term) : paid(terms, term, k)));
            }
        }
        budget.spend(Arithmetic.REDUCTION_COST
                * terms.size
                * width
                * (width + 1.0)
                / 2
                * Budget.costOf(data[at + width - 1]));
    }

    private Rational score(Mixture terms, int term) {
        return next[0].add(slope.multiply(Rational.of(terms.span[term])).add(Rational.of(terms.extra[term])));
    }

    private Rational paid(Mixture terms, int term, int k) {
        Pay pay = terms.pays[terms.pay[term]];
        next[k] = terms.discounted ? next[k].multiply(discounts[k]) : next[k];
        Rational sum = Rational.ZERO;
        for (int j = 0; j < k; j++) {
            sum = sum.add(next[j].multiply(pay.raw(k - j).exact().orElseThrow().multiply(Binomials.exact(k, j))));
        }
        return sum.add(next[k]);
    }

    @Override
    public void copy(int from, int into) {
        System.arraycopy(data, from * width, data, into * width, width);
    }

    @Override
    public void clear(int cell) {
        Arrays.fill(data, cell * width, (cell + 1) * width, Rational.ZERO);
    }

    @Override
    public Comparison compare(int cell, int other, int order) {
        return Comparison.ofSign(data[cell * width + order].compareTo(data[other * width + order]));
    }

    @Override
    public boolean cover(int chosen, int rival, boolean maximise) {
        return compare(chosen, rival, Math.min(1, width - 1)).asPreference(maximise) != Comparison.GREATER;
    }

    @Override
    public void set(int cell, Moment score) {
        data[cell] = score.exact().orElseThrow();
    }

    @Override
    public Moment score(int cell) {
        return Moment.of(data[cell]);
    }

    @Override
    public void set(int cell, Moments moments) {
        data[cell * width] = Rational.ONE;
        for (int k = 1; k < width; k++) {
            data[cell * width + k] = moments.raw(k).exact().orElseThrow();
        }
    }

    @Override
    public Moments moments(int cell) {
        List<Moment> raw = new ArrayList<>();
        for (int k = 1; k < width; k++) {
            raw.add(Moment.of(data[cell * width + k].divide(data[cell * width])));
        }
        return Moments.ofRaw(raw);
    }

    @Override
    public Moment mass(int cell) {
        return Moment.of(data[cell * width]);
    }
}
