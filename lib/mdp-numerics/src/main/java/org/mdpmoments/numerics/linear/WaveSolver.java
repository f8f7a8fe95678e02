package org.mdpmoments.numerics.linear;

import java.util.Arrays;

/** Solves with a whole {@link Matrix} along a {@link Wavefront}. It needs no blocks, no plan and no factors. */
final class WaveSolver implements Shortcut, Wavefront.Sweeper {
    private static final double ROUNDING = 0x1p-49;

    private final Wavefront wave;
    private final int[] firstEdge;
    private final int[] target;
    private final double[] weight;
    private final double[] exit;
    private final double[] diagonal;
    private final double[] step;
    private final double[] solution;
    private double[] right = {};
    private double tolerance;

    WaveSolver(Matrix matrix, Wavefront wave) {
        this.wave = wave;
        firstEdge = matrix.graph().firstEdge();
        target = matrix.graph().target();
        weight = matrix.weight();
        exit = matrix.exit();
        diagonal = new double[matrix.size()];
        step = new double[matrix.size()];
        solution = new double[matrix.size()];
        Arrays.setAll(diagonal, matrix::diagonal);
    }

    @Override
    public boolean solve(double[] vector, double reduction) {
        double largest = Vectors.largest(vector, solution.length);
        if (largest == 0) {
            return true;
        }
        right = vector;
        tolerance = reduction * largest / 2;
        if (!Double.isFinite(largest) || !wave.run(this, -Math.log10(Math.max(reduction, ROUNDING)))) {
            return false;
        }
        System.arraycopy(solution, 0, vector, 0, solution.length);
        return true;
    }

    @Override
    public void enter(int from, int to) {
        for (int row = from; row < to; row++) {
            double sum = right[row];
            double earlier = exit[row];
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                if (target[edge] < row) {
                    sum += weight[edge] * solution[target[edge]];
                    earlier += weight[edge];
                }
            }
            solution[row] = Wavefront.entryValue(sum, earlier, diagonal[row], row == 0 ? 0 : solution[row - 1]);
            step[row] = wave.step(diagonal[row], diagonal[row] - earlier);
        }
    }

    @Override
    public void relax(int from, int to) {
        for (int row = from; row < to; row++) {
            relax(row);
        }
    }

    @Override
    public boolean settle(int from, int to, boolean asked) {
        int row = from;
        boolean settled = asked;
        for (; row < to && settled; row++) {
            settled = Math.abs(relax(row)) <= allowed(row);
        }
        relax(row, to);
        return settled;
    }

    private double allowed(int row) {
        return Math.min(Double.MAX_VALUE, tolerance + ROUNDING * diagonal[row] * Math.abs(solution[row]));
    }

    private double relax(int row) {
        double residual = right[row] - diagonal[row] * solution[row];
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            residual += weight[edge] * solution[target[edge]];
        }
        solution[row] += step[row] * residual;
        return residual;
    }
}
