package org.mdpmoments.solver.iterative.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.solver.iterative.equations.MomentVectors;
import org.mdpmoments.spi.PassageModel;

/**
 * Error bounds for high orders of long runs. Carrying errors from order to order step by step costs the square root of the
 * run's length each time, since it ignores that deviations cancel along a run. Here each order is solved as if the lower
 * ones were right, which gives errors e_j, and their effect is bounded afterwards.
 *
 * <p>With M_n the sum of the first n deviations and r_j the residuals, the error of order k is the expectation of the sum
 * over n and j of C(k, j) M_n^(k-j) r_j. That is at most the sum over j of C(k, j) sup e_j E[max |M_n|^(k-j)], and M is a
 * martingale up to e_1, so Doob's inequality bounds the last factor by the state's own moments. The supremum is over all
 * states that can follow, which is why this is only the second choice. It costs one pass for each order.
 */
final class PathBound {
    private PathBound() {}

    /** Turns errors that leave out the lower orders into whole ones. */
    static void complete(PassageModel model, SolvingOrder walk, MomentVectors moments, int order) {
        double[][] worst = new double[order][];
        for (int j = 1; j < order; j++) {
            double[] vector = moments.vector(j);
            worst[j] = new double[model.stateCount()];
            Arrays.setAll(worst[j], state -> vector[3 * state + 2]);
            walk.spreadMaxima(model, worst[j]);
        }
        double[][] binomials = new double[order + 1][];
        Arrays.setAll(
                binomials,
                k -> IntStream.rangeClosed(0, k)
                        .mapToDouble(j -> Binomials.exact(k, j).doubleValue())
                        .toArray());
        for (int position = walk.first(0); position < walk.first(walk.components()); position++) {
            Interruption.check();
            int state = walk.state(position);
            double norm = 0;
            for (int k = 2; k <= order; k++) {
                double[] vector = moments.vector(k);
                if (k % 2 == 0) {
                    norm = norm(
                            DoubleDouble.roundedUp(Math.abs(vector[3 * state]) + vector[3 * state + 2], 2),
                            binomials[k],
                            worst,
                            state);
                }
                vector[3 * state + 2] =
                        DoubleDouble.roundedUp(vector[3 * state + 2] + inherited(norm, binomials[k], worst, state), 1);
            }
        }
    }

    /**
     * A bound y on the k-th root of an even moment, whose error depends on y itself. Any y with y^k >= moment + error(y)
     * will do, since the error has a lower degree.
     */
    private static double norm(double moment, double[] binomials, double[][] worst, int state) {
        int order = binomials.length - 1;
        double norm = Math.pow(2 * moment, 1.0 / order);
        while (Double.isFinite(norm)
                && !(Math.pow(norm, order) >= 1.001 * (moment + inherited(norm, binomials, worst, state)))) {
            norm = Math.max(2 * norm, worst[1][state]);
        }
        return norm;
    }

    /** The norm is that of the order, or of the one below if this is odd. */
    private static double inherited(double norm, double[] binomials, double[][] worst, int state) {
        int order = binomials.length - 1;
        double even = order - order % 2;
        double reach = even / (even - 1) * norm + worst[1][state];
        double sum = 0;
        for (int j = 1; j < order; j++) {
            sum = (sum + binomials[j] * worst[j][state]) * reach;
        }
        return DoubleDouble.roundedUp(sum, 8 * order);
    }
}
