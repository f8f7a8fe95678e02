package org.mdpmoments.solver.iterative.proof;

import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solver.iterative.equations.LocalEquations;

/** Holds vectors against the rows of a component, with a bound on the rounding. One serves one thread. */
public final class Residuals {
    /** A bound on the error of the last {@link #outflow} or, with the inherited one, of the last {@link #residual}. */
    public double lastError;

    /** The part of the last residual's error that no correction can remove. */
    public double lastFloor;

    /** The sum of the magnitudes of the last residual's terms. */
    public double lastMagnitude;

    private final LocalEquations equations;
    private final double[] probabilities;
    private final double[] discounts;
    private final DoubleDouble sum = new DoubleDouble();
    private final DoubleDouble part = new DoubleDouble();

    public Residuals(LocalEquations equations) {
        this.equations = equations;
        probabilities = equations.constants.probabilities;
        discounts = equations.constants.discounts(equations.order);
    }

    /** By how much the row's equation misses at x = hi + lo: for a rival choice, what it would add. */
    public double residual(int state, int row, double[] hi, double[] lo) {
        flow(state, row, hi, lo);
        return finish(equations.source[row], equations.sourceLow[row], equations.sourceError[row]);
    }

    /** The same for an equation with another source. */
    public double residual(int state, int row, double[] hi, double[] lo, double source) {
        flow(state, row, hi, lo);
        return finish(source, 0, 0);
    }

    private void flow(int state, int row, double[] hi, double[] lo) {
        sum.set(0, 0);
        double magnitude = 0;
        for (int edge = equations.firstEdge[row]; edge < equations.firstEdge[row + 1]; edge++) {
            part.set(hi[equations.target[edge]], lo[equations.target[edge]]);
            part.add(-hi[state], -lo[state]);
            part.multiply(probabilities[equations.probability[edge]], probabilities[equations.probability[edge] + 1]);
            if (equations.constants.discounted) {
                part.multiply(discounts[equations.discount[edge]], discounts[equations.discount[edge] + 1]);
            }
            sum.accumulate(part);
            magnitude += Math.abs(part.hi);
        }
        if (equations.exit[row] != 0) {
            part.set(-hi[state], -lo[state]);
            part.multiply(equations.exit[row], equations.exitLow[row]);
            sum.accumulate(part);
            magnitude += Math.abs(part.hi);
        }
        int choice = equations.choices[row];
        int operations = equations.model.firstBranch(choice + 1) - equations.model.firstBranch(choice) + 8;
        lastMagnitude = magnitude;
        lastFloor = DoubleDouble.roundedUp(operations * DoubleDouble.EPSILON * magnitude, operations);
    }

    private double finish(double source, double sourceLow, double sourceError) {
        sum.add(source, sourceLow);
        lastFloor += sourceError;
        lastError = DoubleDouble.roundedUp(lastFloor + Math.ulp(1.0) * Math.abs(sum.hi), 2);
        return sum.hi;
    }

    /** The row of (I - g^k P) v, in plain doubles. */
    public double outflow(int state, int row, double[] v) {
        double outflow = equations.exit[row] * v[state];
        double magnitude = Math.abs(outflow);
        for (int edge = equations.firstEdge[row]; edge < equations.firstEdge[row + 1]; edge++) {
            double flow = equations.weight[edge] * (v[state] - v[equations.target[edge]]);
            outflow += flow;
            magnitude += Math.abs(flow);
        }
        lastError = (equations.firstEdge[row + 1] - equations.firstEdge[row] + 8) * Math.ulp(1.0) * magnitude
                + DoubleDouble.TINY / 16;
        return outflow;
    }

    /** The most by which errors of up to w in x, and the inherited ones, can change the row's residual. */
    public double sensitivity(int state, int row, double[] w) {
        double total = equations.inherited[row] + equations.leave[row] * w[state];
        for (int edge = equations.firstEdge[row]; edge < equations.firstEdge[row + 1]; edge++) {
            total += equations.weight[edge] * w[equations.target[edge]];
        }
        return DoubleDouble.roundedUp(total, 2 * (equations.firstEdge[row + 1] - equations.firstEdge[row]) + 6);
    }
}
