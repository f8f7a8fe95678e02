package org.mdpmoments.distribution.induction;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;

/**
 * What a run from one node is worth.
 *
 * @param score of the objective; 0 if there is none
 * @param moments null where the status is not finite, the order is 0, or the run is left out of them
 * @param mass the chance that the run is not left out of the moments
 * @param proven whether every choice that bears on it was proven best
 */
public record Values(Moment score, Status status, @Nullable Moments moments, Moment mass, boolean proven) {
    private static final double WIDTH_AT_ZERO = 1e-9;
    private static final double UNDERFLOW = 1e-170;

    /** With a finite status, where no run is left out. */
    public Values(Moment score, @Nullable Moments moments, boolean proven) {
        this(score, Status.FINITE, moments, Moment.ONE, proven);
    }

    public Values withScore(Moment other) {
        return new Values(other, status, moments, mass, proven);
    }

    /** Changes the moments, if there are any. */
    public Values withMoments(UnaryOperator<Moments> change) {
        return new Values(score, status, moments == null ? null : change.apply(moments), mass, proven);
    }

    /** Whether all bounds are narrow enough. A chance is bounded relative to itself, however small. */
    public boolean meets(double precision, boolean scoreIsChance) {
        return (moments == null || (moments.meets(precision) && isNarrow(mass, precision, 0)))
                && isNarrow(score, precision, scoreIsChance ? UNDERFLOW : WIDTH_AT_ZERO);
    }

    private static boolean isNarrow(Moment number, double precision, double widthAtZero) {
        double least = Math.max(0, Math.max(number.lower(), -number.upper()));
        return number.isExact()
                || number.upper() - number.lower()
                        <= Math.max(precision * least, least == 0 ? widthAtZero : Math.min(widthAtZero, UNDERFLOW));
    }
}
