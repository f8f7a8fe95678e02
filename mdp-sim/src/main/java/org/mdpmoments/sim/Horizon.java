package org.mdpmoments.sim;

import java.io.Serializable;

/**
 * Where a discounted run is ended: once the largest payment, discounted, is a billionth of the smallest.
 *
 * @param discount the factor for each step
 * @param steps the length at which a run ends; {@code Long.MAX_VALUE} where it must go on to the target
 */
record Horizon(double discount, long steps) implements Serializable {
    private static final double NEGLIGIBLE = 1e-9;

    /** Weights below this become 0, since arithmetic on subnormal numbers is very slow. */
    static final double LEAST_WEIGHT = 1e-290;

    /** The sizes are those of the payments that are not 0, as far as they are known. */
    static Horizon of(Objective objective, double smallest, double largest) {
        double discount = objective.discount().doubleValue();
        if (objective.needsTarget() || discount == 1) {
            return new Horizon(discount, Long.MAX_VALUE);
        }
        double range = largest > smallest ? StrictMath.log(largest) - StrictMath.log(smallest) : 0;
        double steps = (StrictMath.log(NEGLIGIBLE) - range) / StrictMath.log(discount);
        return new Horizon(discount, Math.max(1, (long) Math.ceil(steps)));
    }

    /** A bound on the mean size of what a run would still collect, if no payment's mean size exceeds the largest. */
    double rest(double largest) {
        return StrictMath.pow(discount, (double) steps) * largest / (1 - discount);
    }
}
