package org.mdpmoments.frontier;

import java.util.Arrays;

/**
 * Solves a {@link ChainSystem} by preconditioned BiCGSTAB (van der Vorst, 1992), restarted where it breaks down. It
 * guarantees nothing: its results only steer the search.
 */
final class Krylov {
    private static final int MOST_ITERATIONS = 600;

    private final ChainSystem system;
    private final Deadline deadline;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] step;
    private final double[] stepImage;
    private long work;

    Krylov(ChainSystem system, int size, Deadline deadline) {
        this.system = system;
        this.deadline = deadline;
        residual = new double[size];
        shadow = new double[size];
        direction = new double[size];
        directionImage = new double[size];
        step = new double[size];
        stepImage = new double[size];
    }

    /** About the number of operations so far. */
    long work() {
        return work;
    }

    /** Improves the guess in {@code solution}, and tells whether the relative residual met the tolerance. */
    boolean solve(double[] right, double[] solution, boolean transposed, double tolerance) {
        work += 2L * system.cost();
        double goal = tolerance * tolerance * dot(right, right);
        if (system.isExact() || goal == 0) {
            System.arraycopy(right, 0, solution, 0, right.length);
            system.precondition(solution, transposed);
            return true;
        }
        for (int left = MOST_ITERATIONS; ; ) {
            system.multiply(solution, residual, transposed);
            for (int i = 0; i < right.length; i++) {
                residual[i] = right[i] - residual[i];
            }
            double norm = dot(residual, residual);
            // A residual cannot fall below the rounding of the solution, which is large where runs are long.
            if (norm <= 100 * goal + 1e-28 * dot(solution, solution)) {
                return Double.isFinite(norm);
            }
            if (left <= 0 || Double.isNaN(norm)) {
                return false;
            }
            left -= iterate(solution, transposed, goal, left);
        }
    }

    private int iterate(double[] solution, boolean transposed, double goal, int most) {
        // Any vector will do as the shadow. The residual itself is a poor one where it is sparse.
        Arrays.setAll(shadow, i -> 0.5 + ((i * 0x9E3779B9) >>> 8) * 0x1p-24);
        System.arraycopy(residual, 0, direction, 0, residual.length);
        double rho = dot(shadow, residual);
        for (int done = 1; ; done++) {
            deadline.check();
            work += 5L * system.cost();
            apply(direction, directionImage, transposed);
            double alpha = rho / dot(shadow, directionImage);
            if (!Double.isFinite(alpha) || advance(solution, alpha, directionImage) <= goal) {
                return done;
            }
            apply(residual, stepImage, transposed);
            double omega = dot(stepImage, residual) / dot(stepImage, stepImage);
            if (!Double.isFinite(omega) || advance(solution, omega, stepImage) <= goal || done >= most) {
                return done;
            }
            double nextRho = dot(shadow, residual);
            double beta = nextRho / rho * (alpha / omega);
            rho = nextRho;
            for (int i = 0; i < direction.length; i++) {
                direction[i] = residual[i] + beta * (direction[i] - omega * directionImage[i]);
            }
        }
    }

    private void apply(double[] vector, double[] image, boolean transposed) {
        System.arraycopy(vector, 0, step, 0, vector.length);
        system.precondition(step, transposed);
        system.multiply(step, image, transposed);
    }

    /** Moves along the step, and returns the squared residual. */
    private double advance(double[] solution, double length, double[] image) {
        double norm = 0;
        for (int i = 0; i < solution.length; i++) {
            solution[i] += length * step[i];
            residual[i] -= length * image[i];
            norm += residual[i] * residual[i];
        }
        return norm;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
