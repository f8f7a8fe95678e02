package org.mdpmoments.numerics.linear;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Solves with any {@link Matrix}: by a {@link Shortcut} while that works, and else by its {@link BlockSequence}. */
public final class LinearSolver implements BlockSolver {
    private final Matrix matrix;
    private final MethodSelector methods;
    private MethodSelector.Use use = MethodSelector.Use.FINE;
    private @Nullable Shortcut shortcut;
    private @Nullable BlockSequence blocks;

    /** Does no arithmetic until {@link #factor} is called. */
    public LinearSolver(Matrix matrix, MethodSelector methods) {
        this.matrix = matrix;
        this.methods = methods;
    }

    private BlockSequence blocks() {
        blocks = blocks == null ? new BlockSequence(matrix, methods) : blocks;
        return blocks;
    }

    /** The states that can reach no exit. A system with any cannot be solved. */
    public BitSet stuck() {
        boolean allLeave = blocks == null && allReach(row -> matrix.exit()[row] > 0);
        return allLeave ? new BitSet() : blocks().stuck();
    }

    /** The states that can reach a marked one, those included. */
    public BitSet reaching(BitSet marked) {
        if (blocks == null && allReach(marked::get)) {
            BitSet all = new BitSet(matrix.size());
            all.set(0, matrix.size());
            return all;
        }
        return blocks().reaching(marked);
    }

    /** A quick test that may say no wrongly: it takes a few passes in the order of the rows, and finds no blocks. */
    private boolean allReach(IntPredicate marked) {
        int[] firstEdge = matrix.graph().firstEdge();
        int[] target = matrix.graph().target();
        boolean[] reaches = new boolean[matrix.size()];
        int left = reaches.length;
        for (int before = Integer.MAX_VALUE; left > 0 && left <= before / 2; ) {
            before = left;
            for (int row = 0; row < reaches.length; row++) {
                if (!reaches[row]) {
                    for (int edge = firstEdge[row]; edge < firstEdge[row + 1] && !reaches[row]; edge++) {
                        reaches[row] = reaches[target[edge]];
                    }
                    reaches[row] = reaches[row] || marked.test(row);
                    left -= reaches[row] ? 1 : 0;
                }
            }
        }
        return left == 0;
    }

    /** Prepares from the numbers that the matrix now holds, and returns this solver. */
    public LinearSolver factor(MethodSelector.Use purpose) {
        use = purpose;
        shortcut = methods.shortcutFor(matrix, use).orElse(null);
        if (shortcut == null) {
            blocks().factor(use);
        }
        return this;
    }

    /** Whether any part is iterated. */
    public boolean isIterative() {
        return shortcut != null || blocks().isIterative();
    }

    @Override
    public double relativeError() {
        return shortcut == null ? blocks().relativeError() : Double.POSITIVE_INFINITY;
    }

    /** Moves all that is iterated to its next method, for a caller that its answers fail. False if nothing has one. */
    public boolean strengthen() {
        if (shortcut == null) {
            return blocks().strengthen();
        }
        methods.shortcutStalled(matrix.size());
        factor(use);
        return true;
    }

    /** An iteration's reduction counts from the right-hand side of its own block. */
    @Override
    public void solve(double[] vector, double reduction) {
        solve(vector, reduction, true);
    }

    /**
     * Returns false if an iteration stalled, and left its answer short of the reduction.
     *
     * @param insist whether to go on to the next method in that case, which later blocks then start with
     */
    public boolean solve(double[] vector, double reduction, boolean insist) {
        if (shortcut != null && !shortcut.solve(vector, reduction)) {
            strengthen();
        }
        return shortcut != null || blocks().solve(vector, reduction, insist);
    }

    @Override
    public void solveTransposed(double[] vector, double reduction) {
        if (shortcut != null) {
            shortcut = null;
            blocks().factor(use);
        }
        blocks().solveTransposed(vector, reduction);
    }
}
