package org.mdpmoments.distribution.layer;

import java.util.Optional;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.BlockSolver;
import org.mdpmoments.numerics.linear.Matrix;

/**
 * A cycle of steps that jump 0, under one choice in each state: factored once, and solved in every layer. Rows are
 * positions among its states. A state from which the choices never leave the cycle has the value 0. For one thread.
 */
public final class FreeCycle {
    private static final double MOST_OPERATIONS = 2e9;
    private static final double SMALL_ERROR = 1e-12;

    private final LayerModel model;
    private final int[] states;
    private final CycleMatrix matrix;
    private final BlockSolver factors;
    private final double error;
    private final double rowError; // of a sum over one row or column
    private final double[] vector;

    private FreeCycle(LayerModel model, int[] states, CycleMatrix matrix, BlockSolver factors) {
        this.model = model;
        this.states = states;
        this.matrix = matrix;
        this.factors = factors;
        error = factors.relativeError() + 4.0 * matrix.exits().edges() * Rounding.UNIT;
        int[] degree = new int[states.length];
        for (int edge = 0; edge < matrix.graph().edges(); edge++) {
            degree[matrix.graph().target()[edge]]++;
        }
        int widest = 0;
        for (int row = 0; row < states.length; row++) {
            int leaving = matrix.graph().firstEdge()[row + 1] - matrix.graph().firstEdge()[row];
            int exits = matrix.exits().firstEdge()[row + 1] - matrix.exits().firstEdge()[row];
            widest = Math.max(widest, Math.max(degree[row], leaving + exits));
        }
        rowError = (widest + 4) * Rounding.UNIT;
        vector = new double[states.length];
    }

    /** Factors the cycle, given its ascending states and the choice of each; empty if that would take too long. */
    public static Optional<FreeCycle> of(LayerModel model, int[] states, int[] choices) {
        CycleMatrix matrix = CycleMatrix.of(model, states, choices);
        double[] weight = new double[matrix.branch().length];
        for (int edge = 0; edge < weight.length; edge++) {
            weight[edge] = model.probability()[matrix.branch()[edge]];
        }
        double[] exit = new double[states.length];
        Digraph exits = matrix.exits();
        for (int row = 0; row < states.length; row++) {
            exit[row] = matrix.trapped().get(row) ? 1 : 0;
            for (int at = exits.firstEdge()[row]; at < exits.firstEdge()[row + 1]; at++) {
                exit[row] += model.probability()[exits.target()[at]];
            }
        }
        return BlockSolver.eliminating(new Matrix(matrix.graph(), weight, exit), MOST_OPERATIONS)
                .filter(factors -> Double.isFinite(factors.relativeError()))
                .map(factors -> new FreeCycle(model, states, matrix, factors));
    }

    /** Solves the cycle in each layer of a sweep. */
    public Sweep.CycleRule rule() {
        Digraph exits = matrix.exits();
        return sweep -> {
            for (int row = 0; row < states.length; row++) {
                vector[row] = 0;
                for (int at = exits.firstEdge()[row]; at < exits.firstEdge()[row + 1]; at++) {
                    vector[row] += model.probability()[exits.target()[at]] * sweep.after(exits.target()[at]);
                }
            }
            double added = solveChecked(vector, false);
            for (int row = 0; row < states.length; row++) {
                sweep.set(states[row], vector[row]);
            }
            return added;
        };
    }

    /** Replaces the mass that enters each row by its expected visits, and returns the error that this adds. */
    public double visit(double[] entering) {
        return solveChecked(entering, true);
    }

    /**
     * The bound in advance grows with the size of the factors, and adds up over the layers. So for a large cycle the
     * error is also measured: it is at most the solution for the sizes of the residuals.
     */
    private double solveChecked(double[] given, boolean transposed) {
        double[] residual = error > SMALL_ERROR ? given.clone() : null;
        solve(given, transposed);
        if (residual == null) {
            return error;
        }
        Digraph graph = matrix.graph();
        for (int row = 0; row < states.length; row++) {
            for (int edge = graph.firstEdge()[row]; edge < graph.firstEdge()[row + 1]; edge++) {
                int next = graph.target()[edge];
                residual[transposed ? next : row] +=
                        model.probability()[matrix.branch()[edge]] * given[transposed ? row : next];
            }
        }
        for (int row = 0; row < states.length; row++) {
            residual[row] = Math.abs(residual[row] - given[row]) + rowError * residual[row];
        }
        solve(residual, transposed);
        double worst = 0;
        for (int row = 0; row < states.length; row++) {
            worst = given[row] < Rounding.NEGLIGIBLE ? worst : Math.max(worst, residual[row] / given[row]);
        }
        return Math.min(error, 2 * (1 + error) * worst + rowError);
    }

    private void solve(double[] given, boolean transposed) {
        if (transposed) {
            factors.solveTransposed(given, 0);
        } else {
            factors.solve(given, 0);
        }
    }
}
