package org.mdpmoments.distribution.steps;

import org.mdpmoments.distribution.flow.Counts;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.flow.Histogram;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.solve.Moment;

/**
 * The position at which the runs of a {@link Driver} end. Unplaced mass may lie anywhere, so it widens every upper bound; each
 * refinement squares the tolerance. Its methods may throw a {@code TooFarException}.
 */
public final class StepCounts implements Counts {
    private static final double LEAST_TOLERANCE = 1e-110;
    private static final double MOST_OPERATIONS_TO_REFINE = 1e11;

    private final Driver driver;
    private final Rounder rounder;
    private final Effort effort;
    private double tolerance;
    private Histogram histogram = new Histogram();
    private Workload workload = new Workload(0, 0);
    private long first;
    private double unplaced;
    private double error;

    /** Runs once, with a first tolerance. */
    public StepCounts(Driver driver, Rounder rounder, double tolerance, Effort effort) {
        this.driver = driver;
        this.rounder = rounder;
        this.tolerance = tolerance;
        this.effort = effort;
        run();
    }

    private void run() {
        JointLaw flow = driver.run(rounder, tolerance, effort);
        Bins arrived = flow.arrived();
        first = arrived.low();
        histogram = new Histogram();
        for (long position = first; position <= arrived.high(); position++) {
            histogram.add(arrived.get(position));
        }
        unplaced = flow.unplaced();
        error = flow.error() + histogram.error();
        workload = flow.workload();
    }

    /** What the last run cost. */
    public Workload workload() {
        return workload;
    }

    /** The least position that has mass. */
    public long first() {
        return first;
    }

    @Override
    public Moment at(Measure measure, long point) {
        double slack = measure.isChance() || unplaced == 0
                ? unplaced
                : driver.sizeOf(unplaced) / rounder.lattice().unit().doubleValue() + unplaced * Math.abs(point);
        return Rounding.bounds(histogram.at(measure, point - first), error, slack);
    }

    @Override
    public Moment total() {
        return driver.mayMiss() ? at(Measure.ABOVE, first - 1) : Moment.ONE;
    }

    @Override
    public boolean refine() {
        if (unplaced < LEAST_TOLERANCE
                || tolerance <= LEAST_TOLERANCE
                || 4 * workload.operations() > Math.min(MOST_OPERATIONS_TO_REFINE, effort.mostOperations() / 4)
                || 4 * workload.bytes() > Workload.mostBytes()) {
            return false;
        }
        tolerance = Math.max(LEAST_TOLERANCE / 1e10, tolerance * tolerance);
        run();
        return true;
    }
}
