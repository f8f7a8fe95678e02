package org.mdpmoments.numerics.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;

/**
 * Solves with any {@link Matrix}, one strongly connected block after another: a single state in closed form, and a larger
 * block as {@link MethodSelector} says. An iteration that stalls is replaced by the next method.
 */
final class BlockSequence implements BlockSolver {
    private final Matrix matrix;
    private final MethodSelector methods;
    private final int[] firstEdge;
    private final int[] target;
    private final Components blocks;
    private final int[] positions; // by state
    private final BitSet stuck = new BitSet();
    private final List<BlockSolver> solvers = new ArrayList<>(); // for the blocks of several states, in order
    private final BitSet beyondHelp = new BitSet(); // by block
    private double[] buffer = {};

    /** Analyses the graph only; {@link #factor} does the arithmetic. */
    BlockSequence(Matrix matrix, MethodSelector methods) {
        this.matrix = matrix;
        this.methods = methods;
        firstEdge = matrix.graph().firstEdge();
        target = matrix.graph().target();
        blocks = Components.of(matrix.graph()).sortedWithin();
        positions = new int[matrix.size()];
        for (int block = 0; block < blocks.count(); block++) {
            place(blocks.start(block), blocks.start(block + 1));
        }
    }

    private void place(int from, int to) {
        for (int position = from; position < to; position++) {
            positions[blocks.node(position)] = position;
        }
        for (int position = from; position < to; position++) {
            int row = blocks.node(position);
            if (matrix.exit()[row] > 0) {
                return;
            }
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                if (positions[target[edge]] < from && !stuck.get(target[edge])) {
                    return;
                }
            }
        }
        for (int position = from; position < to; position++) {
            stuck.set(blocks.node(position));
        }
    }

    /** The states that can reach no exit. A system with any cannot be solved. */
    BitSet stuck() {
        return stuck;
    }

    BitSet reaching(BitSet marked) {
        return blocks.reaching(matrix.graph(), marked);
    }

    /** Prepares the blocks from the numbers that the matrix now holds. */
    void factor(MethodSelector.Use use) {
        solvers.clear();
        for (int block = 0; block < blocks.count(); block++) {
            if (blocks.size(block) > 1) {
                solvers.add(methods.solverFor(matrixOf(block), use));
                buffer = buffer.length < blocks.size(block) ? new double[blocks.size(block)] : buffer;
            }
        }
    }

    private Matrix matrixOf(int block) {
        int from = blocks.start(block);
        int size = blocks.size(block);
        if (size == matrix.size()) {
            return matrix;
        }
        int edges = 0;
        for (int position = from; position < from + size; position++) {
            edges += firstEdge[blocks.node(position) + 1] - firstEdge[blocks.node(position)];
        }
        int[] first = new int[size + 1];
        int[] column = new int[edges];
        double[] weight = new double[edges];
        double[] exit = new double[size];
        for (int node = 0; node < size; node++) {
            int row = blocks.node(from + node);
            int at = first[node];
            exit[node] = matrix.exit()[row];
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                if (positions[target[edge]] >= from) {
                    column[at] = positions[target[edge]] - from;
                    weight[at++] = matrix.weight()[edge];
                } else {
                    exit[node] += matrix.weight()[edge];
                }
            }
            first[node + 1] = at;
        }
        return new Matrix(new Digraph(size, first, column), weight, exit);
    }

    /** Whether any block is iterated. */
    boolean isIterative() {
        for (BlockSolver solver : solvers) {
            if (solver instanceof Iteration) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double relativeError() {
        double exponent = Pivots.relativeError((long) matrix.graph().edges() + matrix.size());
        for (BlockSolver solver : solvers) {
            exponent += solver.relativeError();
        }
        return Math.expm1(exponent);
    }

    /** Moves every iterated block to its next method, for a caller that its answers fail. False if none has one. */
    boolean strengthen() {
        boolean changed = false;
        for (int block = 0, index = 0; block < blocks.count(); block++) {
            if (blocks.size(block) > 1) {
                changed |= strengthen(block, index++);
            }
        }
        return changed;
    }

    private boolean strengthen(int block, int index) {
        if (beyondHelp.get(block) || !(solvers.get(index) instanceof Iteration failed)) {
            return false;
        }
        Optional<BlockSolver> next = methods.after(failed, matrixOf(block));
        next.ifPresent(solver -> solvers.set(index, solver));
        beyondHelp.set(block, next.isEmpty());
        return next.isPresent();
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
    boolean solve(double[] vector, double reduction, boolean insist) {
        boolean reached = true;
        double[] weight = matrix.weight();
        for (int block = 0, index = 0; block < blocks.count(); block++) {
            if (blocks.size(block) == 1) {
                int row = blocks.node(blocks.start(block));
                double sum = vector[row];
                double diagonal = matrix.exit()[row];
                for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                    sum += weight[edge] * vector[target[edge]];
                    diagonal += weight[edge];
                }
                vector[row] = sum / diagonal;
            } else {
                solveBlock(block, index, vector, reduction, insist);
                reached &= !hasStalled(index++);
            }
        }
        return reached;
    }

    private void solveBlock(int block, int index, double[] vector, double reduction, boolean insist) {
        int from = blocks.start(block);
        do {
            for (int node = 0; node < blocks.size(block); node++) {
                int row = blocks.node(from + node);
                double sum = vector[row];
                for (int edge = firstEdge[row]; from > 0 && edge < firstEdge[row + 1]; edge++) {
                    if (positions[target[edge]] < from) {
                        sum += matrix.weight()[edge] * vector[target[edge]];
                    }
                }
                buffer[node] = sum;
            }
            solvers.get(index).solve(buffer, reduction);
        } while (insist && hasStalled(index) && strengthen(block, index));
        for (int node = 0; node < blocks.size(block); node++) {
            vector[blocks.node(from + node)] = buffer[node];
        }
    }

    private boolean hasStalled(int index) {
        return solvers.get(index) instanceof Iteration iteration && iteration.hasStalled();
    }

    @Override
    public void solveTransposed(double[] vector, double reduction) {
        for (int block = blocks.count() - 1, index = solvers.size(); block >= 0; block--) {
            int from = blocks.start(block);
            if (blocks.size(block) == 1) {
                vector[blocks.node(from)] /= matrix.diagonal(blocks.node(from));
            } else {
                solveBlockTransposed(block, --index, vector, reduction);
            }
            for (int position = from; position < blocks.start(block + 1); position++) {
                int row = blocks.node(position);
                for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                    if (positions[target[edge]] < from) {
                        vector[target[edge]] += matrix.weight()[edge] * vector[row];
                    }
                }
            }
        }
    }

    private void solveBlockTransposed(int block, int index, double[] vector, double reduction) {
        do {
            for (int node = 0; node < blocks.size(block); node++) {
                buffer[node] = vector[blocks.node(blocks.start(block) + node)];
            }
            solvers.get(index).solveTransposed(buffer, reduction);
        } while (hasStalled(index) && strengthen(block, index));
        for (int node = 0; node < blocks.size(block); node++) {
            vector[blocks.node(blocks.start(block) + node)] = buffer[node];
        }
    }
}
