package org.mdpmoments.distribution.cdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.solve.Moment;

/**
 * Integrates a {@link Density} by Taylor series with a proven remainder. On a panel whose half-width is q times the
 * radius, the series of f / f(x) is majorised by e q^j, so what is left out after d terms is below e q^d / (1 - q), and
 * f itself is above f(x) / e. No two integrals are subtracted, so far tails keep their relative accuracy. A few thousand
 * panels cover all but 1e-215 of the mass, and each costs a few hundred operations.
 */
final class Panels {
    /** The relative error of a few roundings. */
    static final double ROUNDINGS = 8 * Rounding.UNIT;

    private static final double LEAST_TAIL = 1e-215;
    private static final double NEAREST_TO_AN_END = 1e-290;
    private static final int MOST_PANELS = 1_000_000;

    /** The remainder, and the rounding of a series of up to 30 terms whose sizes sum to less than 2. */
    private static final double SERIES_ERROR = 1e-13;

    private final Density density;
    private final double[] edges;
    private final Moment[] masses; // of all before the first edge, of each panel, and of all after the last edge
    private final Moment total;

    /** A number that may be off by the doubt. */
    record Point(double at, double doubt) {}

    Panels(Density density) {
        this.density = density;
        List<Double> found = new ArrayList<>(List.of(density.centre));
        addEdges(false, found);
        addEdges(true, found);
        edges = found.stream().mapToDouble(edge -> edge).sorted().toArray();
        masses = new Moment[edges.length + 1];
        masses[0] = tail(edges[0], false);
        masses[edges.length] = tail(edges[edges.length - 1], true);
        for (int i = 1; i < edges.length; i++) {
            masses[i] = integrate(edges[i - 1], edges[i], new Point(0, 0), 0)[0];
        }
        total = Arrays.stream(masses).reduce(Moment.ZERO, Moment::add);
    }

    private void addEdges(boolean upper, List<Double> found) {
        double end = upper ? density.greatest : density.least;
        double x = density.centre;
        while (Math.abs(x - end) > NEAREST_TO_AN_END && tail(x, upper).upper() > LEAST_TAIL) {
            x = upper ? Math.min(end, x + density.radius(x) / 3) : Math.max(end, x - density.radius(x) / 3);
            found.add(x);
            if (found.size() > MOST_PANELS) {
                throw new LimitException("a random reward is too narrow to be integrated; write it as a constant");
            }
        }
    }

    private Moment tail(double x, boolean upper) {
        Moment factor = density.tail(x, upper);
        return factor.upper() == 0 ? Moment.ZERO : factor.multiply(valueAt(x));
    }

    private Moment valueAt(double x) {
        double[] series = new double[3];
        density.expand(x, 0, series);
        double value = Math.exp(series[0]);
        return Moment.around(value, value * Math.expm1(ROUNDINGS * (density.magnitude(x) + 2)));
    }

    /** An edge past which lies at most this chance. */
    double end(double chance, boolean upper) {
        int edge = upper ? edges.length - 1 : 0;
        int inwards = upper ? -1 : 1;
        double past = masses[upper ? edges.length : 0].upper();
        while (edge + inwards >= 0 && edge + inwards < edges.length) {
            past += masses[upper ? edge : edge + 1].upper();
            if (1.001 * past > chance * total.lower()) {
                break;
            }
            edge += inwards;
        }
        return edges[edge];
    }

    /** The moments about a centre of the part of the law between two points. */
    Moment[] moments(Point from, Point to, Point centre, int order) {
        Moment[] sums = new Moment[order + 1];
        Arrays.fill(sums, Moment.ZERO);
        int found = Arrays.binarySearch(edges, from.at);
        for (int i = found < 0 ? -found - 1 : found + 1; i <= edges.length; i++) {
            double start = i == 0 ? density.least : edges[i - 1];
            double end = i == edges.length ? density.greatest : edges[i];
            if (start >= to.at) {
                break;
            }
            double low = Math.max(start, from.at);
            double high = Math.min(end, to.at);
            boolean whole = low == start && high == end;
            if (whole && order == 0) {
                sums[0] = sums[0].add(masses[i]);
            } else if (i == 0 || i == edges.length) {
                addMass(whole ? masses[i] : Moment.within(0, 0, masses[i].upper()), low, high, centre, sums);
            } else {
                Moment[] part = integrate(low, high, centre, order);
                Arrays.setAll(sums, k -> sums[k].add(part[k]));
            }
        }
        for (Point end : List.of(from, to)) {
            addMass(Moment.around(0, massNear(end)), end.at - end.doubt, end.at + end.doubt, centre, sums);
        }
        Arrays.setAll(sums, k -> sums[k].divide(total));
        sums[0] = Moment.within(sums[0].value(), Math.max(0, sums[0].lower()), Math.min(1, sums[0].upper()));
        return sums;
    }

    /** A bound on the mass within the doubt of a point. */
    private double massNear(Point point) {
        double x = Math.max(edges[0], Math.min(edges[edges.length - 1], point.at));
        if (point.doubt == 0 || Math.abs(x - point.at) > point.doubt) {
            return 0; // or at most that of a tail, of which any part counts from 0 to all
        }
        return 2 * point.doubt <= density.radius(x)
                ? 6 * point.doubt * valueAt(x).upper()
                : total.upper();
    }

    /** Adds mass of which nothing more is known than that it lies between two points. */
    private static void addMass(Moment mass, double low, double high, Point centre, Moment[] sums) {
        if (mass.upper() > Double.MIN_VALUE) {
            sums[0] = sums[0].add(mass);
            Moment term = mass;
            for (int k = 1; k < sums.length; k++) {
                term = term.multiply(Moment.within(low, low, high).subtract(Moment.around(centre.at, centre.doubt)));
                sums[k] = sums[k].add(term);
            }
        }
    }

    /** Over a part of one panel. */
    private Moment[] integrate(double from, double to, Point centre, int order) {
        double h = (to - from) / 2;
        double x = from + h;
        double q = h / density.radius(x);
        if (q > 0.26) {
            throw new IllegalStateException("the radius of a density changes too fast near " + x);
        }
        double[] log = new double[Math.max(3, (int) Math.ceil(-37 / Math.log(q)))];
        density.expand(x, h, log);
        double[] series = new double[log.length];
        series[0] = 1;
        for (int j = 1; j < series.length; j++) {
            for (int i = 1; i <= j; i++) {
                series[j] += i * log[i] * series[j - i];
            }
            series[j] /= j;
        }
        // The middle is rounded, which shifts the part by so little that f changes by at most this share.
        double shifted = ROUNDINGS * (Math.abs(x) + h);
        double error = Math.expm1(SERIES_ERROR + ROUNDINGS * density.magnitude(x) + shifted / density.radius(x));
        double weight = 2 * h * Math.exp(log[0]);
        double offset = x - centre.at;
        double farthest = Math.abs(offset) + h + shifted + centre.doubt;
        double[] power = new double[order + 2]; // the coefficients of (offset + h t)^k
        power[0] = 1;
        Moment[] moments = new Moment[order + 1];
        for (int k = 0; k <= order; k++) {
            double mean = 0;
            for (int i = 0; i <= k; i++) {
                for (int j = i % 2; j < series.length; j += 2) {
                    mean += power[i] * series[j] / (i + j + 1);
                }
            }
            double moved = k == 0 ? 0 : k * (8 * ROUNDINGS + (shifted + centre.doubt) / farthest);
            moments[k] = Moment.around(weight * mean, 2 * weight * (error + moved) * Math.pow(farthest, k));
            for (int i = k + 1; i >= 0; i--) {
                power[i] = power[i] * offset + (i == 0 ? 0 : power[i - 1] * h);
            }
        }
        return moments;
    }
}
