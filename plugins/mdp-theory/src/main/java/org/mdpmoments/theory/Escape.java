package org.mdpmoments.theory;

import java.util.BitSet;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;

/**
 * Upper bounds on the probability that a run in a truncated model ends at the boundary, not in the target.
 *
 * <p>Value iteration from above, rounded upwards: every iterate is a bound, so it may stop at any time. It never
 * subtracts, so a probability of 1e-100 is found as accurately as one of 1/2.
 */
final class Escape {
    /** Added in each step, to cover underflow. */
    static final double FLOOR = 1e-250;

    private static final double ROUNDING = 0x1p-51;
    private static final long MOST_WORK = 1_000_000_000;
    private static final int LEAST_SWEEPS = 10_000;

    private final Problem problem;
    private final Model model;
    private final BitSet boundary;
    private final double[] probabilities;
    private final long mostSweeps;

    Escape(Problem truncated, BitSet boundary) {
        problem = truncated;
        model = truncated.model();
        this.boundary = boundary;
        probabilities = model.probabilityPool().stream()
                .mapToDouble(Rational::doubleValue)
                .toArray();
        mostSweeps = Math.max(LEAST_SWEEPS, MOST_WORK / (1 + model.branchCount()));
    }

    /** By state, the most under any policy. Sweeps stop when no bound falls by the given share. */
    double[] underAnyPolicy(double stall) {
        return iterate(this::worst, stall);
    }

    /** By state, under one policy. */
    double[] under(StationaryPolicy policy, double stall) {
        return iterate(
                (state, values) ->
                        policy.choice(state) == StationaryPolicy.NONE ? 1 : expected(policy.choice(state), values),
                stall);
    }

    private interface Step {
        double from(int state, double[] values);
    }

    private double[] iterate(Step step, double stall) {
        double[] bounds = onesOutsideTheTarget();
        boundary.stream().forEach(state -> bounds[state] = 1);
        boolean falling = true;
        for (long sweep = 0; falling && sweep < mostSweeps; sweep++) {
            Interruption.check();
            falling = false;
            for (int state = bounds.length - 1; state >= 0; state--) {
                if (!problem.isTarget(state)) {
                    double bound = Math.min(bounds[state], step.from(state, bounds));
                    falling |= bound < bounds[state] * (1 - stall);
                    bounds[state] = bound;
                }
            }
        }
        return bounds;
    }

    /**
     * A state from which some policy stays inside the explored part for N steps with a probability clearly above
     * 1 - alpha; -1 if there is none, or if N is too large to look.
     */
    int refutation(PassageConstants constants) {
        double allowed = Rational.ONE.subtract(constants.alpha()).doubleValue() * (1 + 1e-6) + 1e-200;
        double[] staying = onesOutsideTheTarget();
        int worstState = -1;
        for (int steps = 0; steps < constants.steps(); steps++) {
            Interruption.check();
            double[] next = new double[staying.length];
            worstState = -1;
            for (int state = next.length - 1; state >= 0; state--) {
                next[state] = problem.isTarget(state) ? 0 : worst(state, staying);
                worstState = next[state] > allowed ? state : worstState;
            }
            if (worstState < 0 || steps == mostSweeps) {
                return -1;
            }
            staying = next;
        }
        return worstState;
    }

    private double[] onesOutsideTheTarget() {
        double[] values = new double[model.stateCount()];
        for (int state = 0; state < values.length; state++) {
            values[state] = problem.isTarget(state) ? 0 : 1;
        }
        return values;
    }

    private double worst(int state, double[] values) {
        double worst = model.choiceCount(state) == 0 ? 1 : 0;
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            worst = Math.max(worst, expected(choice, values));
        }
        return worst;
    }

    private double expected(int choice, double[] values) {
        int first = model.firstBranch(choice);
        int end = model.firstBranch(choice + 1);
        double sum = FLOOR;
        for (int branch = first; branch < end; branch++) {
            sum += probabilities[model.probabilityIndex(branch)] * values[model.successor(branch)];
        }
        return sum * (1 + (end - first + 2) * ROUNDING);
    }
}
