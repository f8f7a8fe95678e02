package org.mdpmoments.frontier.search;

import java.util.BitSet;
import java.util.function.LongConsumer;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.linear.MethodSelector;

/**
 * The linear equations of one policy. An iteration is accurate only beside the largest entry, so it is repeated on the
 * rows that are still off by their own scale.
 */
final class Equations {
    private static final double TOLERANCE = 1e-5;
    private static final double REDUCTION = 1e-6;
    private static final double ROUNDING = 1e-14;
    private static final int MOST_ROUNDS = 16;

    // For each entry of the matrix. They are fixed, so that a search repeats itself.
    private static final int WORK_TO_PREPARE = 20;
    private static final int WORK_TO_DISSECT = 150;
    private static final int WORK_TO_SUBSTITUTE = 5;
    private static final int WORK_TO_ITERATE = 90;

    private final Matrix matrix;
    private final LinearSolver solver;
    private final MethodSelector methods;
    private final LongConsumer work;
    private boolean factored;

    /** Tells about how many operations each part of its work takes. */
    Equations(Matrix matrix, MethodSelector methods, LongConsumer work) {
        this.methods = methods;
        this.work = work;
        this.matrix = matrix;
        solver = new LinearSolver(matrix, methods);
    }

    /** The states from which a run cannot end. With any, nothing can be solved. */
    BitSet stuck() {
        return solver.stuck();
    }

    private LinearSolver solver() {
        if (!factored) {
            // On a grid of 100,000 states this dissects, in a quarter of the time that iterating takes.
            solver.factor(MethodSelector.Use.FINE);
            charge(methods.hasSeenFill() && !solver.isIterative() ? WORK_TO_DISSECT : WORK_TO_PREPARE);
            factored = true;
        }
        return solver;
    }

    private void charge(int perEntry) {
        work.accept(perEntry * ((long) matrix.graph().edges() + matrix.size()));
    }

    /** The solution, from a guess at it. Its last entry, which is the start's, is NaN if it would not settle. */
    double[] solve(double[] right, double[] guess) {
        double[] step = right.clone();
        if (!solver().isIterative()) {
            charge(WORK_TO_SUBSTITUTE);
            solver.solve(step, REDUCTION);
            return step;
        }
        BitSet sources = new BitSet();
        for (int row = 0; row < right.length; row++) {
            sources.set(row, right[row] != 0);
        }
        double[] solution = new double[right.length];
        solver.reaching(sources).stream().forEach(row -> solution[row] = guess[row]);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double excess = residuals(right, solution, step);
            if (excess == 0) {
                return solution;
            }
            charge(WORK_TO_ITERATE);
            solver.solve(step, Math.max(REDUCTION, 0.1 / excess));
            for (int row = 0; row < step.length; row++) {
                solution[row] += step[row];
            }
        }
        int start = solution.length - 1;
        if (!(Math.abs(step[start]) <= TOLERANCE * Math.abs(solution[start]))) {
            solution[start] = Double.NaN;
        }
        return solution;
    }

    /**
     * Fills in the residuals, without those of rows whose rounding would drown the rest. Returns the largest as a multiple
     * of the least tolerance of a row that fails, or 0 if none does.
     */
    private double residuals(double[] right, double[] solution, double[] residuals) {
        int[] firstEdge = matrix.graph().firstEdge();
        double largest = 0;
        double finest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < right.length; row++) {
            double own = solution[row];
            double residual = right[row] - matrix.exit()[row] * own;
            double size = Math.abs(right[row]) + Math.abs(matrix.exit()[row] * own);
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                double flow = matrix.weight()[edge] * (solution[matrix.graph().target()[edge]] - own);
                residual += flow;
                size += Math.abs(flow);
            }
            double tolerance = TOLERANCE * size + ROUNDING * Math.abs(own);
            boolean fails = Math.abs(residual) > tolerance;
            residuals[row] = residual;
            largest = fails ? Math.max(largest, Math.abs(residual)) : largest;
            finest = fails ? Math.min(finest, tolerance) : finest;
        }
        for (int row = 0; row < right.length; row++) {
            residuals[row] = Math.abs(residuals[row]) > largest ? 0 : residuals[row];
        }
        return largest / finest;
    }

    /** Replaces what enters each state by what is spent there, accurately down to {@link #leastTrusted}. */
    void solveTransposed(double[] vector) {
        charge(solver().isIterative() ? WORK_TO_ITERATE : WORK_TO_SUBSTITUTE);
        solver.solveTransposed(vector, REDUCTION);
    }

    /** The expected visits below which a transposed solution for one run may be noise. */
    double leastTrusted() {
        return solver().isIterative() ? 10 * REDUCTION : 0;
    }
}
