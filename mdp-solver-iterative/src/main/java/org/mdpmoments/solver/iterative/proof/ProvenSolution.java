package org.mdpmoments.solver.iterative.proof;

import java.util.BitSet;
import org.mdpmoments.LimitException;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.Vectors;
import org.mdpmoments.solver.iterative.equations.LocalEquations;
import org.mdpmoments.solver.iterative.equations.MomentVectors;

/**
 * The solution of one policy's equations on a component, with a proven bound on each entry's error.
 *
 * <p>A candidate x comes from {@link Refinement}. With r its residual, rounding and the sources' errors included, the
 * error is at most w = (I - P)^-1 |r|. Elimination without subtraction gives w to a known relative error, however long
 * runs last. After an iteration, (I - P) w >= |r| is checked row by row instead, which holds however w was found. The
 * cost is three or four solves.
 */
public final class ProvenSolution {
    /** The residual, relative to the state's own value, at which an iteration usually stops. */
    public static final double USUAL_TOLERANCE = 1e-18;

    /** Asks for all that {@link DoubleDouble} arithmetic has to give. */
    public static final double FINEST_TOLERANCE = 1e-46;

    /** What one correction after an elimination leaves. */
    private static final double DIRECT_TOLERANCE = 16 * DoubleDouble.EPSILON;

    private static final double SETTLED = 4;
    private static final double MOST_DIRECT_ERROR = 0.25;

    private final LocalEquations equations;
    private final Refinement value;
    private final Refinement bound;
    private double[] error = {};
    private double[] needed = {};

    public ProvenSolution(LocalEquations equations) {
        this.equations = equations;
        value = new Refinement(equations);
        bound = new Refinement(equations);
    }

    /** The leading doubles of x, by state, which the caller may set to a guess. */
    public double[] hi() {
        return value.hi;
    }

    public double[] lo() {
        return value.lo;
    }

    public double[] error() {
        return error;
    }

    /** Starts from x = 0 on the equations' current component. */
    public void reset() {
        value.reset();
        if (error.length < equations.size) {
            error = new double[equations.size];
            needed = new double[equations.size];
        }
    }

    /** Sets x to a moment vector's values if they can save an iteration work, and else to a solution in plain doubles. */
    void guess(LinearSolver solver, int[] rows, double[] earlier) {
        reset();
        boolean iterative = solver.isIterative();
        for (int state = 0; state < equations.size; state++) {
            value.hi[state] = iterative ? earlier[3 * equations.states[state]] : equations.source[rows[state]];
            value.lo[state] = iterative ? earlier[3 * equations.states[state] + 1] : 0;
        }
        if (!iterative) {
            solver.solve(value.hi, 0);
        }
    }

    /**
     * Improves the current x and bounds its error.
     *
     * @param tolerance the residual, relative to the state's own value, that is small enough
     */
    public void solve(LinearSolver solver, int[] rows, double tolerance) {
        while (solver.isIterative()) {
            clearIdleStates(solver, rows);
            if (refine(solver, rows, tolerance) && solver.isIterative() && verifyBound(solver, rows)) {
                return;
            }
            if (solver.isIterative() && !solver.strengthen()) {
                throw failure(solver, "no iteration converges there, and it is too densely connected to eliminate");
            }
            if (!Double.isFinite(Vectors.largest(value.hi, equations.size))) {
                value.reset();
            }
        }
        if (!(solver.relativeError() < MOST_DIRECT_ERROR)) {
            throw failure(solver, "runs stay in it for more than 1e280 steps");
        }
        if (!refine(solver, rows, Math.min(tolerance, DIRECT_TOLERANCE))) {
            value.reset();
            solveOnce(solver, rows);
        }
        deriveBound(solver, rows);
        if (!Double.isFinite(Vectors.largest(error, equations.size))) {
            throw failure(solver, "its moments are too large");
        }
    }

    private LimitException failure(LinearSolver solver, String cause) {
        boolean overflows = Double.isInfinite(Vectors.largest(value.hi, equations.size)) && !solver.isIterative();
        return new LimitException("floating point cannot bound moment " + equations.order + " in a component of "
                + equations.size + " states: " + (overflows ? "the moment passes 1e308" : cause));
    }

    /** Refinement would take hundreds of digits to bring a value down to exactly 0. */
    private void clearIdleStates(LinearSolver solver, int[] rows) {
        BitSet paying = new BitSet(equations.size);
        for (int state = 0; state < equations.size; state++) {
            if (equations.source[rows[state]] != 0) {
                paying.set(state);
            }
        }
        BitSet busy = paying.cardinality() == equations.size ? paying : solver.reaching(paying);
        for (int state = busy.nextClearBit(0); state < equations.size; state = busy.nextClearBit(state + 1)) {
            value.hi[state] = 0;
            value.lo[state] = 0;
        }
    }

    private boolean refine(LinearSolver solver, int[] rows, double tolerance) {
        return value.run(solver, rows, new Refinement.StoppingCriterion() {
            @Override
            public double residual(Residuals residuals, int state) {
                return residuals.residual(state, rows[state], value.hi, value.lo);
            }

            @Override
            public double goal(Residuals residuals, int state) {
                int row = rows[state];
                double scale = residuals.lastMagnitude + Math.abs(value.hi[state]) * equations.leave[row];
                return SETTLED * (residuals.lastFloor + equations.inherited[row]) + tolerance * scale;
            }
        });
    }

    /** Past about 1e30 steps the rounding of x swamps its residual, but the elimination's own bound still holds. */
    private void solveOnce(LinearSolver solver, int[] rows) {
        double share = 2 * solver.relativeError();
        for (int state = 0; state < equations.size; state++) {
            value.hi[state] = equations.source[rows[state]];
            value.missed[state] =
                    DoubleDouble.roundedUp(share * Math.abs(value.hi[state]) + equations.sourceError[rows[state]], 2);
        }
        solver.solve(value.hi, 0);
    }

    private void deriveBound(LinearSolver solver, int[] rows) {
        // Underflow in the factors acts like a tiny flow from any state to the one with the largest bound.
        double underflow = 0;
        do {
            for (int state = 0; state < equations.size; state++) {
                error[state] = value.missed[state] + equations.inherited[rows[state]] + underflow;
            }
            solver.solve(error, 0);
            double before = underflow;
            underflow = 1e-300 * Vectors.largest(error, equations.size);
            underflow = underflow > 1e-6 * DoubleDouble.TINY && before == 0 && reachesUnderflow(rows, underflow)
                    ? underflow
                    : 0;
        } while (underflow > 0);
        double factor = 1 + 2 * solver.relativeError();
        for (int state = 0; state < equations.size; state++) {
            error[state] =
                    DoubleDouble.roundedUp(factor * error[state] + DoubleDouble.EPSILON * Math.abs(value.hi[state]), 4);
        }
    }

    private boolean reachesUnderflow(int[] rows, double underflow) {
        for (int state = 0; state < equations.size; state++) {
            if (Math.ulp(value.missed[state] + equations.inherited[rows[state]]) < underflow) {
                return true;
            }
        }
        return false;
    }

    /** An iteration finds w only with a margin in every row, and margins compound from one component to the next. */
    private boolean verifyBound(LinearSolver solver, int[] rows) {
        double margin = Math.min(0.5, 0x1p-12 + (double) equations.size / equations.model.stateCount());
        double typical = 0;
        for (int state = 0; state < equations.size; state++) {
            needed[state] = Math.nextUp(value.missed[state] + equations.inherited[rows[state]]);
            typical += Math.min(1e-15, needed[state] / (Math.abs(value.hi[state]) * equations.leave[rows[state]]));
        }
        // A row that happens to be met exactly would ask for far more digits of w than the others.
        double floor = 0x1p-8 * Math.min(typical / equations.size, 1e-18);
        double[] asked = error;
        for (int state = 0; state < equations.size; state++) {
            asked[state] =
                    (1 + margin) * (needed[state] + floor * Math.abs(value.hi[state]) * equations.leave[rows[state]]);
        }
        bound.reset();
        boolean found = bound.run(solver, rows, new Refinement.StoppingCriterion() {
            @Override
            public double residual(Residuals residuals, int state) {
                return residuals.residual(state, rows[state], bound.hi, bound.lo, asked[state]);
            }

            @Override
            public double goal(Residuals residuals, int state) {
                return margin / 2 * asked[state];
            }
        });
        for (int state = 0; state < equations.size; state++) {
            found &= Math.nextUp(needed[state] + bound.missed[state]) <= asked[state];
            error[state] =
                    DoubleDouble.roundedUp(bound.hi[state] + DoubleDouble.EPSILON * Math.abs(value.hi[state]), 4);
        }
        return found;
    }

    public void storeIn(MomentVectors moments, int order) {
        for (int state = 0; state < equations.size; state++) {
            moments.store(order, equations.states[state], value.hi[state], value.lo[state], error[state]);
        }
    }
}
