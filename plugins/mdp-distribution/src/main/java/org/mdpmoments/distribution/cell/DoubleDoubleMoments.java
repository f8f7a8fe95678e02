package org.mdpmoments.distribution.cell;

import java.util.Arrays;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.store.Binomials;

/**
 * {@link FloatMoments} in pairs of doubles. The bound on moment k of n steps grows like n^(k/2) against the moment, so
 * one double gives out near 20,000 steps at order 4.
 */
final class DoubleDoubleMoments extends FloatMoments {
    private final int lows; // the position of the low part of M_0 in a cell
    private final double[][] binomials;
    private final DoubleDouble[] moments;
    private final DoubleDouble[] totals;
    private final DoubleDouble product = new DoubleDouble();

    DoubleDoubleMoments(int count, Arithmetic.Shape shape, boolean provesTies) {
        super(count, shape, provesTies, shape.order() + 1);
        lows = width - order - 1;
        binomials = new double[order + 1][2 * order + 2];
        for (int k = 0; k <= order; k++) {
            for (int j = 0; j <= k; j++) {
                DoubleDouble.store(Binomials.exact(k, j), binomials[k], 2 * j);
            }
        }
        moments = new DoubleDouble[order + 1];
        totals = new DoubleDouble[order + 1];
        Arrays.setAll(moments, k -> new DoubleDouble());
        Arrays.setAll(totals, k -> new DoubleDouble());
    }

    @Override
    double unit() {
        return DoubleDouble.EPSILON;
    }

    @Override
    void addTerm(Mixture terms, int term, double[] pay, double shift, double shiftLow) {
        int at = terms.cell[term] * width;
        for (int k = 0; k <= order; k++) {
            moments[k].set(data[at + FIRST + k], data[at + lows + k]);
            if (terms.discounted) {
                moments[k].multiply(discounts[2 * k], discounts[2 * k + 1]);
            }
        }
        for (int k = pay.length > 2 ? order : 0; k >= 2; k--) {
            for (int j = 2; j <= k; j++) {
                product.set(binomials[k][2 * j], binomials[k][2 * j + 1]);
                product.multiply(pay[2 * j - 2], pay[2 * j - 1]);
                addProduct(moments[k], moments[k - j], product.hi, product.lo);
            }
        }
        double[] weights = terms.weights.wide();
        int weight = 2 * terms.weight[term];
        for (int pass = 0; pass <= order; pass++) {
            addProduct(totals[pass], moments[pass], weights[weight], weights[weight + 1]);
            for (int k = order; k > pass; k--) {
                addProduct(moments[k], moments[k - 1], shift, shiftLow);
            }
        }
    }

    private void addProduct(DoubleDouble total, DoubleDouble factor, double high, double low) {
        product.set(factor.hi, factor.lo);
        product.multiply(high, low);
        total.accumulate(product);
    }

    @Override
    void storeSums(int at) {
        for (int k = 0; k <= order; k++) {
            data[at + FIRST + k] = totals[k].hi;
            data[at + lows + k] = totals[k].lo;
            totals[k].set(0, 0);
        }
    }

    @Override
    void setMass(int at) {
        super.setMass(at);
        data[at + lows] = 0;
    }
}
