package org.mdpmoments.solver.iterative.equations;

import java.util.Arrays;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.spi.PassageModel;

/**
 * What is known so far about every state. Entry s of a vector is a {@link DoubleDouble} value at 3s and 3s + 1, and a bound on
 * its error at 3s + 2.
 *
 * <p>Vector 1 holds E[R]. Vector k above it holds W_k = E[(R - c)^k], where the state's centre c is the computed mean,
 * taken as an exact number; so W_1 is 0 up to the mean's error. With lost branches each expectation counts only the
 * runs that reach the target, vector 0 holds their probability, and c is vector 1 divided by vector 0. With raw
 * moments every c is 0.
 */
public final class MomentVectors {
    public final boolean conditional;

    private final int states;
    private final DoubleDouble work = new DoubleDouble();
    private double[][] vectors = new double[2][];
    private final double[] centres;
    private boolean ignoresLowerErrors;

    public MomentVectors(Constants constants) {
        PassageModel model = constants.model;
        states = model.stateCount();
        conditional = model.hasLostBranches();
        vectors[0] = new double[conditional ? 3 * states : 3];
        vectors[0][3 * PassageModel.TARGET] = 1;
        vectors[1] = new double[3 * states];
        centres = conditional ? new double[3 * states] : vectors[1];
    }

    /** Makes room for the orders up to this one. */
    public void prepare(int order) {
        for (int k = vectors.length; k <= order; k++) {
            vectors = Arrays.copyOf(vectors, k + 1);
            vectors[k] = new double[3 * states];
        }
    }

    public double[] vector(int order) {
        return vectors[order];
    }

    /** Each state's centre, with the bound on |W_1| in place of an error. */
    public double[] centres() {
        return centres;
    }

    public Moment bounds(int order, int state) {
        double[] vector = vectors[order];
        return Moment.around(vector[3 * state], Math.nextUp(Math.abs(vector[3 * state + 1]) + vector[3 * state + 2]));
    }

    /** A copy of an order above 1, with errors that also cover the step from each centre to the true mean. */
    public double[] aboutTrueMeans(int order, double[] binomials) {
        double[] central = vectors[order].clone();
        for (int at = 0; at < central.length; at += 3) {
            double shift = centres[at + 2];
            double moved = (1 + order) * shift;
            for (int j = 2; j < order; j++) {
                moved = moved * shift + binomials[2 * j] * (Math.abs(vectors[j][at]) + vectors[j][at + 2]);
            }
            central[at + 2] = DoubleDouble.roundedUp(central[at + 2] + moved * shift, 6 * order);
        }
        return central;
    }

    /** From now on an order's errors leave out those of the lower orders, but for the rounding of their last digit. */
    public void ignoreLowerErrors() {
        ignoresLowerErrors = true;
    }

    /** The error that a state's entry of a lower order brings into a higher one. */
    public double lowerError(double[] vector, int state) {
        return ignoresLowerErrors ? DoubleDouble.EPSILON * Math.abs(vector[3 * state]) : vector[3 * state + 2];
    }

    public void store(int order, int state, double hi, double lo, double error) {
        double[] vector = vectors[order];
        vector[3 * state] = hi;
        vector[3 * state + 1] = lo;
        vector[3 * state + 2] = error;
        if (order == 1 && conditional) {
            double[] reach = vectors[0];
            work.set(hi, lo);
            work.divide(reach[3 * state], reach[3 * state + 1]);
            centres[3 * state] = work.hi;
            centres[3 * state + 1] = work.lo;
            double bound = error + Math.abs(work.hi) * reach[3 * state + 2] + 5 * DoubleDouble.EPSILON * Math.abs(hi);
            centres[3 * state + 2] = DoubleDouble.roundedUp(bound, 6);
        }
    }
}
