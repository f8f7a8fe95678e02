package org.mdpmoments.theory;

import org.mdpmoments.Rational;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;

/**
 * A proven upper bound on a tail probability: the best that Cantelli's and Markov's inequalities give from the computed
 * moments. It holds for every value within the moments' bounds, rounding included.
 *
 * @param probability the bound; 1 if the moments say nothing
 * @param inequality in words, which one gave it
 */
public record TailBound(double probability, String inequality) {
    /** Bounds P(R &ge; threshold) at the start, which must have a finite answer. */
    public static TailBound atLeast(Evaluation evaluation, Rational threshold) {
        return UpperTail.best(evaluation.start(), threshold, ReturnSign.of(evaluation.problem()));
    }

    /** Bounds P(R &le; threshold) at the start, which must have a finite answer. */
    public static TailBound atMost(Evaluation evaluation, Rational threshold) {
        ReturnSign sign = ReturnSign.of(evaluation.problem());
        return UpperTail.best(negated(evaluation.start()), threshold.negate(), sign.negate());
    }

    /** Bounds P(R &ge; threshold) for a return of unknown sign. */
    public static TailBound atLeast(Moments moments, Rational threshold) {
        return UpperTail.best(moments, threshold, ReturnSign.UNKNOWN);
    }

    /** Bounds P(R &le; threshold) for a return of unknown sign. */
    public static TailBound atMost(Moments moments, Rational threshold) {
        return atLeast(negated(moments), threshold.negate());
    }

    private static Moments negated(Moments moments) {
        return moments.scaled(Rational.ONE.negate());
    }
}
