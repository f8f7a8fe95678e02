package org.mdpmoments.frontier;

import java.util.Arrays;

/**
 * The matrix I - g^k P of one policy after another, with its incomplete LU factors, ILU(0) (Saad, Iterative Methods for
 * Sparse Linear Systems, 10.3). The factors are exact for an acyclic or a birth-death chain, and for a small one, whose
 * rows are kept in full. Pivots are sums of what leaves a state, so stiff chains lose nothing to subtraction.
 */
final class ChainSystem {
    private static final int MOST_STATES_IN_FULL = 24;

    private final Steps steps;
    private final int size;
    private final int[] first; // states + 1: where each row's entries begin; their columns rise
    private final int[] firstUpper; // states
    private final int[] column;
    private final double[] flow; // the entries off the diagonal, negated
    private final double[] factor; // those of L and U, negated
    private final double[] diagonal;
    private final double[] inversePivot;
    private final double[] leak; // by row of U: its pivot less its other entries
    private final int[] position; // by column, in the row in hand; -1 if absent
    private final double[] dense;
    private boolean exact;

    ChainSystem(Steps steps) {
        this.steps = steps;
        size = steps.states;
        int entries = size <= MOST_STATES_IN_FULL ? size * size : steps.successor.length;
        first = new int[size + 1];
        firstUpper = new int[size];
        column = new int[entries];
        flow = new double[entries];
        factor = new double[entries];
        diagonal = new double[size];
        inversePivot = new double[size];
        leak = new double[size];
        position = new int[size];
        dense = new double[size];
        Arrays.fill(position, -1);
    }

    /** Whether {@link #precondition} solves the system. */
    boolean isExact() {
        return exact;
    }

    /** About the number of operations of one product. */
    int cost() {
        return first[size] + size;
    }

    void load(int[] choices, int power) {
        exact = true;
        for (int state = 1; state < size; state++) {
            loadRow(state, choices[state], power);
            factorRow(state);
        }
    }

    private void loadRow(int state, int choice, int power) {
        double discount = power == 1 ? steps.discount(choice) : steps.discount(choice) * steps.discount(choice);
        int end = first[state];
        leak[state] = 1 - discount;
        for (int other = 1; size <= MOST_STATES_IN_FULL && other < size - 1; other++) {
            if (other != state) {
                position[other] = end;
                column[end++] = other;
            }
        }
        for (int branch = steps.firstBranch[choice]; branch < steps.firstBranch[choice + 1]; branch++) {
            int next = steps.successor[branch];
            if (next == Arena.END) {
                leak[state] += discount * steps.probability[branch];
            } else if (next != state) {
                dense[next] += discount * steps.probability[branch];
                if (position[next] < 0) {
                    position[next] = end;
                    column[end++] = next;
                }
            }
        }
        Arrays.sort(column, first[state], end);
        first[state + 1] = end;
        firstUpper[state] = first[state];
        diagonal[state] = leak[state];
        for (int entry = first[state]; entry < end; entry++) {
            position[column[entry]] = entry;
            flow[entry] = dense[column[entry]];
            factor[entry] = flow[entry];
            dense[column[entry]] = 0;
            diagonal[state] += flow[entry];
            firstUpper[state] += column[entry] < state ? 1 : 0;
        }
    }

    private void factorRow(int state) {
        for (int entry = first[state]; entry < firstUpper[state]; entry++) {
            int earlier = column[entry];
            double multiplier = factor[entry] * inversePivot[earlier];
            factor[entry] = multiplier;
            leak[state] += multiplier * leak[earlier];
            for (int upper = firstUpper[earlier]; multiplier != 0 && upper < first[earlier + 1]; upper++) {
                if (position[column[upper]] >= 0) {
                    factor[position[column[upper]]] += multiplier * factor[upper];
                } else if (column[upper] != state) {
                    leak[state] += multiplier * factor[upper];
                    exact = false;
                }
            }
        }
        double pivot = leak[state];
        for (int entry = first[state]; entry < first[state + 1]; entry++) {
            position[column[entry]] = -1;
            pivot += entry < firstUpper[state] ? 0 : factor[entry];
        }
        inversePivot[state] = 1 / pivot;
    }

    void multiply(double[] vector, double[] product, boolean transposed) {
        for (int state = 1; state < size; state++) {
            product[state] = diagonal[state] * vector[state];
        }
        for (int state = 1; state < size; state++) {
            if (transposed) {
                scatter(flow, first[state], first[state + 1], -vector[state], product);
            } else {
                product[state] -= dot(flow, first[state], first[state + 1], vector);
            }
        }
    }

    /** Solves with the factors, in place. */
    void precondition(double[] vector, boolean transposed) {
        if (transposed) {
            for (int state = 1; state < size; state++) {
                vector[state] *= inversePivot[state];
                scatter(factor, firstUpper[state], first[state + 1], vector[state], vector);
            }
            for (int state = size - 1; state > 0; state--) {
                scatter(factor, first[state], firstUpper[state], vector[state], vector);
            }
        } else {
            for (int state = 1; state < size; state++) {
                vector[state] += dot(factor, first[state], firstUpper[state], vector);
            }
            for (int state = size - 1; state > 0; state--) {
                vector[state] += dot(factor, firstUpper[state], first[state + 1], vector);
                vector[state] *= inversePivot[state];
            }
        }
    }

    private double dot(double[] entries, int from, int to, double[] vector) {
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            sum += entries[entry] * vector[column[entry]];
        }
        return sum;
    }

    private void scatter(double[] entries, int from, int to, double scale, double[] vector) {
        for (int entry = from; entry < to; entry++) {
            vector[column[entry]] += entries[entry] * scale;
        }
    }
}
