package org.mdpmoments.solve;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Binomials;

/** The first few moments of one return R, raw and central. Orders count from 1. */
public final class Moments {
    private final List<Moment> raw;
    private final List<Moment> central;

    private Moments(List<Moment> raw, List<Moment> central) {
        this.raw = tidied(raw);
        this.central = tidied(central);
    }

    /** From E[R], E[R^2], ... In floating point this subtracts, so the bounds of the central moments may be wide. */
    public static Moments ofRaw(List<Moment> raw) {
        List<Moment> central = shifted(raw, raw.get(0).negate());
        central.set(0, Moment.ZERO);
        return new Moments(raw, central);
    }

    /** From the mean and the central moments of orders 2, 3, ... */
    public static Moments ofCentral(Moment mean, List<Moment> higher) {
        List<Moment> central = new ArrayList<>(List.of(Moment.ZERO));
        central.addAll(higher);
        return new Moments(shifted(central, mean), central);
    }

    /** Of a return that is always 0, as in a target. */
    public static Moments zero(int order) {
        return new Moments(Collections.nCopies(order, Moment.ZERO), Collections.nCopies(order, Moment.ZERO));
    }

    /** The moments of X + shift, from those of X. */
    private static List<Moment> shifted(List<Moment> moments, Moment shift) {
        List<Moment> result = new ArrayList<>();
        for (int k = 1; k <= moments.size(); k++) {
            Moment sum = Moment.ONE;
            for (int j = 1; j <= k; j++) {
                sum = sum.multiply(shift).add(moments.get(j - 1).multiply(Binomials.exact(k, j)));
            }
            result.add(sum);
        }
        return result;
    }

    /** Even moments cannot be negative, and a value that its bounds cannot tell from 0 is shown as 0. */
    private static List<Moment> tidied(List<Moment> moments) {
        List<Moment> result = new ArrayList<>(moments);
        for (int i = 0; i < result.size(); i++) {
            Moment moment = result.get(i);
            if (!moment.isExact() && moment.certainSign() == 0) {
                result.set(i, Moment.within(0, i % 2 == 1 ? 0 : moment.lower(), moment.upper()));
            }
        }
        return List.copyOf(result);
    }

    /** The moments of {@code factor * R}. */
    public Moments scaled(Rational factor) {
        List<Moment> scaledRaw = new ArrayList<>();
        List<Moment> scaledCentral = new ArrayList<>();
        for (int k = 1; k <= order(); k++) {
            scaledRaw.add(raw(k).multiply(factor.pow(k)));
            scaledCentral.add(central(k).multiply(factor.pow(k)));
        }
        return new Moments(scaledRaw, scaledCentral);
    }

    /** The same moments with wider bounds on the mean. */
    Moments withMean(Moment mean) {
        List<Moment> changed = new ArrayList<>(raw);
        changed.set(0, mean);
        return new Moments(changed, central);
    }

    /** The highest moment. */
    public int order() {
        return raw.size();
    }

    /** E[R^k]. */
    public Moment raw(int k) {
        return raw.get(position(k));
    }

    /** E[(R - mean)^k]. */
    public Moment central(int k) {
        return central.get(position(k));
    }

    private int position(int k) {
        if (k < 1 || k > order()) {
            throw new IllegalArgumentException("moment " + k + " was not computed; orders 1 to " + order() + " were");
        }
        return k - 1;
    }

    public Moment mean() {
        return raw(1);
    }

    public Moment variance() {
        return central(2);
    }

    public double standardDeviation() {
        return variance().toDecimal(34).sqrt(MathContext.DECIMAL128).doubleValue();
    }

    /** Empty below order 3, and where the variance is or may be zero. */
    public OptionalDouble skewness() {
        if (order() < 3 || variance().certainSign() <= 0) {
            return OptionalDouble.empty();
        }
        Moment ratio = central(3).divide(variance());
        double square = ratio.multiply(ratio).divide(variance()).value();
        return OptionalDouble.of(central(3).certainSign() * Math.sqrt(square));
    }

    /** The fourth standardised moment, 3 for a normal law. Empty below order 4, and where the variance may be zero. */
    public OptionalDouble kurtosis() {
        return order() < 4 || variance().certainSign() <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        central(4).divide(variance()).divide(variance()).value());
    }

    /**
     * Whether every moment's bounds are at most {@code precision * max(|value|, sd^k)} wide, or 1e-9 where that is zero.
     */
    public boolean meets(double precision) {
        for (int k = 1; k <= order(); k++) {
            if (!isNarrow(raw(k), k, precision) || !isNarrow(central(k), k, precision)) {
                return false;
            }
        }
        return true;
    }

    private boolean isNarrow(Moment moment, int k, double precision) {
        if (moment.isExact()) {
            return true;
        }
        double deviation = order() < 2 ? 0 : Math.sqrt(Math.max(0, variance().lower()));
        double least = Math.max(0, Math.max(moment.lower(), -moment.upper()));
        double scale = Math.max(least, Math.pow(deviation, k));
        double width = moment.upper() - moment.lower();
        return Double.isFinite(width) && width <= (least == 0 && deviation == 0 ? 1e-9 : precision * scale);
    }

    /** The mean, and the central moments above it. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("mean " + mean().briefly());
        for (int k = 2; k <= order(); k++) {
            text.append(k == 2 ? ", variance " : ", central moment " + k + " ")
                    .append(central(k).briefly());
        }
        return text.toString();
    }
}
