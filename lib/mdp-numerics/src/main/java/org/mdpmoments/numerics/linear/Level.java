package org.mdpmoments.numerics.linear;

/** A matrix split into its triangles, for products and Gauss-Seidel sweeps. */
final class Level {
    final int size;
    final double[] inverseDiagonal;
    private final int[] firstEdge;
    private final int[] firstUpper;
    private final int[] column;
    private final double[] weight;
    private final double[] exit;

    Level(Matrix matrix) {
        size = matrix.size();
        exit = matrix.exit();
        firstEdge = matrix.graph().firstEdge();
        firstUpper = new int[size];
        column = new int[matrix.graph().edges()];
        weight = new double[column.length];
        inverseDiagonal = new double[size];
        for (int row = 0; row < size; row++) {
            int front = firstEdge[row];
            int back = firstEdge[row + 1];
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                int at = matrix.graph().target()[edge] < row ? front++ : --back;
                column[at] = matrix.graph().target()[edge];
                weight[at] = matrix.weight()[edge];
            }
            firstUpper[row] = front;
            inverseDiagonal[row] = 1 / matrix.diagonal(row);
        }
    }

    /** out = A x, from differences, so that a rare exit is not lost beside the other weights. */
    void multiply(double[] x, double[] out) {
        Slices.run(size, column.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                double own = x[row];
                double sum = exit[row] * own;
                for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                    sum += weight[edge] * (own - x[column[edge]]);
                }
                out[row] = sum;
            }
        });
    }

    /** One sweep from x = 0, first row first. */
    void sweepForwardFromZero(double[] rhs, double[] x) {
        for (int row = 0; row < size; row++) {
            double sum = rhs[row];
            for (int edge = firstEdge[row]; edge < firstUpper[row]; edge++) {
                sum += weight[edge] * x[column[edge]];
            }
            x[row] = sum * inverseDiagonal[row];
        }
    }

    /** Adds the residual after {@link #sweepForwardFromZero}, times each row's share, to the entry of its group. */
    void restrictResidual(double[] x, double[] share, int[] group, double[] coarse) {
        for (int row = 0; row < size; row++) {
            double sum = 0;
            for (int edge = firstUpper[row]; edge < firstEdge[row + 1]; edge++) {
                sum += weight[edge] * x[column[edge]];
            }
            coarse[group[row]] += share[row] * sum;
        }
    }

    /** One sweep, last row first. */
    void sweepBackward(double[] rhs, double[] x) {
        for (int row = size - 1; row >= 0; row--) {
            double sum = rhs[row];
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                sum += weight[edge] * x[column[edge]];
            }
            x[row] = sum * inverseDiagonal[row];
        }
    }
}
