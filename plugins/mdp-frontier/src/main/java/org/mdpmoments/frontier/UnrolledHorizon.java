package org.mdpmoments.frontier;

import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.internal.derive.Product;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;

/**
 * A problem with a horizon in steps, as a plain one on the pairs of state and step that the start can reach. The return
 * is the same, and a stationary policy there is a policy that depends on the step here. The search needs the values of
 * all pairs at once, so size and time grow with the model times the horizon.
 */
public final class UnrolledHorizon {
    private static final int MOST_BRANCHES = 10_000_000;

    private static final int KEPT_MOMENTS = 16;

    private final Product product;

    private UnrolledHorizon(Product product) {
        this.product = product;
    }

    /**
     * Unrolls a problem, with its discount and its within-cycle correction. A random reward that a correction
     * weights keeps its first 16 moments.
     *
     * @throws InputException if it has no horizon, another {@link Extension} or continuous time, or is given that the
     *     target is reached
     * @throws LimitException past 10 million branches
     */
    public static UnrolledHorizon of(Problem problem) {
        if (problem.horizon().isEmpty()) {
            throw new InputException("there is no horizon to unroll");
        }
        if (problem.model().isContinuousTime()) {
            throw new InputException("the frontier cannot take a horizon in continuous time, where a policy could"
                    + " change its action at any moment");
        }
        // Up to a horizon, the total reward is the return.
        problem.requireAtMost("the frontier", Extension.HORIZON, Extension.CORRECTION, Extension.TOTAL_REWARD);
        FrontierRun.refuseGivenReached(problem);
        return Product.of(
                        new Product.Request(problem, Optional.empty(), Optional.empty(), KEPT_MOMENTS, false),
                        MOST_BRANCHES)
                .map(UnrolledHorizon::new)
                .orElseThrow(() -> new LimitException(
                        "the frontier keeps a copy of the model for each step, which passes its limit of "
                                + NumberText.grouped(MOST_BRANCHES) + " transitions; try a shorter "
                                + OptionName.of("horizon")));
    }

    /** The problem without a horizon. Its states have names such as {@code worn at step 3}, counted from 0. */
    public Problem problem() {
        return product.derivation().derived();
    }

    /** The policy for the original model that does at each step what this one for {@link #problem()} does. */
    public RangePolicy byStep(StationaryPolicy policy) {
        return product.rules(policy);
    }
}
