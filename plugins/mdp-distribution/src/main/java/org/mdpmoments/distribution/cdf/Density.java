package org.mdpmoments.distribution.cdf;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** An analytic density f, up to a factor, as {@link Panels} needs it: by the Taylor series of g = log f. */
abstract class Density {
    static final Density UNIFORM = new Uniform();
    static final Density NORMAL = new Normal();

    private static final int MOST_SHAPES_KEPT = 64;
    private static final Map<Rational, Density> GAMMAS = new ConcurrentHashMap<>();

    final double least;
    final double greatest;
    final double centre;
    private @Nullable Panels panels;

    /** Takes the ends of the support, and a point between them at which f is about 1. */
    Density(double least, double centre, double greatest) {
        this.least = least;
        this.centre = centre;
        this.greatest = greatest;
    }

    static Density gamma(Rational shape) {
        if (GAMMAS.size() > MOST_SHAPES_KEPT) {
            GAMMAS.clear();
        }
        return GAMMAS.computeIfAbsent(shape, Gamma::new);
    }

    final synchronized Panels panels() {
        if (panels == null) {
            panels = new Panels(this);
        }
        return panels;
    }

    /** Fills at least three zeros with the first coefficients of g(x + h t) in t. */
    abstract void expand(double x, double h, double[] series);

    /** A size such that those coefficients are off by a few roundings of it in all, for h within the radius. */
    abstract double magnitude(double x);

    /** An h for which the sizes of all the coefficients after the first sum to at most 1. */
    abstract double radius(double x);

    /** The integral of f past x, away from the centre, as a multiple of f(x). */
    abstract Moment tail(double x, boolean upper);

    private static final class Uniform extends Density {
        Uniform() {
            super(0, 0.5, 1);
        }

        @Override
        void expand(double x, double h, double[] series) {}

        @Override
        double magnitude(double x) {
            return 0;
        }

        @Override
        double radius(double x) {
            return 1e30;
        }

        @Override
        Moment tail(double x, boolean upper) {
            return Moment.within(0, 0, upper ? 1 - x : x);
        }
    }

    private static final class Normal extends Density {
        Normal() {
            super(Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }

        @Override
        void expand(double x, double h, double[] series) {
            series[0] = -x * x / 2;
            series[1] = -x * h;
            series[2] = -h * h / 2;
        }

        @Override
        double magnitude(double x) {
            return x * x / 2;
        }

        @Override
        double radius(double x) {
            return 1 / (Math.abs(x) + 1);
        }

        @Override
        Moment tail(double x, boolean upper) {
            return Moment.within(0, 0, 1 / Math.abs(x));
        }
    }

    /** x^power e^-x, divided by its value at the centre. */
    private static final class Gamma extends Density {
        private final double shape;
        private final double power;

        Gamma(Rational shape) {
            super(0, Math.max(1, shape.doubleValue() - 1), Double.POSITIVE_INFINITY);
            this.shape = shape.doubleValue();
            power = shape.subtract(Rational.ONE).doubleValue();
        }

        private double logRatio(double x) {
            return x < centre / 2 ? Math.log(x / centre) : Math.log1p((x - centre) / centre);
        }

        @Override
        void expand(double x, double h, double[] series) {
            series[0] = power * logRatio(x) - (x - centre);
            double term = -power;
            for (int j = 1; j < series.length; j++) {
                term *= -h / x;
                series[j] = term / j;
            }
            series[1] -= h;
        }

        @Override
        double magnitude(double x) {
            return Math.abs(power * logRatio(x)) + Math.abs(x - centre) + Math.sqrt(Math.abs(power));
        }

        @Override
        double radius(double x) {
            return x / Math.max(2 * Math.max(1, Math.abs(power - x)), Math.sqrt(2 * Math.abs(power)));
        }

        @Override
        Moment tail(double x, boolean upper) {
            // Below, the series of the incomplete gamma function lies between its first term and a geometric series.
            return upper
                    ? Moment.within(0, 0, Math.max(1, x / (x - power)))
                    : Moment.within(x / shape, x / shape, x / shape / (1 - x / (shape + 1)));
        }
    }
}
