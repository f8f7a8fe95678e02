package org.mdpmoments.frontier.space;

import org.mdpmoments.model.Direction;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** A policy's mean and variance, exact or within bounds. The mean of a cost is negated, so more is always better. */
public record Score(Moment mean, Moment variance) {
    public static Score of(Moments moments, Direction direction) {
        return new Score(direction == Direction.MIN ? moments.mean().negate() : moments.mean(), moments.variance());
    }

    public boolean isExact() {
        return mean.isExact() && variance.isExact();
    }

    public boolean isBounded() {
        return isExact() || Double.isFinite(mean.upper() - mean.lower() + variance.upper() - variance.lower());
    }

    /** Orders exact numbers exactly, and others by their estimates. */
    public static int compare(Moment a, Moment b) {
        return a.isExact() && b.isExact()
                ? a.exact().orElseThrow().compareTo(b.exact().orElseThrow())
                : Double.compare(a.value() + 0.0, b.value() + 0.0);
    }
}
