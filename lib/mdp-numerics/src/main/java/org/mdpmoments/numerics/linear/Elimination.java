package org.mdpmoments.numerics.linear;

/**
 * Sparse LU without subtraction, row by row: each pivot is the sum of what leaves its state, so the solution is accurate
 * entry by entry however stiff the chain; see {@link Pivots}. The cost is the plan's.
 */
public final class Elimination implements BlockSolver {
    private final int[] nodes;
    private final int[] firstLower;
    private final int[] lowerColumn;
    private final int[] firstUpper;
    private final int[] upperColumn;
    private final double[] lower;
    private final double[] upper; // divided by the row's pivot, so that they are probabilities
    private final double[] inversePivot;
    private final double[] work;
    private double relativeError;

    public Elimination(Matrix matrix, EliminationPlan plan) {
        nodes = plan.nodes();
        firstLower = plan.lower().firstEdge();
        lowerColumn = plan.lower().target();
        firstUpper = plan.upper().firstEdge();
        upperColumn = plan.upper().target();
        lower = new double[lowerColumn.length];
        upper = new double[upperColumn.length];
        inversePivot = new double[nodes.length];
        work = new double[nodes.length];
        relativeError = Pivots.relativeError(
                (long) lower.length + upper.length + matrix.graph().edges() + nodes.length);
        double[] exitShare = new double[nodes.length];
        for (int row = 0; row < nodes.length; row++) {
            factorRow(row, matrix, plan.positions(), exitShare);
        }
    }

    private void factorRow(int row, Matrix matrix, int[] positions, double[] exitShare) {
        int[] firstEdge = matrix.graph().firstEdge();
        for (int edge = firstEdge[nodes[row]]; edge < firstEdge[nodes[row] + 1]; edge++) {
            work[positions[matrix.graph().target()[edge]]] += matrix.weight()[edge];
        }
        double exit = matrix.exit()[nodes[row]];
        for (int at = firstLower[row]; at < firstLower[row + 1]; at++) {
            int pivot = lowerColumn[at];
            double flow = work[pivot];
            work[pivot] = 0;
            lower[at] = flow;
            exit += flow * exitShare[pivot];
            for (int next = firstUpper[pivot]; next < firstUpper[pivot + 1]; next++) {
                work[upperColumn[next]] += flow * upper[next];
            }
        }
        work[row] = 0;
        for (int at = firstUpper[row]; at < firstUpper[row + 1]; at++) {
            upper[at] = work[upperColumn[at]];
            work[upperColumn[at]] = 0;
        }
        double total = Pivots.sum(exit, upper, firstUpper[row], firstUpper[row + 1]);
        relativeError = total >= Pivots.LEAST ? relativeError : Double.POSITIVE_INFINITY;
        inversePivot[row] = 1 / Math.max(total, Pivots.LEAST); // finite, for a search that needs no proof
        exitShare[row] = exit * inversePivot[row];
        for (int at = firstUpper[row]; at < firstUpper[row + 1]; at++) {
            upper[at] *= inversePivot[row];
        }
    }

    @Override
    public double relativeError() {
        return relativeError;
    }

    @Override
    public void solve(double[] vector, double reduction) {
        for (int row = 0; row < nodes.length; row++) {
            double sum = vector[nodes[row]];
            for (int at = firstLower[row]; at < firstLower[row + 1]; at++) {
                sum += lower[at] * work[lowerColumn[at]];
            }
            work[row] = sum * inversePivot[row];
        }
        for (int row = nodes.length - 1; row >= 0; row--) {
            double sum = work[row];
            for (int at = firstUpper[row]; at < firstUpper[row + 1]; at++) {
                sum += upper[at] * work[upperColumn[at]];
            }
            work[row] = sum;
            vector[nodes[row]] = sum;
        }
    }

    @Override
    public void solveTransposed(double[] vector, double reduction) {
        for (int row = 0; row < nodes.length; row++) {
            work[row] = vector[nodes[row]];
        }
        for (int row = 0; row < nodes.length; row++) {
            for (int at = firstUpper[row]; at < firstUpper[row + 1]; at++) {
                work[upperColumn[at]] += upper[at] * work[row];
            }
        }
        for (int row = nodes.length - 1; row >= 0; row--) {
            double time = work[row] * inversePivot[row];
            vector[nodes[row]] = time;
            for (int at = firstLower[row]; at < firstLower[row + 1]; at++) {
                work[lowerColumn[at]] += lower[at] * time;
            }
        }
    }
}
