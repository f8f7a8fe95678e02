package org.mdpmoments.distribution.induction;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.model.Distribution;

/**
 * Cuts a law with a density at the points of a lattice. Each bin has its chance and its own moments, so a policy sees
 * which bin a step paid while the return stays the true one. A bin is integrated by Gauss and Legendre's rule on panels
 * over which the density is analytic and changes little; a difference of distribution functions would cancel. Each end
 * that is left out has a chance below 1e-30, by Chernoff's bound.
 *
 * <p>The error of the quadrature is allowed for with a wide margin, and checked against the mean and variance of the
 * law.
 */
public final class Binning {
    /** Covers the chance that any step of a run falls in an end that is left out. */
    public static final double LEFT_OUT = 1e-22;

    private static final double DEPTH = 70;
    private static final int POINTS = 12;
    private static final double[] NODES = new double[POINTS];
    private static final double[] WEIGHTS = new double[POINTS];

    static {
        for (int point = 0; point < POINTS; point++) {
            double x = Math.cos(Math.PI * (point + 0.75) / (POINTS + 0.5));
            double slope = 0;
            for (int newton = 0; newton < 8; newton++) {
                double before = 1;
                double legendre = x;
                for (int n = 2; n <= POINTS; n++) {
                    double next = ((2 * n - 1) * x * legendre - (n - 1) * before) / n;
                    before = legendre;
                    legendre = next;
                }
                slope = POINTS * (x * legendre - before) / (x * x - 1);
                x -= legendre / slope;
            }
            NODES[point] = (x + 1) / 2;
            WEIGHTS[point] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    /** What a step may pay: any amount that rounds as this one does, with these moments. */
    record Bin(Rational chance, Rational amount, Pay pay) {}

    /** Between two ends, up to a factor; a panel that begins at x may be {@code panel(x)} wide. */
    private record Density(double low, double high, DoubleUnaryOperator at, DoubleUnaryOperator panel) {}

    private final Density density;
    private final Distribution law;

    Binning(Distribution law) {
        this.law = law;
        density = densityOf(law);
    }

    /** Whether the law is one for this class. */
    public static boolean hasDensity(Distribution law) {
        return law instanceof Distribution.Uniform
                || law instanceof Distribution.Exponential
                || law instanceof Distribution.Gamma
                || (law instanceof Distribution.Normal normal
                        && !normal.deviation().isZero());
    }

    /** The length of the range that the bins of a law cover. */
    public static double width(Distribution law) {
        Density density = densityOf(law);
        return density.high - density.low;
    }

    /** Where that range begins. */
    public static double least(Distribution law) {
        return densityOf(law).low;
    }

    private static Density densityOf(Distribution law) {
        if (law instanceof Distribution.Uniform uniform) {
            return new Density(
                    uniform.low().doubleValue(), uniform.high().doubleValue(), x -> 1, x -> Double.MAX_VALUE);
        }
        if (law instanceof Distribution.Normal normal) {
            double mean = normal.mean().doubleValue();
            double deviation = normal.deviation().doubleValue();
            double reach = Math.sqrt(2 * DEPTH) * deviation;
            return new Density(
                    mean - reach,
                    mean + reach,
                    x -> Math.exp(-Math.pow((x - mean) / deviation, 2) / 2),
                    x -> deviation / 3);
        }
        Distribution.Gamma gamma = law instanceof Distribution.Exponential exponential
                ? new Distribution.Gamma(Rational.ONE, exponential.rate())
                : (Distribution.Gamma) law;
        double shape = gamma.shape().doubleValue();
        double rate = gamma.rate().doubleValue();
        double mean = shape / rate;
        DoubleUnaryOperator exponent =
                x -> shape * ((x < mean / 2 ? Math.log(x / mean) : Math.log1p((x - mean) / mean)) - (x - mean) / mean);
        return new Density(
                endOf(exponent, mean, mean * 1e-290),
                endOf(exponent, mean, mean * 1e9),
                x -> Math.exp(exponent.applyAsDouble(x)) * (mean / x),
                x -> Math.min(
                        Math.min(x, Math.max(1, Math.sqrt(shape)) / rate / 2), 4 / Math.abs((shape - 1) / x - rate)));
    }

    private static double endOf(DoubleUnaryOperator exponent, double inside, double outside) {
        for (int halving = 0; halving < 60; halving++) {
            double middle = Math.sqrt(inside) * Math.sqrt(outside);
            if (exponent.applyAsDouble(middle) > -DEPTH) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    /** A generous bound on the relative error of the chances and moments of bins that are this wide. */
    double error(double binWidth) {
        double size = Math.max(Math.abs(density.low), Math.abs(density.high));
        double deviation = Math.sqrt(variance());
        return 1e-12 + 64 * Rounding.UNIT * size / Math.min(binWidth, deviation);
    }

    private double variance() {
        List<Rational> moments = law.moments(2);
        return moments.get(2).subtract(moments.get(1).pow(2)).doubleValue();
    }

    /** The bins of {@code factor * (shift + X)}, for a factor above 0. */
    List<Bin> bins(Rational shift, Rational factor, Lattice lattice, int order) {
        Rational width = lattice.unit().divide(factor);
        Lattice edges = new Lattice(width);
        Rational low = law instanceof Distribution.Uniform uniform ? uniform.low() : exactly(density.low);
        Rational high = law instanceof Distribution.Uniform uniform ? uniform.high() : exactly(density.high);
        long first = edges.floor(low.add(shift));
        long end = edges.ceil(high.add(shift));
        new Workload(0, 600.0 * (end - first))
                .require("a random reward in bins of " + lattice.unit(), "it takes a policy that rounds more coarsely");
        List<double[]> integrals = new ArrayList<>();
        double total = 0;
        for (long bin = first; bin < end; bin++) {
            Rational from = bin == first ? low : edges.valueOf(bin).subtract(shift);
            Rational to = bin == end - 1 ? high : edges.valueOf(bin + 1).subtract(shift);
            integrals.add(integrate(from.doubleValue(), to.subtract(from).doubleValue(), Math.max(2, order)));
            total += integrals.get(integrals.size() - 1)[0];
        }
        requireTheLawsOwnMoments(integrals, total, error(width.doubleValue()));
        List<Bin> bins = new ArrayList<>();
        for (int i = 0; i < integrals.size(); i++) {
            double[] moments = integrals.get(i);
            double[] scaled = new double[order];
            for (int k = 1; k <= order; k++) {
                scaled[k - 1] = (moments[k] + (k == 1 ? shift.doubleValue() : 0)) * Math.pow(factor.doubleValue(), k);
            }
            if (moments[0] / total > Rounding.NEGLIGIBLE) {
                Rational middle = lattice.unit().multiply(Rational.of(2 * (first + i) + 1, 2));
                bins.add(new Bin(exactly(moments[0] / total), middle, Pay.ofMeanAndCentral(scaled)));
            }
        }
        return bins;
    }

    static Rational exactly(double value) {
        return Rational.of(new BigDecimal(value));
    }

    /** The mass, the mean, and the central moments from order 2. */
    private double[] integrate(double from, double length, int order) {
        List<double[]> points = new ArrayList<>(); // the offset and the mass of each
        double[] moments = new double[order + 1];
        for (double done = 0; done < length; ) {
            double panel = Math.min(length - done, density.panel.applyAsDouble(from + done));
            if (points.size() > 1_000_000) {
                throw tooNarrow();
            }
            for (int point = 0; point < POINTS; point++) {
                double offset = done + panel * NODES[point];
                double mass = panel * WEIGHTS[point] * density.at.applyAsDouble(from + offset);
                points.add(new double[] {offset, mass});
                moments[0] += mass;
                moments[1] += mass * offset;
            }
            done = panel == length - done ? length : done + panel;
        }
        double mean = moments[0] > 0 ? moments[1] / moments[0] : 0;
        for (double[] point : points) {
            double term = moments[0] > 0 ? point[1] / moments[0] * (point[0] - mean) : 0;
            for (int k = 2; k <= order; k++) {
                term *= point[0] - mean;
                moments[k] += term;
            }
        }
        moments[1] = from + mean;
        return moments;
    }

    private void requireTheLawsOwnMoments(List<double[]> integrals, double total, double error) {
        double mean = law.moments(1).get(1).doubleValue();
        double drift = 0;
        double variance = 0;
        for (double[] bin : integrals) {
            drift += bin[0] / total * (bin[1] - mean);
            variance += bin[0] / total * (Math.pow(bin[1] - mean, 2) + bin[2]);
        }
        if (!(Math.abs(drift) <= error * Math.sqrt(variance) && Math.abs(variance / variance() - 1) <= error)) {
            throw tooNarrow();
        }
    }

    private static LimitException tooNarrow() {
        return new LimitException("a random reward is too narrow or too skewed to be cut into bins; write it as a few"
                + " values, one row each");
    }
}
