package org.mdpmoments.distribution.cell;

import org.mdpmoments.Rational;

/** The kinds of cells. */
public enum Arithmetic {
    EXACT,
    /** Doubles with bounds. A tie is seldom proven. */
    FLOAT,
    /** Residues beside the doubles prove ties, in about twice the time. */
    FLOAT_WITH_RESIDUES,
    /** Moments in pairs of doubles. */
    WIDE,
    WIDE_WITH_RESIDUES;

    /**
     * What moments are kept.
     *
     * @param runsFail whether some runs are left out of them
     */
    public record Shape(int order, Rational discount, boolean runsFail) {}

    /** The id of the evaluator that computes likewise. */
    public String evaluatorId() {
        return this == EXACT ? "exact" : "iterative";
    }

    public boolean hasResidues() {
        return this == FLOAT_WITH_RESIDUES || this == WIDE_WITH_RESIDUES;
    }

    private boolean isWide() {
        return this == WIDE || this == WIDE_WITH_RESIDUES;
    }

    /** Scores, all 0, that are chances or else may have a slope; see {@link Mixture#add}. */
    public Cells.OfScores scores(int count, boolean chances, Rational slope, double inputError) {
        return this == EXACT
                ? new ExactCells(count, 0, Rational.ONE, slope)
                : new FloatScores(count, chances, slope, hasResidues(), inputError);
    }

    /** Moments, all of runs that fail. As for scores, the weights and pays may be off by a relative error. */
    public Cells.OfMoments moments(int count, Shape shape, double inputError) {
        if (this == EXACT) {
            return new ExactCells(count, shape.order, shape.discount, Rational.ZERO);
        }
        return isWide()
                ? new DoubleDoubleMoments(count, shape, hasResidues(), inputError)
                : new FloatMoments(count, shape, hasResidues(), inputError, 0);
    }

    /** Roughly the nanoseconds of a product and a sum of fractions as long as this one. */
    public static double effortWith(Rational number) {
        double bits =
                Math.max(number.denominator().bitLength(), number.numerator().bitLength());
        return bits < 62 ? 100 : 1000 + 4 * bits + bits * bits / 1000;
    }

    /** Roughly what a score and moments up to this order take together. */
    public double bytesPerCell(int order) {
        return 50 + (order + 1) * (this == EXACT ? 100 : 16 + (isWide() ? 8 : 0) + (hasResidues() ? 8 : 0));
    }

    /** Roughly what a term of moments up to this order costs, in products and sums of a bare sweep. */
    public double operationsPerTerm(int order) {
        return (3 + order * (order + 2)) * (this == EXACT ? 10 : 1.5 + (isWide() ? 5 : 0) + (hasResidues() ? 1.5 : 0));
    }
}
