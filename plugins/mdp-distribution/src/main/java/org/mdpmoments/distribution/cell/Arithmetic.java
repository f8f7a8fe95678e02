package org.mdpmoments.distribution.cell;

import org.mdpmoments.Rational;
import org.mdpmoments.numerics.settings.Budget;

/** The kinds of cells. In floating point, residues beside the numbers prove ties, in about twice the time. */
public enum Arithmetic {
    FRACTIONS(10, 100),
    DOUBLES(3, 24),
    /** Only the moments are in pairs of doubles. */
    DOUBLE_DOUBLES(8, 32);

    /** How much dearer a product and a sum of fractions are than {@link Budget#costOf} says, with their reduction. */
    public static final int REDUCTION_COST = 4;

    private final int operations;
    private final int bytes;

    /**
     * What moments are kept.
     *
     * @param runsFail whether some runs are left out of them
     */
    public record Shape(int order, Rational discount, boolean runsFail) {}

    Arithmetic(int operations, int bytes) {
        this.operations = operations;
        this.bytes = bytes;
    }

    /** Scores, all 0, that are chances or else may have a slope; see {@link Mixture#add}. Fractions spend the budget. */
    public Cells.OfScores scores(int count, boolean chances, Rational slope, boolean residues, Budget budget) {
        return this == FRACTIONS
                ? new ExactCells(count, 0, Rational.ONE, slope, budget)
                : new FloatScores(count, chances, slope, residues);
    }

    /** Moments, all of runs that fail. */
    public Cells.OfMoments moments(int count, Shape shape, boolean residues, Budget budget) {
        return switch (this) {
            case FRACTIONS -> new ExactCells(count, shape.order, shape.discount, Rational.ZERO, budget);
            case DOUBLES -> new FloatMoments(count, shape, residues, 0);
            case DOUBLE_DOUBLES -> new DoubleDoubleMoments(count, shape, residues);
        };
    }

    /** Roughly what a score and moments up to this order take together. */
    public double bytesPerCell(int order) {
        return 50 + (order + 1) * bytes;
    }

    /** Roughly what a term of moments up to this order costs, in the operations of a {@link Budget}. */
    public double operationsPerTerm(int order) {
        return (3 + order * (order + 2)) * operations;
    }
}
