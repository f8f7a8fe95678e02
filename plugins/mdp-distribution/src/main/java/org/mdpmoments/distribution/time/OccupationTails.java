package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.solve.Moment;

/** A return whose tails are polynomials in Bernstein's form between some corners; see {@link OccupationLaw}. */
final class OccupationTails implements Tails {
    private static final int SEARCH_POINTS = 64;

    private final List<Rational> corners;
    private final double[][] atMost; // by piece
    private final double[][] above;
    private final double error;

    /** The horizon is above 0, and there are two rates or more. */
    OccupationTails(OccupationLaw occupation, Rational horizon) {
        corners = occupation.rates().stream().map(horizon::multiply).toList();
        atMost = occupation.coefficients(false);
        above = occupation.coefficients(true);
        error = occupation.error() + 16.0 * (above[0].length + 2) * Rounding.UNIT;
    }

    @Override
    public Moment at(Measure measure, Rational point, boolean justBelow) {
        int found = Collections.binarySearch(corners, point);
        int piece = found < 0 ? -found - 2 : justBelow ? found - 1 : found;
        if (piece < 0 || piece == above.length) {
            if (measure.isUpper() != piece < 0) {
                return Moment.ZERO;
            }
            Rational outside = point.subtract(corners.get(Math.max(0, piece))).abs();
            return measure.isChance() ? Moment.ONE : wholePieces(measure, piece).add(Moment.of(outside));
        }
        Rational part = point.subtract(corners.get(piece)).divide(length(piece));
        double[] tail = (measure.isUpper() ? above : atMost)[piece];
        return measure.isChance()
                ? Rounding.bounds(valueOf(tail, part), error, Rounding.LOST)
                : integral(measure, piece, part).add(wholePieces(measure, piece));
    }

    private Rational length(int piece) {
        return corners.get(piece + 1).subtract(corners.get(piece));
    }

    private Moment wholePieces(Measure measure, int piece) {
        return Stream.iterate(0, other -> other < above.length, other -> other + 1)
                .filter(other -> measure.isUpper() ? other > piece : other < piece)
                .map(other -> integral(measure, other, measure.isUpper() ? Rational.ZERO : Rational.ONE))
                .reduce(Moment.ZERO, Moment::add);
    }

    /** The integral of a tail over its side of a piece, whose coefficients are running sums of the tail's. */
    private Moment integral(Measure measure, int piece, Rational part) {
        int count = above[piece].length;
        double[] sums = new double[count + 1];
        for (int i = 0; i < count; i++) {
            if (measure.isUpper()) {
                sums[count - 1 - i] = sums[count - i] + above[piece][count - 1 - i];
            } else {
                sums[i + 1] = sums[i] + atMost[piece][i];
            }
        }
        return Rounding.bounds(valueOf(sums, part) / count, error, Rounding.LOST)
                .multiply(length(piece));
    }

    /** The mean of the coefficients under binomial weights, which are found from their mode outwards. */
    private static double valueOf(double[] coefficients, Rational part) {
        int degree = coefficients.length - 1;
        double near = part.doubleValue();
        double far = Rational.ONE.subtract(part).doubleValue();
        int mode = (int) Math.min(degree, (degree + 1) * near);
        double[] weights = new double[degree + 1];
        weights[mode] = 1;
        for (int k = mode; k < degree && weights[k] > Rounding.NEGLIGIBLE; k++) {
            weights[k + 1] = weights[k] * (near * (degree - k) / (far * (k + 1)));
        }
        for (int k = mode; k > 0 && weights[k] > Rounding.NEGLIGIBLE; k--) {
            weights[k - 1] = weights[k] * (far * k / (near * (degree - k + 1)));
        }
        double sum = 0;
        for (int k = 0; k <= degree; k++) {
            sum += weights[k] * coefficients[k];
        }
        return sum / Arrays.stream(weights).sum();
    }

    /** Every corner is among the points, since only there can a single value have a chance. */
    @Override
    public Rational valueAt(long position) {
        int piece = (int) Math.max(0, Math.min(above.length - 1, position / SEARCH_POINTS));
        Rational part = Rational.of(position - (long) piece * SEARCH_POINTS, SEARCH_POINTS);
        return corners.get(piece).add(length(piece).multiply(part));
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }
}
