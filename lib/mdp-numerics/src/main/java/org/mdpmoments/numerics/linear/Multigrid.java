package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An approximate inverse: a Gauss-Seidel sweep each way around a correction from a coarser matrix, which is itself
 * solved by two Krylov steps (the K-cycle of Notay, Electron. Trans. Numer. Anal. 37, 2010). It costs a few sweeps.
 *
 * <p>The plain form counts all states alike, and lumps a graph that does not coarsen well, such as a random one, into a
 * single state. The weighted form is dearer to set up and serves stiff chains and clusters: it counts each state by the
 * time spent in it (Horton and Leutenegger, SIGMETRICS 1994), and pairs for as long as it takes.
 */
final class Multigrid {
    private static final Logger LOG = LoggerFactory.getLogger(Multigrid.class);
    private static final long DIRECT_BUDGET = 2_000_000;
    private static final int MOST_PASSES = 24;
    private static final double ENOUGH_FROM_ONE_STEP = 0.25;

    final Level level;
    private final double[] share;
    private final double[] normWeight;
    private final int[] group;
    private final Consumer<double[]> coarseSolver;
    private final double[] coarse;
    private double[][] steps = {};

    Multigrid(Matrix matrix, boolean weighted) {
        level = new Level(matrix);
        share = weighted ? Occupation.of(matrix, level.inverseDiagonal) : new double[level.size];
        if (!weighted) {
            Arrays.fill(share, 1);
        }
        Aggregation aggregation = Aggregation.of(matrix, share, weighted ? MOST_PASSES : 2);
        if (!aggregation.shrinks(matrix) && (!weighted || aggregation.coarse().size() == level.size)) {
            aggregation = Aggregation.whole(matrix, share);
        }
        Matrix lumped = aggregation.coarse();
        Optional<EliminationPlan> plan = lumped.size() <= SizeThreshold.MOST_COARSEST_STATES.value()
                ? EliminationPlan.of(lumped.graph(), DIRECT_BUDGET)
                : Optional.empty();
        group = aggregation.group();
        LOG.trace(
                "{} multigrid from {} states to {}, which are {}",
                weighted ? "weighted" : "plain",
                level.size,
                lumped.size(),
                plan.isPresent() ? "eliminated" : "coarsened again");
        if (plan.isPresent()) {
            Elimination elimination = new Elimination(lumped, plan.get());
            coarseSolver = vector -> elimination.solve(vector, 0);
        } else {
            coarseSolver = new Multigrid(lumped, weighted)::solveRoughly;
        }
        coarse = new double[lumped.size()];
        normWeight = weighted ? new double[level.size] : share;
        for (int row = 0; weighted && row < level.size; row++) {
            normWeight[row] = share[row] * level.inverseDiagonal[row];
        }
    }

    /** The inner product in which residuals are made small. */
    double dot(double[] a, double[] b) {
        return Vectors.dot(normWeight, a, b);
    }

    /** x = roughly the solution for this right-hand side. */
    void apply(double[] rhs, double[] x) {
        level.sweepForwardFromZero(rhs, x);
        Arrays.fill(coarse, 0);
        level.restrictResidual(x, share, group, coarse);
        coarseSolver.accept(coarse);
        for (int row = 0; row < level.size; row++) {
            x[row] += coarse[group[row]];
        }
        level.sweepBackward(rhs, x);
    }

    /** One or two steps, as a coarse level takes them. */
    private void solveRoughly(double[] vector) {
        if (steps.length == 0) {
            steps = new double[4][level.size];
        }
        double[] first = steps[0];
        double[] firstImage = steps[1];
        double[] second = steps[2];
        double[] secondImage = steps[3];
        apply(vector, first);
        level.multiply(first, firstImage);
        double firstNorm = dot(firstImage, firstImage);
        if (!(firstNorm > 0)) {
            System.arraycopy(first, 0, vector, 0, level.size);
            return;
        }
        double before = dot(vector, vector);
        double firstShare = dot(firstImage, vector) / firstNorm;
        double secondShare = 0;
        Vectors.addScaled(vector, -firstShare, firstImage, level.size);
        if (dot(vector, vector) > ENOUGH_FROM_ONE_STEP * ENOUGH_FROM_ONE_STEP * before) {
            apply(vector, second);
            level.multiply(second, secondImage);
            double overlap = dot(firstImage, secondImage) / firstNorm;
            double secondNorm = dot(secondImage, secondImage) - overlap * overlap * firstNorm;
            secondShare = secondNorm > 0 ? dot(secondImage, vector) / secondNorm : 0;
            firstShare -= overlap * secondShare;
        }
        for (int row = 0; row < level.size; row++) {
            vector[row] = firstShare * first[row] + secondShare * second[row];
        }
    }
}
