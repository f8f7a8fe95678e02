package org.mdpmoments.solver.iterative.optimise;

import org.mdpmoments.solver.iterative.equations.LocalEquations;

/** What a search optimises on a component, in plain doubles: what the rows pay, and the states' values so far. */
final class RowValues {
    final double[] pay;
    final double[] byState;

    /** 1 to maximise, and -1 to minimise. */
    final double sign;

    private final int[] firstEdge;
    private final int[] target;
    private final double[] weight;
    private final double[] leave;
    private final double[] noise;

    /** The noise is, by state, what a switch must gain besides rounding; it may be empty. */
    RowValues(LocalEquations equations, double sign, double[] pay, double[] byState, double[] noise) {
        this.pay = pay;
        this.byState = byState;
        this.sign = sign;
        this.noise = noise;
        firstEdge = equations.firstEdge;
        target = equations.target;
        weight = equations.weight;
        leave = equations.leave;
    }

    double inflow(int row) {
        double sum = pay[row];
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            sum += weight[edge] * byState[target[edge]];
        }
        return sum;
    }

    double residual(int state, int row) {
        return inflow(row) - leave[row] * byState[state];
    }

    /** The sum of the magnitudes of the terms of {@link #inflow}. */
    double magnitude(int row) {
        double sum = Math.abs(pay[row]);
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            sum += weight[edge] * Math.abs(byState[target[edge]]);
        }
        return sum;
    }

    double noise(int state) {
        return noise.length == 0 ? 0 : noise[state];
    }
}
