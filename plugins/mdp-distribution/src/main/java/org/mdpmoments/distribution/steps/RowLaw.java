package org.mdpmoments.distribution.steps;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.tail.CountTails;
import org.mdpmoments.distribution.tail.Histogram;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/**
 * The cell in which the runs of a {@link RowMethod} end. Unplaced mass may lie anywhere, so it widens every upper bound;
 * each refinement squares the tolerance.
 */
public final class RowLaw implements CountTails {
    private static final double LEAST_TOLERANCE = 1e-110;
    private static final double MOST_OPERATIONS_TO_REFINE = 1e11;

    private final RowMethod method;
    private final Rounder rounder;
    private final Budget budget;
    private final long origin; // of the search, which must not move with a refinement
    private double tolerance;
    private RowMethod.Arrivals arrivals;
    private Histogram histogram;

    /** Runs once, with a first tolerance. */
    public RowLaw(RowMethod method, Rounder rounder, double tolerance, Budget budget) {
        this.method = method;
        this.rounder = rounder;
        this.tolerance = tolerance;
        this.budget = budget;
        arrivals = method.run(rounder, tolerance);
        histogram = arrivals.row().histogram();
        origin = arrivals.row().low();
    }

    /** The amount that one cell stands for. */
    public Rational unit() {
        return rounder.lattice().valueOf(arrivals.stride());
    }

    @Override
    public Moment at(Measure measure, long point) {
        double unplaced = arrivals.unplaced();
        double slack = measure.isChance() || unplaced == 0
                ? unplaced
                : method.sizeOf(unplaced) / unit().doubleValue() + unplaced * Math.abs(point);
        return Rounding.bounds(
                histogram.at(measure, point - arrivals.row().low()), arrivals.error() + histogram.error(), slack);
    }

    @Override
    public Rational valueAt(long position) {
        return Rational.of(position + origin);
    }

    @Override
    public Moment total() {
        return method.mayMiss() ? at(Measure.ABOVE, arrivals.row().low() - 1) : Moment.ONE;
    }

    @Override
    public boolean refine(boolean tie) {
        if (tie
                || Math.min(arrivals.unplaced(), tolerance) <= LEAST_TOLERANCE
                || arrivals.stride() > 1
                || 4 * arrivals.operations() > MOST_OPERATIONS_TO_REFINE
                || !budget.allows(16 * arrivals.operations(), 4 * arrivals.bytes())) {
            return false;
        }
        tolerance = Math.max(LEAST_TOLERANCE / 1e10, tolerance * tolerance);
        arrivals = method.run(rounder, tolerance);
        histogram = arrivals.row().histogram();
        return true;
    }
}
