package org.mdpmoments.theory;

import java.math.BigDecimal;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * Bounds P(R &ge; x) by Markov's inequality: on R^k if R cannot be negative, and on (R - c)^k for even k and the best
 * c below x. At k = 2 the latter is Cantelli's inequality. Floating point only picks c; the bound is then computed in
 * interval arithmetic. The cost is quadratic in the order.
 */
final class UpperTail {
    private static final int SEARCH_ROUNDS = 60;

    private TailBound best = new TailBound(1, "none: the moments allow any probability");

    private UpperTail() {}

    static TailBound best(Moments moments, Rational threshold, ReturnSign sign) {
        if (threshold.signum() > 0 && !sign.mayBePositive()) {
            return new TailBound(0, "the sign of the rewards");
        }
        UpperTail tail = new UpperTail();
        Moment distance = Moment.of(threshold).subtract(moments.mean());
        if (distance.certainSign() > 0 && moments.order() > 1) {
            tail.tryCentral(moments, distance);
        }
        if (threshold.signum() > 0 && !sign.mayBeNegative()) {
            for (int k = 1; k <= moments.order(); k++) {
                tail.offer(moments.raw(k).divide(Moment.of(threshold.pow(k))), "Markov on raw moment " + k);
            }
        }
        return tail.best;
    }

    private void offer(Moment bound, String inequality) {
        if (bound.upper() < best.probability()) {
            best = new TailBound(Math.max(0, bound.upper()), inequality);
        }
    }

    private void tryCentral(Moments moments, Moment distance) {
        // The bounds grow as the distance shrinks, so its least value stands for all.
        Rational least = distance.exact().orElseGet(() -> Rational.of(new BigDecimal(distance.lower())));
        Moment[] scaled = new Moment[moments.order() + 1]; // of Y = (R - mean) / least
        scaled[0] = Moment.ONE;
        Moment power = Moment.ONE;
        for (int k = 1; k <= moments.order(); k++) {
            power = power.multiply(least);
            scaled[k] = moments.central(k).divide(power);
        }
        Moment ratio = scaled[2].isExact() ? scaled[2] : point(scaled[2].upper());
        offer(ratio.divide(Moment.ONE.add(ratio)), "Cantelli");
        for (int k = 4; k <= moments.order(); k += 2) {
            offer(scaled[k], "Markov on central moment " + k);
            offer(shifted(scaled, k), "Markov on moment " + k + " about the best point");
        }
    }

    /** The least over v of E[(1 - v + vY)^k], which is convex in v and at least 1 outside [0, 2]. */
    private static Moment shifted(Moment[] scaled, int k) {
        Moment[] terms = new Moment[k + 1];
        double[] estimates = new double[k + 1];
        Moment binomial = point(1);
        for (int j = 0; j <= k; j++) {
            terms[j] = binomial.multiply(scaled[j]);
            estimates[j] = terms[j].value();
            binomial = binomial.multiply(Rational.of(k - j, j + 1L));
        }
        double low = 0;
        double high = 2;
        for (int round = 0; round < SEARCH_ROUNDS; round++) {
            double third = (high - low) / 3;
            if (estimate(estimates, low + third) > estimate(estimates, high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        Moment v = point(low);
        Moment rest = Moment.ONE.subtract(v);
        Moment sum = Moment.ZERO;
        Moment power = Moment.ONE;
        for (Moment term : terms) {
            sum = sum.multiply(rest).add(term.multiply(power));
            power = power.multiply(v);
        }
        return sum;
    }

    private static double estimate(double[] terms, double v) {
        double sum = 0;
        double power = 1;
        for (double term : terms) {
            sum = sum * (1 - v) + term * power;
            power *= v;
        }
        return sum;
    }

    private static Moment point(double value) {
        return Moment.within(value, value, value);
    }
}
