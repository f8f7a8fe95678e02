package org.mdpmoments.numerics.linear;

import java.util.Optional;

/** Solves linear systems with one {@link Matrix}. One serves one thread. */
public interface BlockSolver {
    /**
     * Replaces the right-hand side by the solution.
     *
     * @param reduction an iteration stops once no residual is above this share of the largest right-hand side
     */
    void solve(double[] vector, double reduction);

    /** The same for the transposed matrix: from where mass is put in, to the time that it spends in each state. */
    void solveTransposed(double[] vector, double reduction);

    /**
     * A proven bound on the relative error of every entry of a solution whose right-hand side has no negative entry,
     * barring underflow. It allows for a few roundings in each entry of the matrix. Infinite for an iteration.
     */
    default double relativeError() {
        return Double.POSITIVE_INFINITY;
    }

    /** An elimination, which has a {@link #relativeError}; empty if it would take more than so many operations. */
    static Optional<BlockSolver> eliminating(Matrix matrix, double budget) {
        return new MethodSelector().eliminating(matrix, budget);
    }

    /** Chooses the method, as for a system that is solved many times. Every node must be able to reach an exit. */
    static BlockSolver of(Matrix matrix) {
        return new LinearSolver(matrix, MethodSelector.byBlocks()).factor(MethodSelector.Use.FINE);
    }
}
