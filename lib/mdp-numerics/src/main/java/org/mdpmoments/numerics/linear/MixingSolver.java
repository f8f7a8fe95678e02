package org.mdpmoments.numerics.linear;

import java.util.Arrays;

/**
 * Jacobi steps on all cores, for a chain that forgets its start within a few steps, as on a random graph. All that fades
 * slowly is then one nearly constant vector. So after each step a constant is added that balances the residuals, weighted
 * by where runs spend their time (Bertsekas and Castanon, IEEE Trans. Autom. Control 34, 1989). A step is linear, and a
 * digit takes about five.
 */
final class MixingSolver implements Shortcut {
    private static final int MIXING_STEPS = 6;
    private static final int STEPS_PER_REVIEW = 24;
    private static final double LEAST_PROGRESS = 0.1;
    private static final double ENOUGH_TO_REFINE = 1e-4; // long runs leave doubles no room for ten digits

    private final Matrix matrix;
    private final double[] inverseDiagonal;
    private final double[] occupation;
    private final double leaving;
    private final double[] solution;
    private final double[] residual;

    MixingSolver(Matrix matrix) {
        this.matrix = matrix;
        inverseDiagonal = new double[matrix.size()];
        Arrays.setAll(inverseDiagonal, row -> 1 / matrix.diagonal(row));
        solution = new double[matrix.size()];
        residual = new double[matrix.size()];
        occupation = occupation();
        leaving = Vectors.dot(occupation, 0, matrix.exit(), 0, matrix.size());
    }

    /** The time spent in each state, up to a factor, by runs that have lasted a few steps. */
    private double[] occupation() {
        int[] firstEdge = matrix.graph().firstEdge();
        int[] target = matrix.graph().target();
        double[] arriving = solution;
        double[] time = inverseDiagonal.clone();
        for (int step = 0; step < MIXING_STEPS; step++) {
            Arrays.fill(arriving, 0);
            for (int row = 0; row < time.length; row++) {
                for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                    arriving[target[edge]] += time[row] * matrix.weight()[edge];
                }
            }
            Arrays.setAll(time, row -> arriving[row] * inverseDiagonal[row]);
        }
        return time;
    }

    @Override
    public boolean solve(double[] vector, double reduction) {
        int size = matrix.size();
        double first = Vectors.largest(vector, size);
        double largest = first;
        double reviewed = Double.POSITIVE_INFINITY;
        System.arraycopy(vector, 0, residual, 0, size);
        Arrays.fill(solution, 0);
        for (int step = 1; !(largest <= reduction * first); step++) {
            if (step % STEPS_PER_REVIEW == 0) {
                if (!(largest < LEAST_PROGRESS * reviewed)) {
                    break;
                }
                reviewed = largest;
            }
            double shift = Vectors.dot(occupation, 0, residual, 0, size) / leaving;
            Slices.run(size, size, (from, to) -> {
                for (int row = from; row < to; row++) {
                    solution[row] += shift + (residual[row] - shift * matrix.exit()[row]) * inverseDiagonal[row];
                }
            });
            largest = Slices.largest(size, matrix.graph().edges(), (from, to) -> takeResiduals(vector, from, to));
        }
        boolean reached = largest <= Math.max(reduction, ENOUGH_TO_REFINE) * first;
        if (reached) {
            System.arraycopy(solution, 0, vector, 0, size);
        }
        return reached;
    }

    private double takeResiduals(double[] right, int from, int to) {
        int[] firstEdge = matrix.graph().firstEdge();
        int[] target = matrix.graph().target();
        double[] weight = matrix.weight();
        double largest = 0;
        for (int row = from; row < to; row++) {
            double sum = right[row] - matrix.exit()[row] * solution[row];
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                sum += weight[edge] * (solution[target[edge]] - solution[row]);
            }
            residual[row] = sum;
            largest = Math.abs(sum) <= largest ? largest : Math.max(largest, Math.abs(sum));
        }
        return largest;
    }
}
