package org.mdpmoments.solver.iterative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.spi.PassageModel;

/**
 * The equations of one strongly connected component, one row for each choice, in the form given by {@link Recursion}.
 * States and rows are numbered from 0 within it. The arrays are reused from one component to the next.
 */
final class LocalEquations {

    int size;
    int[] states = {}; // the model's state, by local state
    int[] firstRow = {};
    int[] choices = {}; // the model's choice, by row
    int[] firstEdge = {};
    int[] target = {}; // by edge; self-loops have no edge
    double[] weight = {}; // by edge: g^k p, rounded
    double[] source = {}; // by row, rounded
    double[] exit = {}; // by row, rounded
    double[] leave = {}; // by row: the exit plus the weights

    double[] inherited = {}; // by row: see Recursion

    /** A bound on the error of the last {@link #outflow} or, with the inherited one, of the last {@link #residual}. */
    double lastError;

    private final PassageModel model;
    private final Constants constants;
    private final Recursion recursion;
    private final int[] local;
    private final BitSet exits = new BitSet();
    private final Wide sum = new Wide();
    private final Wide part = new Wide();
    private int[] probability = {}; // by edge: its place in the constants
    private double[] sourceLow = {};
    private double[] sourceError = {};
    private double[] exitLow = {};
    private int order;

    LocalEquations(PassageModel model, Constants constants, Recursion recursion) {
        this.model = model;
        this.constants = constants;
        this.recursion = recursion;
        local = new int[model.stateCount()];
        Arrays.fill(local, -1);
    }

    /** Takes up the component at these positions, with those of its choices that are allowed. */
    void select(IntUnaryOperator stateAt, int from, int to, IntPredicate allowed) {
        for (int state = 0; state < size; state++) {
            local[states[state]] = -1;
        }
        size = to - from;
        if (states.length < size) {
            states = new int[size];
            firstRow = new int[size + 1];
        }
        for (int state = 0; state < size; state++) {
            states[state] = stateAt.applyAsInt(from + state);
            local[states[state]] = state;
        }
        reserve(allowed);
        addRows(allowed);
    }

    /** Renumbers the loaded component as {@link ExitOrder} says. That scatters its reads, so it pays only in iterations. */
    void orderFromExits(IntPredicate allowed) {
        int[] nearestFirst = ExitOrder.of(this, exits);
        int[] former = Arrays.copyOf(states, size);
        for (int state = 0; state < size; state++) {
            states[state] = former[nearestFirst[state]];
            local[states[state]] = state;
        }
        addRows(allowed);
        load(order);
    }

    private void addRows(IntPredicate allowed) {
        exits.clear();
        int row = 0;
        for (int state = 0; state < size; state++) {
            for (int choice = model.firstChoice(states[state]);
                    choice < model.firstChoice(states[state] + 1);
                    choice++) {
                if (allowed.test(choice)) {
                    addRow(state, row++, choice);
                }
            }
            firstRow[state + 1] = row;
        }
    }

    private void reserve(IntPredicate allowed) {
        int rows = 0;
        int edges = 0;
        for (int state = 0; state < size; state++) {
            for (int choice = model.firstChoice(states[state]);
                    choice < model.firstChoice(states[state] + 1);
                    choice++) {
                if (allowed.test(choice)) {
                    rows++;
                    edges += model.firstBranch(choice + 1) - model.firstBranch(choice);
                }
            }
        }
        if (choices.length < rows) {
            choices = new int[rows];
            firstEdge = new int[rows + 1];
            source = new double[rows];
            sourceLow = new double[rows];
            sourceError = new double[rows];
            inherited = new double[rows];
            exit = new double[rows];
            exitLow = new double[rows];
            leave = new double[rows];
        }
        if (target.length < edges) {
            target = new int[edges];
            probability = new int[edges];
            weight = new double[edges];
        }
    }

    private void addRow(int state, int row, int choice) {
        choices[row] = choice;
        int edge = firstEdge[row];
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int next = local[model.successor(branch)];
            if (next < 0) {
                exits.set(state);
            } else if (next != state) {
                target[edge] = next;
                probability[edge++] = 2 * model.probabilityIndex(branch);
            }
        }
        firstEdge[row + 1] = edge;
    }

    /** Fills in the numbers of one order. The lower orders of the component, and all of what it leads to, are known. */
    void load(int newOrder) {
        order = newOrder;
        for (int state = 0; state < size; state++) {
            for (int row = firstRow[state]; row < firstRow[state + 1]; row++) {
                loadRow(state, row);
            }
        }
    }

    private void loadRow(int state, int row) {
        recursion.load(states[state], choices[row], order, local);
        source[row] = recursion.source.hi;
        sourceLow[row] = recursion.source.lo;
        sourceError[row] = recursion.sourceError;
        inherited[row] = recursion.inheritedError;
        exit[row] = recursion.exit.hi;
        exitLow[row] = recursion.exit.lo;
        double discount = constants.weights(order)[2 * order];
        double total = exit[row];
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            weight[edge] = discount * constants.probabilities[probability[edge]];
            total += weight[edge];
        }
        leave[row] = total;
    }

    /** By how much the row's equation misses at x = hi + lo: for a rival choice, what it would add. */
    double residual(int state, int row, double[] hi, double[] lo) {
        sum.set(0, 0);
        double magnitude = 0;
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            part.set(hi[target[edge]], lo[target[edge]]);
            part.add(-hi[state], -lo[state]);
            part.multiply(constants.probabilities[probability[edge]], constants.probabilities[probability[edge] + 1]);
            sum.add(part);
            magnitude += Math.abs(part.hi);
        }
        if (constants.discounted) {
            sum.multiply(constants.weights(order)[2 * order], constants.weights(order)[2 * order + 1]);
        }
        if (exit[row] != 0) {
            part.set(-hi[state], -lo[state]);
            part.multiply(exit[row], exitLow[row]);
            sum.add(part);
            magnitude += Math.abs(part.hi);
        }
        sum.add(source[row], sourceLow[row]);
        int operations = model.firstBranch(choices[row] + 1) - model.firstBranch(choices[row]) + 8;
        double rounding = operations * Wide.EPSILON * magnitude + Math.ulp(1.0) * Math.abs(sum.hi);
        lastError = Wide.roundedUp(sourceError[row] + rounding, operations);
        return sum.hi;
    }

    /** The row of (I - g^k P) v, in plain doubles. */
    double outflow(int state, int row, double[] v) {
        double outflow = exit[row] * v[state];
        double magnitude = Math.abs(outflow);
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            double flow = weight[edge] * (v[state] - v[target[edge]]);
            outflow += flow;
            magnitude += Math.abs(flow);
        }
        lastError = (firstEdge[row + 1] - firstEdge[row] + 8) * Math.ulp(1.0) * magnitude + Wide.TINY / 16;
        return outflow;
    }

    /** The most by which errors of up to w in x, and the inherited ones, can change the row's residual. */
    double sensitivity(int state, int row, double[] w) {
        double total = inherited[row] + leave[row] * w[state];
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            total += weight[edge] * w[target[edge]];
        }
        return Wide.roundedUp(total, 2 * (firstEdge[row + 1] - firstEdge[row]) + 6);
    }
}
