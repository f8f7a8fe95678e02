package org.mdpmoments.distribution.power;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.numerics.linear.DoubleDouble;

/**
 * A map B applied a Poisson number of times, which is exp(mean * (B - I)) (Jensen, Skand. Aktuarietidskr. 36, 1953):
 * term by term, or by squaring the result for a mean of 1. Only terms of negligible weight are left out.
 */
public final class PoissonSeries {
    private final LinearMap map;
    private final Progress progress;
    private @Nullable Powers powers;

    /** A vector, and its error in the sense of {@link LinearMap#error}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Image(double[] vector, double error) {}

    /** Computes nothing yet. */
    public PoissonSeries(LinearMap map, Progress progress) {
        this.map = map;
        this.progress = progress;
    }

    /** Applies the map about {@code mean} times. */
    public Image byTerms(double[] vector, Rational mean) {
        return sum(vector, mean, progress);
    }

    /** Costs what {@link Powers#operations} says. */
    public Image bySquaring(double[] vector, Rational mean) {
        if (powers == null) {
            int size = map.size();
            DoubleDoubleMatrix once = new DoubleDoubleMatrix(
                    size,
                    map.block(),
                    place -> sum(DoubleDoubleMatrix.unit(size, place), Rational.ONE, Progress.NONE).vector,
                    error(new PoissonWeights(1)));
            powers = new Powers(once, progress);
        }
        long whole = mean.floor().longValueExact();
        Image rest = sum(powers.apply(vector, whole), mean.subtract(Rational.of(whole)), Progress.NONE);
        return new Image(rest.vector, rest.error + powers.error(whole));
    }

    private double error(PoissonWeights range) {
        return (range.last() + 2) * (map.error() + 16 * DoubleDouble.EPSILON);
    }

    private Image sum(double[] vector, Rational mean, Progress reported) {
        PoissonWeights range = new PoissonWeights(mean.doubleValue());
        double[] wideMean = new double[2];
        DoubleDouble.store(mean, wideMean, 0);
        double[] sum = new double[vector.length];
        double[] term = vector;
        DoubleDouble weight = new DoubleDouble();
        DoubleDouble total = new DoubleDouble();
        DoubleDouble scratch = new DoubleDouble();
        weight.set(Math.max(range.weight(range.first()), Rounding.NEGLIGIBLE), 0); // Any scale would do.
        for (long count = 0; count <= range.last(); count++) {
            Interruption.check();
            reported.report("following the chain through time", count, range.last());
            term = count == 0 ? term : map.apply(term);
            if (count >= range.first()) {
                for (int place = 0; place < map.size(); place++) {
                    scratch.set(term[2 * place], term[2 * place + 1]);
                    DoubleDoubleMatrix.addProduct(sum, place, weight.hi, weight.lo, scratch);
                }
                total.add(weight.hi, weight.lo);
                weight.multiply(wideMean[0], wideMean[1]);
                weight.divide((double) (count + 1), 0);
            }
        }
        for (int place = 0; place < map.size(); place++) {
            scratch.set(sum[2 * place], sum[2 * place + 1]);
            scratch.divide(total.hi, total.lo);
            sum[2 * place] = scratch.hi;
            sum[2 * place + 1] = scratch.lo;
        }
        return new Image(sum, error(range));
    }
}
