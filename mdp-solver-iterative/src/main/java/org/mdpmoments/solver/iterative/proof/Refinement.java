package org.mdpmoments.solver.iterative.proof;

import java.util.Arrays;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.numerics.linear.Vectors;
import org.mdpmoments.solver.iterative.equations.LocalEquations;

/**
 * Iterative refinement of one policy's equations on a component: residuals in {@link DoubleDouble} arithmetic, corrections in
 * doubles (Wilkinson, 1963). Each state has a goal of its own. An iteration only reduces the largest residual, so those
 * that have met their goal are left out of the next correction, which then serves the states with smaller values. A
 * round gains about ten digits, and no state's accuracy depends on another's scale.
 */
final class Refinement {
    private static final int MOST_ROUNDS = 64;
    private static final int MOST_IDLE_ROUNDS = 3;
    private static final double GAIN_PER_ROUND = 1e-10;

    double[] hi = {};
    double[] lo = {};

    /** By state, a bound on the residual of a vector that hi + lo equals up to its last digit. */
    double[] missed = {};

    private final LocalEquations equations;
    private double[] residual = {};
    private double[] goal = {};
    private double[] correction = {};

    /** Which equations are to be solved, and how well. */
    interface StoppingCriterion {
        /** The residual of a state's row, as {@link Residuals#residual} leaves it. */
        double residual(Residuals residuals, int state);

        /** The residual that is small enough. It is asked directly after the state's residual. */
        double goal(Residuals residuals, int state);
    }

    Refinement(LocalEquations equations) {
        this.equations = equations;
    }

    /** Starts from 0 on the equations' current component. */
    void reset() {
        if (hi.length < equations.size) {
            hi = new double[equations.size];
            lo = new double[equations.size];
            missed = new double[equations.size];
            residual = new double[equations.size];
            goal = new double[equations.size];
            correction = new double[equations.size];
        }
        Arrays.fill(hi, 0, equations.size, 0);
        Arrays.fill(lo, 0, equations.size, 0);
    }

    /** Returns whether every goal was met. */
    boolean run(LinearSolver solver, int[] rows, StoppingCriterion criterion) {
        int size = equations.size;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < MOST_IDLE_ROUNDS; round++) {
            double excess = Slices.largest(size, equations.edges(), (from, to) -> takeResiduals(criterion, from, to));
            boolean iterative = solver.isIterative();
            for (int state = 0; state < size; state++) {
                boolean met = iterative && Math.abs(residual[state]) <= goal[state] / 4;
                correction[state] = met || (iterative && excess <= 1) ? 0 : residual[state];
            }
            double largest = Vectors.largest(correction, size);
            if (!Double.isFinite(largest)) {
                return false;
            }
            solver.solve(correction, iterative ? reduction(largest) : 0);
            if (Slices.largest(size, equations.edges(), (from, to) -> correct(rows, from, to)) <= 1) {
                return true;
            }
            idle = largest < least / 4 ? 0 : idle + 1;
            least = Math.min(least, largest);
        }
        return false;
    }

    /** Returns the largest ratio of a residual to its goal. */
    private double takeResiduals(StoppingCriterion criterion, int from, int to) {
        Residuals residuals = new Residuals(equations);
        double largest = 0;
        for (int state = from; state < to; state++) {
            residual[state] = criterion.residual(residuals, state);
            missed[state] = residuals.lastError;
            goal[state] = criterion.goal(residuals, state);
            largest = Math.max(largest, Math.abs(residual[state]) / goal[state]);
        }
        return largest;
    }

    /** What would meet every goal at once. States that are exactly 0 have nothing to gain. */
    private double reduction(double largest) {
        double least = largest;
        for (int state = 0; state < equations.size; state++) {
            if (goal[state] < least && (residual[state] != 0 || hi[state] != 0)) {
                least = goal[state];
            }
        }
        return Math.max(GAIN_PER_ROUND, least / largest / 2);
    }

    /**
     * Adds the correction, and takes the new residual in plain doubles, which is good enough once corrections are small.
     * Returns the largest ratio of that residual to its goal.
     */
    private double correct(int[] rows, int from, int to) {
        Residuals residuals = new Residuals(equations);
        DoubleDouble sum = new DoubleDouble();
        double largest = 0;
        for (int state = from; state < to; state++) {
            double left =
                    Math.abs(residual[state] - residuals.outflow(state, rows[state], correction)) + residuals.lastError;
            missed[state] = DoubleDouble.roundedUp(missed[state] + left, 4);
            largest = Math.max(largest, left / goal[state]);
            sum.set(hi[state], lo[state]);
            sum.add(correction[state], 0);
            hi[state] = sum.hi;
            lo[state] = sum.lo;
        }
        return largest;
    }
}
