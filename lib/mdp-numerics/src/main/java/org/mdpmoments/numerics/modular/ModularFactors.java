package org.mdpmoments.numerics.modular;

import java.util.function.LongUnaryOperator;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.EliminationPlan;

/** The sparse LU factors of a matrix of residues. The cost is the plan's. */
public final class ModularFactors {
    private final EliminationPlan plan;
    private final long[] lower; // negated, like the upper entries, so that substitution only adds
    private final long[] upper; // divided by the row's pivot
    private final long[] inversePivot;
    private final long[] work;

    /** The matrix has this diagonal, and minus the weight of each of the graph's edges off it. */
    public ModularFactors(
            Digraph graph, long[] weights, long[] diagonal, EliminationPlan plan, LongUnaryOperator inverse) {
        this.plan = plan;
        lower = new long[plan.lower().edges()];
        upper = new long[plan.upper().edges()];
        inversePivot = new long[graph.nodes()];
        work = new long[graph.nodes()];
        for (int row = 0; row < graph.nodes(); row++) {
            Interruption.check();
            int node = plan.nodes()[row];
            for (int edge = graph.firstEdge()[node]; edge < graph.firstEdge()[node + 1]; edge++) {
                int column = plan.positions()[graph.target()[edge]];
                work[column] = Modulus.add(work[column], weights[edge]);
            }
            factorRow(row, diagonal[node], inverse);
        }
    }

    private void factorRow(int row, long diagonal, LongUnaryOperator inverse) {
        int[] firstUpper = plan.upper().firstEdge();
        int[] upperColumn = plan.upper().target();
        for (int at = plan.lower().firstEdge()[row]; at < plan.lower().firstEdge()[row + 1]; at++) {
            int pivot = plan.lower().target()[at];
            long flow = work[pivot];
            lower[at] = flow;
            work[pivot] = 0;
            for (int next = firstUpper[pivot]; next < firstUpper[pivot + 1]; next++) {
                work[upperColumn[next]] = Modulus.add(work[upperColumn[next]], Modulus.multiply(flow, upper[next]));
            }
        }
        inversePivot[row] = inverse.applyAsLong(Modulus.subtract(diagonal, work[row]));
        work[row] = 0;
        for (int at = firstUpper[row]; at < firstUpper[row + 1]; at++) {
            upper[at] = Modulus.multiply(work[upperColumn[at]], inversePivot[row]);
            work[upperColumn[at]] = 0;
        }
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(long[] vector) {
        int[] nodes = plan.nodes();
        for (int row = 0; row < nodes.length; row++) {
            work[row] = Modulus.multiply(substitute(vector[nodes[row]], plan.lower(), lower, row), inversePivot[row]);
        }
        for (int row = nodes.length - 1; row >= 0; row--) {
            work[row] = substitute(work[row], plan.upper(), upper, row);
            vector[nodes[row]] = work[row];
        }
    }

    private long substitute(long first, Digraph pattern, long[] entries, int row) {
        long sum = first;
        for (int at = pattern.firstEdge()[row]; at < pattern.firstEdge()[row + 1]; at++) {
            sum = Modulus.add(sum, Modulus.multiply(entries[at], work[pattern.target()[at]]));
        }
        return sum;
    }
}
