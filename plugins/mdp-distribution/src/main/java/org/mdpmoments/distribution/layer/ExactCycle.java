package org.mdpmoments.distribution.layer;

import java.util.Arrays;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;

/** A {@link FreeCycle} in fractions: the expected visits between its states, by Gauss-Jordan in size^3 operations. */
public final class ExactCycle {
    private final CycleMatrix matrix;
    private final Rational[][] visits;

    /** Inverts the cycle under the given choice for each of its states, which are ascending. */
    public ExactCycle(LayerModel model, int[] states, int[] choices) {
        matrix = CycleMatrix.of(model, states, choices);
        visits = new Rational[states.length][states.length];
        for (int row = 0; row < states.length; row++) {
            Arrays.fill(visits[row], Rational.ZERO);
            visits[row][row] = Rational.ONE;
            for (int edge = matrix.graph().firstEdge()[row];
                    edge < matrix.graph().firstEdge()[row + 1];
                    edge++) {
                int next = matrix.graph().target()[edge];
                visits[row][next] = visits[row][next].subtract(model.exactProbability(matrix.branch()[edge]));
            }
        }
        for (int pivot = 0; pivot < states.length; pivot++) {
            Interruption.check();
            eliminate(pivot);
        }
    }

    private void eliminate(int pivot) {
        Rational[] top = visits[pivot];
        Rational inverse = top[pivot].reciprocal();
        top[pivot] = Rational.ONE;
        Arrays.setAll(top, column -> top[column].multiply(inverse));
        for (int row = 0; row < visits.length; row++) {
            Rational[] line = visits[row];
            Rational factor = line[pivot];
            if (row != pivot && !factor.isZero()) {
                line[pivot] = Rational.ZERO;
                Arrays.setAll(line, column -> line[column].subtract(factor.multiply(top[column])));
            }
        }
    }

    /** The branches that leave the cycle from a row. */
    public int[] exits(int row) {
        int[] first = matrix.exits().firstEdge();
        return Arrays.copyOfRange(matrix.exits().target(), first[row], first[row + 1]);
    }

    /** The values of the rows, given what each gains through its {@link #exits}. */
    public Rational[] values(Rational[] gains) {
        return product(gains, false);
    }

    /** The expected visits to the rows, given the mass that enters each. */
    public Rational[] visits(Rational[] entering) {
        return product(entering, true);
    }

    private Rational[] product(Rational[] vector, boolean transposed) {
        Rational[] result = new Rational[vector.length];
        Arrays.fill(result, Rational.ZERO);
        for (int j = 0; j < vector.length; j++) {
            for (int i = 0; i < vector.length && !vector[j].isZero(); i++) {
                result[i] = result[i].add(vector[j].multiply(transposed ? visits[j][i] : visits[i][j]));
            }
        }
        return result;
    }
}
