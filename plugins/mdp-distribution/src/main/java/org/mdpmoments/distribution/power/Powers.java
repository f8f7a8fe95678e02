package org.mdpmoments.distribution.power;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Progress;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * Any power of a matrix by repeated squaring, in size^3 operations for each binary digit. The error grows with the
 * exponent as it would step by step, which is why doubles would not do.
 */
public final class Powers {

    /** How many plain products and sums one in 32 digits costs. */
    public static final int WIDE_COST = 8;

    private final List<DoubleDoubleMatrix> squares = new ArrayList<>();
    private final Progress progress;

    /** Squares the matrix only as far as needed. */
    public Powers(DoubleDoubleMatrix matrix, Progress progress) {
        squares.add(matrix);
        this.progress = progress;
    }

    /** The cost in plain operations, infinite for a size or an exponent that is out of reach. */
    public static double operations(double size, double exponent) {
        return size > SizeThreshold.MOST_SQUARED_SIZE.value() || exponent > 0x1p61
                ? Double.POSITIVE_INFINITY
                : SizeThreshold.SQUARING_OVERHEAD.value()
                        + WIDE_COST * size * size * size * (4 + Math.getExponent(exponent + 1));
    }

    /** The vector after this many applications. */
    public double[] apply(double[] vector, long exponent) {
        double[] image = vector;
        int digits = Long.SIZE - Long.numberOfLeadingZeros(exponent);
        for (int digit = 0; digit < digits; digit++) {
            if (digit == squares.size()) {
                progress.report("squaring the chain", digit, digits);
                squares.add(squares.get(digit - 1).squared());
            }
            image = (exponent >> digit & 1) == 0 ? image : squares.get(digit).apply(image);
        }
        return image;
    }

    /** The error of {@link #apply}, in the sense of {@link LinearMap#error}. */
    public double error(long exponent) {
        return 2.0 * exponent * squares.get(0).error();
    }
}
