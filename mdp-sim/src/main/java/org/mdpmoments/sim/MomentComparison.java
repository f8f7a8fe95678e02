package org.mdpmoments.sim;

import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.CrossCheck.Comparison;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.sim.tally.CentralSums;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * Tests one computed moment at a time against a sample.
 *
 * <p>The interval comes from the studentised estimate, with Hall's (1992) cubic transformation against its skewness. A
 * moment outside it is a disagreement unless outcomes that the runs missed could make up the difference. A moment inside
 * it is an agreement only if the interval is narrow enough to mean something.
 *
 * <p>Order k is measured in units of 2^(k * exponent), so that high orders stay within the range of doubles.
 *
 * <p>The runs may have missed something if a transition was taken fewer than 30 times (times the length of a run, under
 * a discount), or if the estimate rests on fewer than about 16 runs; under a controller, and where runs got stuck, that
 * is always assumed. An event of chance p adds at most p^(1 - k/K) m^(k/K) to moment k, where m is a computed even
 * moment of a higher order K. An even moment that is computed too low is never excused.
 */
final class MomentComparison {
    /** An estimate with a Berry-Esseen ratio above this rests on fewer than about 16 runs. */
    private static final double MAX_RATIO = 0.25;

    /** Agreement needs an interval within this share of the larger of the moment and sd^k. */
    private static final double MAX_WIDTH = 0.5;

    private static final double SUMMING_ERROR = 1e-12;
    private static final int DIGITS = 7;

    private final Moments computed;
    private final Sample sample;
    private final CentralSums sums;
    private final double level;
    private final double critical;
    private final double size;
    private final int exponent;

    /** How far rounding and the horizon may have moved a return. */
    private final double noise;

    private final boolean constant;

    /** The skewness of an estimate, and its like with absolute values, which is 1 / sqrt(m) for m rare events. */
    private record Shape(double skewness, double ratio) {}

    MomentComparison(Moments computed, Sample sample, double level) {
        this.computed = computed;
        this.sample = sample;
        this.level = level;
        sums = sample.tally().moments.central;
        critical = Interval.critical(level);
        size = (double) sample.size();
        double largest = Math.max(-sample.min(), sample.max());
        double moved = sample.resolution();
        constant = sample.max() - sample.min() <= 2 * moved;
        exponent = sample.min() < sample.max() ? sums.exponent() : largest > 0 ? Math.getExponent(largest) : 0;
        noise = Math.scalb(moved, -exponent);
    }

    Comparison compare(int k) {
        Moment moment = k == 1 ? computed.mean() : computed.central(k);
        Moment claim = scaled(moment, k);
        Estimate simulated = k == 1 ? sample.mean() : sample.central(k);
        double estimate = k == 1 ? Math.scalb(simulated.value(), -exponent) : sums.moment(k);
        double error = sums.standardError(k);
        Shape shape = shape(k);
        double tolerance = tolerance(k);
        double lower = estimate - error * studentised(critical, shape.skewness) - tolerance;
        double upper = estimate - error * studentised(-critical, shape.skewness) + tolerance;
        double miss = Math.max(claim.lower() - upper, lower - claim.upper());

        String name = Difference.nameOf(k);
        String figures = name + " is computed as " + NumberText.of(moment.toDecimal(DIGITS)) + " and simulated as "
                + NumberText.rounded(simulated.value(), DIGITS) + " with a standard error of "
                + NumberText.rounded(simulated.standardError(), 2);
        Verdict verdict = Verdict.INCONCLUSIVE;
        String reason;
        if (k % 2 == 0 && (claim.upper() < lower || claim.upper() < level * (estimate - tolerance))) {
            // Missed outcomes could only raise an even moment. The second test is Markov's inequality.
            verdict = Verdict.DISAGREE;
            reason = figures;
        } else if (miss > 0) {
            boolean thin = sample.mayHideRareOutcomes() || shape.ratio > MAX_RATIO;
            boolean explained = thin && miss <= unseenShare(k);
            verdict = explained ? Verdict.INCONCLUSIVE : Verdict.DISAGREE;
            reason = figures + (explained ? "; outcomes too rare for this many runs could make up the difference" : "");
        } else if (isTelling(k, claim, estimate, critical * error + tolerance)) {
            verdict = Verdict.AGREE;
            reason = figures;
        } else if (critical * error > tolerance + (claim.upper() - claim.lower())) {
            reason = "too few runs bear on " + name + " to test it: " + figures;
        } else {
            reason = "rounding, the discount's horizon or the computed bounds leave " + name + " too vague to test";
        }
        int bits = k * exponent;
        return new Comparison(
                k, moment.value(), simulated, Math.scalb(lower, bits), Math.scalb(upper, bits), verdict, reason);
    }

    private Moment scaled(Moment moment, int k) {
        int bits = -k * exponent;
        if (moment.isExact()) {
            Rational power = Rational.of(2).pow(Math.abs(bits));
            return moment.multiply(bits < 0 ? power.reciprocal() : power);
        }
        return Moment.within(
                Math.scalb(moment.value(), bits), Math.scalb(moment.lower(), bits), Math.scalb(moment.upper(), bits));
    }

    /** The inverse of Hall's transformation, in a form that does not divide by the skewness. */
    private static double studentised(double normal, double skewness) {
        double centred = normal - skewness / 6;
        double root = Math.cbrt(1 + skewness * centred);
        return 3 * centred / (root * root + root + 1);
    }

    /** From the influence of each bin on the estimate. */
    private Shape shape(int k) {
        double mean = sample.mean().value();
        double slope = k == 1 ? 0 : k * sums.moment(k - 1);
        double[] influences = sample.bins().stream()
                .mapToDouble(bin -> Math.scalb(bin.middle() - mean, -exponent))
                .map(distance -> Math.pow(distance, k) - sums.moment(k) - slope * distance)
                .toArray();
        double unit = Double.MIN_NORMAL;
        for (double influence : influences) {
            unit = Math.max(unit, Math.abs(influence));
        }
        double squares = 0;
        double cubes = 0;
        double absoluteCubes = 0;
        for (int i = 0; i < influences.length; i++) {
            double influence = influences[i] / unit;
            double square = (double) sample.bins().get(i).count() * influence * influence;
            squares += square;
            cubes += square * influence;
            absoluteCubes += square * Math.abs(influence);
        }
        double norm = Math.pow(squares, 1.5);
        return norm > 0 ? new Shape(cubes / norm, absoluteCubes / norm) : new Shape(0, 0);
    }

    /** What the standard error leaves out: noise in the returns, and the square of the error in the sample's mean. */
    private double tolerance(int k) {
        double norm = Math.pow(Math.max(0, sums.moment(2 * k)), 0.5 / k);
        if (k == 1) {
            return 2 * noise + SUMMING_ERROR * norm;
        }
        double moved = 2 * k * noise * Math.pow(norm + 2 * noise, k - 1);
        double meanError = critical * sums.standardError(1);
        double curvature = k * (k - 1) / 2.0 * Math.abs(sums.moment(k - 2));
        return moved + SUMMING_ERROR * Math.pow(norm, k) + curvature * meanError * meanError;
    }

    /**
     * The most that outcomes which the runs could well have missed can add to a moment. By Hölder's inequality any
     * higher even moment limits that, so the computed moments are held to their own claim.
     */
    private double unseenShare(int k) {
        double chance = -Math.log(level) / size;
        double least = Double.POSITIVE_INFINITY;
        for (int even = k + 2 - k % 2; even <= computed.order(); even += 2) {
            double higher = Math.max(0, scaled(computed.central(even), even).upper());
            double ratio = (double) k / even;
            least = Math.min(least, Math.pow(chance, 1 - ratio) * Math.pow(higher, ratio));
        }
        return least;
    }

    private boolean isTelling(int k, Moment claim, double estimate, double margin) {
        double bounds = claim.upper() - claim.lower();
        if (constant) {
            // With no spread to measure against, the yardstick is the return itself, or 1 where that is near 0.
            double yardstick = Math.scalb(Math.max(1, Math.abs(sample.mean().value())), -exponent);
            return noise <= 1e-6 * yardstick && bounds <= MAX_WIDTH * Math.pow(yardstick, k);
        }
        double scale = Math.max(Math.abs(estimate), Math.pow(sums.moment(2), k / 2.0));
        return Math.max(margin + bounds / 2, Math.abs(claim.value() - estimate)) <= MAX_WIDTH * scale;
    }
}
