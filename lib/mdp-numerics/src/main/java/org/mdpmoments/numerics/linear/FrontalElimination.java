package org.mdpmoments.numerics.linear;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.Dissection.Front;

/**
 * Multifrontal LU (Duff and Reid, ACM TOMS 9, 1983) without subtraction; see {@link Pivots} for its accuracy. The cost is
 * the {@link Dissection}'s, spent in dense loops that the compiler turns into vector instructions.
 */
final class FrontalElimination implements BlockSolver {
    /** Pivot rows that are applied together while they are in the cache. */
    private static final int PANEL = 32;

    private final List<Front> fronts;

    /**
     * Front by front: each pivot's row, with its flows to earlier pivots, its inverse and its shares of the rest; then the
     * flows of the other states to the pivots. One array, since the collector would copy many small ones.
     */
    private final double[] factors;

    private final int[] offsets; // by front, and one more
    private final double[] work;
    private double relativeError;

    FrontalElimination(Matrix matrix, List<Front> fronts) {
        this.fronts = fronts;
        offsets = new int[fronts.size() + 1];
        for (int index = 0; index < fronts.size(); index++) {
            Front front = fronts.get(index);
            offsets[index + 1] = offsets[index] + front.pivots() * (2 * front.states().length - front.pivots());
        }
        factors = new double[offsets[fronts.size()]];
        work = new double
                [fronts.stream().mapToInt(front -> front.states().length).max().orElseThrow()];
        Assembly assembly = new Assembly(matrix, fronts, work.length);
        long entries = (long) matrix.graph().edges() + matrix.size() + factors.length;
        for (int index = 0; index < fronts.size(); index++) {
            Front front = fronts.get(index);
            int size = front.states().length;
            double[][] rows = assembly.assemble(index);
            factor(rows, front.pivots(), size);
            int pivots = front.pivots();
            copy(rows, 0, pivots, 0, size, factors, offsets[index]);
            copy(rows, pivots, size, 0, pivots, factors, others(index));
            double[] remainder = new double[Math.multiplyExact(size - pivots, size + 1 - pivots)];
            copy(rows, pivots, size, pivots, size + 1, remainder, 0);
            assembly.remainders.push(new Remainder(front, remainder));
            entries += size;
        }
        relativeError += Pivots.relativeError(entries);
    }

    /** Where the rows of a front's other states begin. */
    private int others(int index) {
        return offsets[index] + fronts.get(index).pivots() * fronts.get(index).states().length;
    }

    private static void copy(double[][] rows, int firstRow, int endRow, int from, int to, double[] into, int offset) {
        for (int row = firstRow; row < endRow; row++) {
            System.arraycopy(rows[row], from, into, offset + (row - firstRow) * (to - from), to - from);
        }
    }

    /** What eliminating a front's pivots adds to its other states; the exit is the last column. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Remainder(Front front, double[] entries) {}

    /** Gathers each front's dense matrix. Every row is an array, since only loops with one index are vectorised. */
    private static final class Assembly {
        final Deque<Remainder> remainders = new ArrayDeque<>();
        private final Matrix matrix;
        private final List<Front> fronts;
        private final Digraph entering; // by front: the row and then the edge of each entry that is first needed there
        private final double[][] rows;
        private final int[] place;
        private final int[] columns;

        Assembly(Matrix matrix, List<Front> fronts, int largest) {
            this.matrix = matrix;
            this.fronts = fronts;
            rows = new double[largest][largest + 1];
            columns = new int[largest + 1];
            place = new int[matrix.size()];
            for (int index = 0; index < fronts.size(); index++) {
                for (int pivot = 0; pivot < fronts.get(index).pivots(); pivot++) {
                    place[fronts.get(index).states()[pivot]] = index;
                }
            }
            Digraph graph = matrix.graph();
            entering = Digraph.of(fronts.size(), entries -> {
                for (int row = 0; row < graph.nodes(); row++) {
                    for (int edge = graph.firstEdge()[row]; edge < graph.firstEdge()[row + 1]; edge++) {
                        int front = Math.min(place[row], place[graph.target()[edge]]);
                        entries.add(front, row);
                        entries.add(front, edge);
                    }
                }
            });
        }

        double[][] assemble(int index) {
            Front front = fronts.get(index);
            int size = front.states().length;
            for (int row = 0; row < size; row++) {
                place[front.states()[row]] = row;
                Arrays.fill(rows[row], 0, size, 0);
                rows[row][size] = row < front.pivots() ? matrix.exit()[front.states()[row]] : 0;
            }
            for (int at = entering.firstEdge()[index]; at < entering.firstEdge()[index + 1]; at += 2) {
                int edge = entering.target()[at + 1];
                rows[place[entering.target()[at]]][place[matrix.graph().target()[edge]]] += matrix.weight()[edge];
            }
            for (int child = 0; child < front.children(); child++) {
                add(remainders.pop(), size);
            }
            return rows;
        }

        private void add(Remainder remainder, int exitColumn) {
            int count = remainder.front.states().length - remainder.front.pivots();
            for (int i = 0; i < count; i++) {
                columns[i] = place[remainder.front.states()[remainder.front.pivots() + i]];
            }
            columns[count] = exitColumn;
            for (int i = 0; i < count; i++) {
                double[] row = rows[columns[i]];
                for (int j = 0; j <= count; j++) {
                    row[columns[j]] += remainder.entries[i * (count + 1) + j];
                }
            }
        }
    }

    private void factor(double[][] rows, int pivots, int size) {
        for (int first = 0; first < pivots; first += PANEL) {
            Interruption.check();
            int end = Math.min(pivots, first + PANEL);
            for (int pivot = first; pivot < end; pivot++) {
                double[] row = rows[pivot];
                eliminate(row, rows, first, pivot, size);
                double total = Pivots.sum(0, row, pivot + 1, size + 1);
                relativeError = total >= Pivots.LEAST ? relativeError : Double.POSITIVE_INFINITY;
                double inverse = 1 / Math.max(total, Pivots.LEAST);
                row[pivot] = inverse;
                for (int column = pivot + 1; column <= size; column++) {
                    row[column] *= inverse;
                }
            }
            int from = first;
            Slices.run(size - end, (long) (size - end) * (size - end) * (end - first) / 8, (top, bottom) -> {
                for (int row = end + top; row < end + bottom; row++) {
                    eliminate(rows[row], rows, from, end, size);
                }
            });
        }
    }

    /** Sends what a row puts on some pivots to where they lead, four at a time. */
    private static void eliminate(double[] row, double[][] rows, int from, int to, int size) {
        int pivot = from;
        for (; pivot + 4 <= to; pivot += 4) {
            double[] first = rows[pivot];
            double[] second = rows[pivot + 1];
            double[] third = rows[pivot + 2];
            double a = row[pivot];
            double b = row[pivot + 1] + a * first[pivot + 1];
            double c = row[pivot + 2] + a * first[pivot + 2] + b * second[pivot + 2];
            double d = row[pivot + 3] + a * first[pivot + 3] + b * second[pivot + 3] + c * third[pivot + 3];
            row[pivot + 1] = b;
            row[pivot + 2] = c;
            row[pivot + 3] = d;
            if (d != 0 || c != 0 || b != 0 || a != 0) {
                addFour(row, rows, pivot, size + 1);
            }
        }
        for (; pivot < to; pivot++) {
            double flow = row[pivot];
            double[] shares = rows[pivot];
            for (int column = pivot + 1; column <= size; column++) {
                row[column] += flow * shares[column];
            }
        }
    }

    private static void addFour(double[] row, double[][] rows, int pivot, int end) {
        double[] first = rows[pivot];
        double[] second = rows[pivot + 1];
        double[] third = rows[pivot + 2];
        double[] fourth = rows[pivot + 3];
        double a = row[pivot];
        double b = row[pivot + 1];
        double c = row[pivot + 2];
        double d = row[pivot + 3];
        for (int column = pivot + 4; column < end; column++) {
            row[column] += a * first[column] + b * second[column] + c * third[column] + d * fourth[column];
        }
    }

    @Override
    public double relativeError() {
        return relativeError;
    }

    @Override
    public void solve(double[] vector, double reduction) {
        for (int index = 0; index < fronts.size(); index++) {
            forward(index, vector);
        }
        for (int index = fronts.size() - 1; index >= 0; index--) {
            backward(index, vector);
        }
    }

    private void forward(int index, double[] vector) {
        int[] states = fronts.get(index).states();
        int pivots = fronts.get(index).pivots();
        for (int pivot = 0, at = offsets[index]; pivot < pivots; pivot++, at += states.length) {
            work[pivot] = (vector[states[pivot]] + Vectors.dot(factors, at, work, 0, pivot)) * factors[at + pivot];
            vector[states[pivot]] = work[pivot];
        }
        for (int row = pivots, at = others(index); row < states.length; row++, at += pivots) {
            vector[states[row]] += Vectors.dot(factors, at, work, 0, pivots);
        }
    }

    private void backward(int index, double[] vector) {
        int[] states = fronts.get(index).states();
        for (int row = 0; row < states.length; row++) {
            work[row] = vector[states[row]];
        }
        for (int pivot = fronts.get(index).pivots() - 1; pivot >= 0; pivot--) {
            work[pivot] += Vectors.dot(factors, offsets[index] + pivot * states.length, work, pivot + 1, states.length);
            vector[states[pivot]] = work[pivot];
        }
    }

    @Override
    public void solveTransposed(double[] vector, double reduction) {
        for (int index = 0; index < fronts.size(); index++) {
            int[] states = fronts.get(index).states();
            for (int pivot = 0, at = offsets[index]; pivot < fronts.get(index).pivots(); pivot++, at += states.length) {
                scatter(at, vector[states[pivot]], states, pivot + 1, states.length, vector);
            }
        }
        for (int index = fronts.size() - 1; index >= 0; index--) {
            int[] states = fronts.get(index).states();
            int pivots = fronts.get(index).pivots();
            for (int row = pivots, at = others(index); row < states.length; row++, at += pivots) {
                scatter(at, vector[states[row]], states, 0, pivots, vector);
            }
            for (int pivot = pivots - 1; pivot >= 0; pivot--) {
                int at = offsets[index] + pivot * states.length;
                vector[states[pivot]] *= factors[at + pivot];
                scatter(at, vector[states[pivot]], states, 0, pivot, vector);
            }
        }
    }

    private void scatter(int row, double mass, int[] states, int from, int to, double[] vector) {
        for (int column = from; column < to; column++) {
            vector[states[column]] += mass * factors[row + column];
        }
    }
}
