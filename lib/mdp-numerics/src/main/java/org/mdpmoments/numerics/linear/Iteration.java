package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;

/**
 * Restarted generalised conjugate residuals (Eisenstat, Elman and Schultz, SIAM J. Numer. Anal. 20, 1983) around {@link
 * Multigrid}, for blocks that elimination would fill in. Memory is linear. The residual never grows, but it may stall:
 * the iteration then stops and says so.
 */
final class Iteration implements BlockSolver {
    private static final int LEAST_DIRECTIONS = 6;
    private static final int MOST_DIRECTIONS = 60;
    private static final int DIRECTION_ENTRIES = 500_000;
    private static final int WEIGHTED_ENTRIES = 30_000_000;
    private static final int STEPS_PER_REVIEW = 40;
    private static final double LEAST_PROGRESS = 0.05;

    private final Multigrid multigrid;
    private final Matrix matrix;
    private final boolean weighted;
    private final int size;
    private final double[][] directions;
    private final double[][] images;
    private final double[] norms;
    private final double[] residual;
    private @Nullable Iteration transposed;
    private boolean stalled;

    Iteration(Matrix matrix, boolean weighted) {
        multigrid = new Multigrid(matrix, weighted);
        this.matrix = matrix;
        this.weighted = weighted;
        size = matrix.size();
        int count = Math.max(
                LEAST_DIRECTIONS, Math.min(MOST_DIRECTIONS, (weighted ? WEIGHTED_ENTRIES : DIRECTION_ENTRIES) / size));
        directions = new double[count][0];
        images = new double[count][0];
        norms = new double[count];
        residual = new double[size];
    }

    boolean isWeighted() {
        return weighted;
    }

    /** Whether the last solve stopped short. */
    boolean hasStalled() {
        return stalled;
    }

    @Override
    public void solve(double[] vector, double reduction) {
        stalled = false;
        double scale = Vectors.largest(vector, size);
        for (int i = 0; i < size; i++) {
            residual[i] = vector[i] / scale;
        }
        Arrays.fill(vector, 0, size, 0);
        if (!(scale > 0) || Double.isInfinite(scale)) {
            return;
        }
        double reviewed = multigrid.dot(residual, residual);
        for (int step = 1; Vectors.largest(residual, size) > reduction && !stalled; step++) {
            Interruption.check();
            stalled = !advance((step - 1) % directions.length, vector);
            if (step % (weighted ? 3 * STEPS_PER_REVIEW : STEPS_PER_REVIEW) == 0) {
                double now = multigrid.dot(residual, residual);
                stalled |= !(now < LEAST_PROGRESS * LEAST_PROGRESS * reviewed);
                reviewed = now;
            }
        }
        Vectors.scale(vector, scale, size);
    }

    @Override
    public void solveTransposed(double[] vector, double reduction) {
        transposed = transposed == null ? new Iteration(matrix.transposed(), false) : transposed;
        transposed.solve(vector, reduction);
        stalled = transposed.stalled;
    }

    private boolean advance(int slot, double[] solution) {
        if (directions[slot].length == 0) {
            directions[slot] = new double[size];
            images[slot] = new double[size];
        }
        double[] direction = directions[slot];
        double[] image = images[slot];
        multigrid.apply(residual, direction);
        multigrid.level.multiply(direction, image);
        for (int earlier = 0; earlier < slot; earlier++) {
            double overlap = multigrid.dot(image, images[earlier]) / norms[earlier];
            Vectors.addScaled(image, -overlap, images[earlier], size);
            Vectors.addScaled(direction, -overlap, directions[earlier], size);
        }
        norms[slot] = multigrid.dot(image, image);
        double share = multigrid.dot(image, residual) / norms[slot];
        if (!Double.isFinite(share)) {
            return false;
        }
        Vectors.addScaled(solution, share, direction, size);
        Vectors.addScaled(residual, -share, image, size);
        return true;
    }
}
