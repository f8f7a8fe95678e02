package org.mdpmoments.solver.iterative.equations;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.spi.PassageModel;

/**
 * The equations of one strongly connected component, one row for each choice, in the form given by {@link Recursion}.
 * States and rows are numbered from 0 within it. The arrays are reused from one component to the next.
 */
public final class LocalEquations {

    public int size;
    public int[] states = {}; // the model's state, by local state
    public int[] firstRow = {};
    public int[] choices = {}; // the model's choice, by row
    public int[] firstEdge = {};
    public int[] target = {}; // by edge; self-loops have no edge
    public double[] weight = {}; // by edge: g^k p, rounded
    public double[] source = {}; // by row, rounded
    public double[] exit = {}; // by row, rounded
    public double[] leave = {}; // by row: the exit plus the weights

    public double[] inherited = {}; // by row: see Recursion

    public final PassageModel model;
    public final Constants constants;
    private final MomentVectors moments;
    private final int[] local;
    public int[] probability = {}; // by edge: its place in the constants
    public int[] discount = {}; // by edge, if there is a discount: its place in the constants
    public double[] sourceLow = {};
    public double[] sourceError = {};
    public double[] exitLow = {};
    public int order;

    /** Says which of a state's choices get a row. */
    @FunctionalInterface
    public interface Allowed {
        boolean test(int state, int choice);
    }

    public LocalEquations(Constants constants, MomentVectors moments) {
        model = constants.model;
        this.constants = constants;
        this.moments = moments;
        local = new int[model.stateCount()];
        Arrays.fill(local, -1);
    }

    /** Takes up the component at these positions, with those of its choices that are allowed. */
    public void select(IntUnaryOperator stateAt, int from, int to, Allowed allowed) {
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

    private void addRows(Allowed allowed) {
        int row = 0;
        for (int state = 0; state < size; state++) {
            for (int choice = model.firstChoice(states[state]);
                    choice < model.firstChoice(states[state] + 1);
                    choice++) {
                if (allowed.test(states[state], choice)) {
                    addRow(state, row++, choice);
                }
            }
            firstRow[state + 1] = row;
        }
    }

    private void reserve(Allowed allowed) {
        int rows = 0;
        int edges = 0;
        for (int state = 0; state < size; state++) {
            for (int choice = model.firstChoice(states[state]);
                    choice < model.firstChoice(states[state] + 1);
                    choice++) {
                if (allowed.test(states[state], choice)) {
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
            discount = new int[constants.discounted ? edges : 0];
            weight = new double[edges];
        }
    }

    private void addRow(int state, int row, int choice) {
        choices[row] = choice;
        int edge = firstEdge[row];
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int next = local[model.successor(branch)];
            if (next >= 0 && next != state) {
                target[edge] = next;
                if (constants.discounted) {
                    discount[edge] = constants.discountAt(model.rewardIndex(branch));
                }
                probability[edge++] = 2 * model.probabilityIndex(branch);
            }
        }
        firstEdge[row + 1] = edge;
    }

    /** Fills in the numbers of one order. The lower orders of the component, and all of what it leads to, are known. */
    public void load(int newOrder) {
        order = newOrder;
        Slices.run(size, edges(), this::loadStates);
    }

    private void loadStates(int from, int to) {
        Recursion recursion = new Recursion(constants, moments);
        for (int state = from; state < to; state++) {
            for (int row = firstRow[state]; row < firstRow[state + 1]; row++) {
                loadRow(recursion, state, row);
            }
        }
    }

    private void loadRow(Recursion recursion, int state, int row) {
        recursion.load(states[state], choices[row], order, local);
        source[row] = recursion.source.hi;
        sourceLow[row] = recursion.source.lo;
        sourceError[row] = recursion.sourceError;
        inherited[row] = recursion.inheritedError;
        exit[row] = recursion.exit.hi;
        exitLow[row] = recursion.exit.lo;
        double[] discounts = constants.discounts(order);
        double total = exit[row];
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            weight[edge] =
                    (constants.discounted ? discounts[discount[edge]] : 1) * constants.probabilities[probability[edge]];
            total += weight[edge];
        }
        leave[row] = total;
    }

    /** What a search makes of a policy's system: one plan serves them all if each state's rows have the same edges. */
    public MethodSelector.Use useInSearch() {
        for (int state = 0; state < size; state++) {
            for (int row = firstRow[state] + 1; row < firstRow[state + 1]; row++) {
                if (!Arrays.equals(
                        target, firstEdge[row - 1], firstEdge[row], target, firstEdge[row], firstEdge[row + 1])) {
                    return MethodSelector.Use.ROUGH;
                }
            }
        }
        return MethodSelector.Use.FINE;
    }

    /** The matrix of a policy, which is given as the row of each state. */
    public Matrix matrix(int[] rows) {
        int[] first = new int[size + 1];
        for (int state = 0; state < size; state++) {
            first[state + 1] = first[state] + firstEdge[rows[state] + 1] - firstEdge[rows[state]];
        }
        int[] targets = new int[first[size]];
        double[] weights = new double[first[size]];
        double[] exitOfState = new double[size];
        for (int state = 0; state < size; state++) {
            exitOfState[state] = exit[rows[state]];
            for (int at = first[state], edge = firstEdge[rows[state]]; at < first[state + 1]; at++, edge++) {
                targets[at] = target[edge];
                weights[at] = weight[edge];
            }
        }
        return new Matrix(new Digraph(size, first, targets), weights, exitOfState);
    }

    /** The edges of all of each state's rows. */
    public Digraph graph() {
        int[] first = new int[size + 1];
        Arrays.setAll(first, state -> firstEdge[firstRow[state]]);
        return new Digraph(size, first, target);
    }

    public int edges() {
        return firstEdge[firstRow[size]];
    }
}
