package org.mdpmoments.distribution.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * Moments in doubles, each with a running bound on its error. A cell holds a centre c, which is any double near the
 * mean, and M_k = E[(R - c)^k]. A step shifts the next cell's moments by d = pay + g c' - c, which is found without
 * rounding, so nothing large is ever subtracted and the error of the centre does not matter. A term costs order^2.
 */
sealed class FloatMoments implements Cells.OfMoments permits DoubleDoubleMoments {
    static final int FIRST = 2; // the position of M_0 in a cell, after the centre and the regret
    private static final int REGRET = 1; // how much better than this mean the best one may be

    final int order;
    final int width;
    final double[] data;
    final double[] discounts; // the high and the low part of each power
    final double[] sums;
    private final int errors; // the position of the error of M_0 in a cell

    private final boolean runsFail;
    private final boolean isUsual;
    private final double[][] binomials;
    private final double[] shifted;
    private final double[] shiftedError;
    private final double[] sizes; // the most that each moment of the next cell can be
    private final double[] sumError;
    private final @Nullable ResidueCells residues;

    FloatMoments(int count, Arithmetic.Shape shape, boolean provesTies, int more) {
        order = shape.order();
        errors = FIRST + order + 1;
        width = errors + order + 1 + more;
        data = new double[count * width];
        runsFail = shape.runsFail();
        isUsual = order == 4 && !runsFail && more == 0;
        discounts = DoubleDouble.pairs(
                IntStream.rangeClosed(0, order).mapToObj(shape.discount()::pow).toList());
        binomials = new double[order + 1][order + 1];
        for (int k = 0; k <= order; k++) {
            for (int j = 0; j <= k; j++) {
                binomials[k][j] = Binomials.exact(k, j).doubleValue();
            }
        }
        sums = new double[order + 1];
        sumError = new double[order + 1];
        shifted = new double[order + 1];
        shiftedError = new double[order + 1];
        sizes = new double[order + 1];
        residues = provesTies ? new ResidueCells(count, order, shape.discount(), Rational.ZERO) : null;
    }

    /** The relative error of one operation. */
    double unit() {
        return Rounding.UNIT;
    }

    @Override
    public void mix(int into, Mixture terms) {
        if (runsFail && allFail(terms)) {
            clear(into);
            return;
        }
        double[] weights = terms.weights.wide();
        double discount = terms.discounted ? discounts[2] : 1;
        double centre = centre(terms, discount);
        double slack = (8 * order + terms.size + 8) * unit() + 2 * terms.weights.error();
        double regret = 0;
        for (int term = 0; term < terms.size; term++) {
            int at = terms.cell[term] * width;
            double[] pay = terms.pays[terms.pay[term]].centred();
            double[] radii = terms.pays[terms.pay[term]].radii();
            double ahead = discount * data[at];
            double low = terms.discounted ? Math.fma(discount, data[at], -ahead) + discounts[3] * data[at] : 0;
            double step = ahead - centre;
            double high = step + pay[0];
            low += lostIn(ahead, -centre, step) + lostIn(step, pay[0], high) + pay[1];
            double shift = high + low;
            double blur =
                    4 * DoubleDouble.EPSILON * (Math.abs(data[at]) + Math.abs(centre) + Math.abs(pay[0])) + radii[0];
            if (isUsual && !terms.discounted) {
                addUsualTerm(at + FIRST, weights[2 * terms.weight[term]], pay, radii, shift, slack, blur);
            } else {
                loadErrors(at, terms.discounted, slack, blur);
                addTerm(terms, term, pay, shift, low - (shift - high));
                addErrors(weights[2 * terms.weight[term]], pay, radii, Math.abs(shift));
            }
            regret += weights[2 * terms.weight[term]] * data[at + REGRET];
        }
        double upwards = 1 + (8 * order + terms.size + 8) * Rounding.UNIT;
        int at = into * width;
        data[at] = centre;
        data[at + REGRET] = regret * upwards;
        storeSums(at);
        for (int k = 0; k <= order; k++) {
            data[at + errors + k] = sumError[k] * upwards + DoubleDouble.TINY;
            sumError[k] = 0;
        }
        if (!runsFail) {
            setMass(at);
        }
        if (residues != null) {
            residues.mix(into, terms, order);
        }
    }

    private boolean allFail(Mixture terms) {
        for (int term = 0; term < terms.size; term++) {
            if (error(terms.cell[term], 0) != 0) {
                return false;
            }
        }
        return true;
    }

    /** What rounding took from {@code sum = left + right} (Knuth's two-sum). */
    private static double lostIn(double left, double right, double sum) {
        double part = sum - left;
        return (left - (sum - part)) + (right - part);
    }

    private double centre(Mixture terms, double discount) {
        double[] weights = terms.weights.wide();
        double total = 0;
        double mass = 0;
        for (int term = 0; term < terms.size; term++) {
            int at = terms.cell[term] * width;
            double weight = weights[2 * terms.weight[term]];
            double mean = terms.pays[terms.pay[term]].centred()[0] + discount * data[at];
            total += weight * (data[at + FIRST] * mean + discount * data[at + FIRST + 1]);
            mass += weight * data[at + FIRST];
        }
        return mass > DoubleDouble.TINY ? total / mass : 0;
    }

    /** Charges the next cell's moments with the rounding to come, and with the blur of the shift. */
    private void loadErrors(int at, boolean discounted, double slack, double blur) {
        double blurred = 0;
        double below = 0;
        for (int k = 0; k <= order; k++) {
            double scale = discounted ? discounts[2 * k] : 1;
            double size = scale * Math.abs(data[at + FIRST + k]);
            double error = scale * data[at + errors + k];
            blurred = k * blur * (below + blurred);
            below = size + error;
            sizes[k] = below + blurred;
            shiftedError[k] = error + blurred + slack * size;
        }
    }

    /** The general steps, written out for the default order, where their short loops cost most of the time. */
    private void addUsualTerm(
            int at, double weight, double[] pay, double[] radii, double shift, double slack, double blur) {
        double m1 = data[at + 1];
        double m2 = data[at + 2];
        double m3 = data[at + 3];
        double m4 = data[at + 4];

        double e1 = data[at + 6] + slack * Math.abs(m1) + blur;
        double e2 = data[at + 7] + slack * Math.abs(m2) + 2 * blur * (Math.abs(m1) + e1);
        double e3 = data[at + 8] + slack * Math.abs(m3) + 3 * blur * (Math.abs(m2) + e2);
        double e4 = data[at + 9] + slack * Math.abs(m4) + 4 * blur * (Math.abs(m3) + e3);
        if (pay.length > 2) {
            double variance = pay[2];
            double off = variance * e1 + radii[1] * (Math.abs(m1) + e1);
            e4 += 6 * (variance * e2 + radii[1] * (Math.abs(m2) + e2))
                    + 4 * (Math.abs(pay[4]) * e1 + radii[2] * (Math.abs(m1) + e1))
                    + Math.abs(pay[6]) * slack
                    + radii[3];
            e3 += 3 * off + Math.abs(pay[4]) * slack + radii[2];
            e2 += variance * slack + radii[1];
            m4 += 6 * variance * m2 + 4 * pay[4] * m1 + pay[6];
            m3 += 3 * variance * m1 + pay[4];
            m2 += variance;
        }
        addShiftedFour(1, m1, m2, m3, m4, shift, weight, sums);
        addShiftedFour(slack, e1, e2, e3, e4, Math.abs(shift), weight, sumError);
    }

    private static void addShiftedFour(
            double m0, double m1, double m2, double m3, double m4, double shift, double weight, double[] totals) {
        double d = shift * m0;
        totals[1] += weight * (m1 + d);
        totals[2] += weight * (m2 + shift * (2 * m1 + d));
        totals[3] += weight * (m3 + shift * (3 * m2 + shift * (3 * m1 + d)));
        totals[4] += weight * (m4 + shift * (4 * m3 + shift * (6 * m2 + shift * (4 * m1 + d))));
    }

    /** Adds the term's moments about the new centre to the sums. */
    void addTerm(Mixture terms, int term, double[] pay, double shift, double shiftLow) {
        int at = terms.cell[term] * width + FIRST;
        for (int k = 0; k <= order; k++) {
            shifted[k] = terms.discounted ? discounts[2 * k] * data[at + k] : data[at + k];
        }
        for (int k = pay.length > 2 ? order : 0; k >= 2; k--) {
            for (int j = 2; j <= k; j++) {
                shifted[k] += binomials[k][j] * pay[2 * j - 2] * shifted[k - j];
            }
        }
        addShifted(shifted, shift, terms.weights.wide()[2 * terms.weight[term]], sums);
    }

    private void addErrors(double weight, double[] pay, double[] radii, double shift) {
        for (int k = pay.length > 2 ? order : 0; k >= 2; k--) {
            for (int j = 2; j <= k; j++) {
                double ofPay = radii[j - 1] * sizes[k - j];
                shiftedError[k] += binomials[k][j] * (Math.abs(pay[2 * j - 2]) * shiftedError[k - j] + ofPay);
            }
        }
        addShifted(shiftedError, shift, weight, sumError);
    }

    /** Turns moments of X into those of X + shift by Pascal's rule, and adds them to the totals. */
    private void addShifted(double[] moments, double shift, double weight, double[] totals) {
        for (int pass = 0; pass <= order; pass++) {
            totals[pass] += weight * moments[pass];
            for (int k = order; k > pass; k--) {
                moments[k] += shift * moments[k - 1];
            }
        }
    }

    /** Moves the sums into a cell, and leaves them 0. */
    void storeSums(int at) {
        for (int k = 0; k <= order; k++) {
            data[at + FIRST + k] = sums[k];
            sums[k] = 0;
        }
    }

    /** No run fails. */
    void setMass(int at) {
        data[at + FIRST] = 1;
        data[at + errors] = 0;
    }

    @Override
    public void copy(int from, int into) {
        System.arraycopy(data, from * width, data, into * width, width);
        if (residues != null) {
            residues.copy(from, into);
        }
    }

    @Override
    public @Nullable ResidueCells residues() {
        return residues;
    }

    @Override
    public void clear(int cell) {
        Arrays.fill(data, cell * width, (cell + 1) * width, 0);
        if (residues != null) {
            residues.clear(cell);
        }
    }

    private double lead(int cell, int other, int k) {
        double lead = data[cell * width + FIRST + k] - data[other * width + FIRST + k];
        return k == 1 ? (data[cell * width] - data[other * width]) * data[other * width + FIRST] + lead : lead;
    }

    /** A bound on the error of {@link #lead}, as the difference of two moments about one point. */
    private double leadError(int cell, int other, int k) {
        double apart = Math.abs(data[cell * width] - data[other * width]);
        double moved = 0;
        for (int j = 1; j <= k; j++) {
            moved = j * apart * (Math.abs(data[other * width + FIRST + j - 1]) + error(other, j - 1) + moved);
        }
        return (error(cell, k) + error(other, k) + (k == 1 ? apart * error(other, 0) : moved))
                * (1 + (4 * k + 4) * Rounding.UNIT);
    }

    private double error(int cell, int k) {
        return data[cell * width + errors + k] + 4 * Rounding.UNIT * Math.abs(data[cell * width + FIRST + k]);
    }

    @Override
    public Comparison compare(int cell, int other, int k) {
        double lead = lead(cell, other, k);
        if (Math.abs(lead) > leadError(cell, other, k)) {
            return Comparison.ofSign(lead);
        }
        return residues != null && residues.agree(cell, other, k) ? Comparison.EQUAL : Comparison.UNSURE;
    }

    @Override
    public boolean cover(int chosen, int rival, boolean maximise) {
        double lead = lead(rival, chosen, 1);
        double reach = (maximise ? lead : -lead) + leadError(rival, chosen, 1) + data[rival * width + REGRET];
        data[chosen * width + REGRET] = Math.max(data[chosen * width + REGRET], reach * (1 + 4 * Rounding.UNIT));
        return !(reach < 0);
    }

    @Override
    public void set(int cell, Moments moments) {
        clear(cell);
        int at = cell * width;
        data[at] = moments.mean().value();
        Moment off = moments.mean().isExact() && Double.isFinite(data[at])
                ? moments.mean().subtract(Moment.of(Enclosures.exactly(data[at])))
                : Moment.around(0, Enclosures.radius(moments.mean()));
        List<Moment> higher = IntStream.rangeClosed(2, order)
                .mapToObj(k -> rounded(moments.central(k)))
                .toList();
        Moments about = Moments.ofCentral(rounded(off), higher);
        setMass(at);
        for (int k = 1; k <= order; k++) {
            data[at + FIRST + k] = about.raw(k).value();
            data[at + errors + k] = Enclosures.radius(about.raw(k)) + DoubleDouble.TINY;
        }
        for (int k = 0; residues != null && k <= order; k++) {
            residues.set(cell, k, ResidueCells.residue(k == 0 ? Moment.ONE : moments.raw(k), k));
        }
    }

    /** Spares the arithmetic of fractions. */
    private static Moment rounded(Moment number) {
        return Moment.within(number.value(), number.lower(), number.upper());
    }

    @Override
    public Moments moments(int cell) {
        int at = cell * width;
        List<Moment> about = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            about.add(Moment.around(data[at + FIRST + k], error(cell, k)).divide(mass(cell)));
        }
        return Enclosures.shifted(Moments.ofRaw(about), Moment.around(data[at], data[at + REGRET]));
    }

    @Override
    public Moment mass(int cell) {
        if (!runsFail) {
            return Moment.ONE;
        }
        return error(cell, 0) == 0 ? Moment.ZERO : Moment.around(data[cell * width + FIRST], error(cell, 0));
    }
}
