package org.mdpmoments.numerics.linear;

import org.mdpmoments.graph.Digraph;

/**
 * The matrix A with (A x)_i = exit_i x_i + sum over the edges of i of weight (x_i - x_target). There are no self-loops,
 * and all entries are at least 0. Where every node can reach one with a positive exit, A is a nonsingular M-matrix.
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record Matrix(Digraph graph, double[] weight, double[] exit) {
    public int size() {
        return graph.nodes();
    }

    /** The exit of a row plus its weights. */
    public double diagonal(int row) {
        double total = exit[row];
        for (int edge = graph.firstEdge()[row]; edge < graph.firstEdge()[row + 1]; edge++) {
            total += weight[edge];
        }
        return total;
    }

    /** The transpose in the same form. Its exits may be negative, so it suits an iteration and no proof. */
    Matrix transposed() {
        Digraph reversed = graph.reversed();
        int[] next = reversed.firstEdge().clone();
        double[] weights = new double[graph.edges()];
        double[] exits = new double[size()];
        for (int row = 0; row < size(); row++) {
            exits[row] += diagonal(row);
            for (int edge = graph.firstEdge()[row]; edge < graph.firstEdge()[row + 1]; edge++) {
                weights[next[graph.target()[edge]]++] = weight[edge];
                exits[graph.target()[edge]] -= weight[edge];
            }
        }
        return new Matrix(reversed, weights, exits);
    }
}
