package org.mdpmoments.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.linear.Vectors;
import org.mdpmoments.spi.PassageModel;

/**
 * Bounds the expected total of amounts paid on choices, over all policies that use only some choices and leave their
 * states for sure. Policy iteration finds a vector w, and w >= amount + P w is checked for every choice, rounding
 * outwards (Puterman, Markov Decision Processes, 7.2). Each end component counts as one state, whose inner choices must
 * pay nothing. A round costs one rough solve.
 */
final class WorstTotal {
    private static final int MOST_ROUNDS = 200;
    private static final int LEAST_LONG_ROUNDS = 6; // bounds of many sizes, which elimination gets in one
    private static final double REDUCTION = 2e-3;
    private static final double LOOSEST = 4;
    private static final double LEAST_MARGIN = 0x1p-47;

    private final PassageModel model;
    private final MethodSelector methods;
    private final int[] node; // by state; -1 outside
    private final Digraph rows; // the choices of each node
    private final double[] probabilities;
    private final double[] discounts; // by reward, rounded up
    private final int[] chosen; // by node
    private final double[] bound; // by node
    private @Nullable LinearSolver solver; // for the chosen rows
    private final BitSet inner;
    private double rounding;
    private double diagonal;

    WorstTotal(PassageModel model, BitSet states, BitSet choices, EndComponents merged, MethodSelector methods) {
        this.model = model;
        this.methods = methods;
        inner = merged.inner();
        node = new int[model.stateCount()];
        Arrays.fill(node, -1);
        int nodes = 0;
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            node[merged.leader(state)] = node[merged.leader(state)] < 0 ? nodes++ : node[merged.leader(state)];
            node[state] = node[merged.leader(state)];
        }
        rows = Digraph.of(
                nodes,
                edges -> states.stream().forEach(state -> {
                    for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                        if (choices.get(choice) && !merged.inner().get(choice)) {
                            edges.add(node[state], choice);
                        }
                    }
                }));
        probabilities = model.probabilityPool().stream()
                .mapToDouble(Rational::doubleValue)
                .toArray();
        discounts = new double[model.rewardCount()];
        Arrays.fill(discounts, 1);
        chosen = new int[nodes];
        Arrays.setAll(chosen, at -> rows.target()[rows.firstEdge()[at]]);
        bound = new double[nodes];
    }

    /** Takes the discount of this order from now on. */
    void discountAs(int order) {
        for (int reward = 0; model.isDiscounted() && reward < discounts.length; reward++) {
            discounts[reward] = Math.min(
                    1,
                    Math.nextUp(model.recursionWeights(reward, order).get(order).doubleValue()));
            solver = null;
        }
    }

    /** A multiple of the last bounds in some states, and 0 in the others; infinite if an inner choice has an amount. */
    double[] times(double factor, IntToDoubleFunction amounts, BitSet states) {
        boolean endless =
                !Double.isFinite(factor) || inner.stream().anyMatch(choice -> amounts.applyAsDouble(choice) > 0);
        double[] bounds = new double[node.length];
        states.stream()
                .forEach(state -> bounds[state] = endless ? Double.POSITIVE_INFINITY : factor * bound[node[state]]);
        return bounds;
    }

    /** The last bounds times a power of two at which they hold for these amounts, in one pass. They may be far too high. */
    double[] stretched(IntToDoubleFunction amounts, BitSet states) {
        double factor = 0;
        for (int at = 0; at < bound.length; at++) {
            for (int row = rows.firstEdge()[at]; row < rows.firstEdge()[at + 1]; row++) {
                double outflow = outflow(at, rows.target()[row]) - rounding;
                factor = Math.max(
                        factor,
                        outflow > 0 ? amounts.applyAsDouble(rows.target()[row]) / outflow : Double.POSITIVE_INFINITY);
            }
        }
        return times(
                Math.scalb(1.0, Math.max(0, Math.getExponent(DoubleDouble.roundedUp(factor, 8)) + 1)), amounts, states);
    }

    /**
     * Finds the bounds, which are infinite if that fails.
     *
     * @param amounts by choice, at least 0
     * @param margin the share by which they may be too high; the larger, the fewer the rounds
     */
    void find(IntToDoubleFunction amounts, double margin) {
        Arrays.fill(
                bound,
                Arrays.stream(rows.target()).allMatch(choice -> Double.isFinite(amounts.applyAsDouble(choice)))
                        ? 0
                        : Double.POSITIVE_INFINITY);

        double[] correction = new double[bound.length];
        for (int round = 0; round < MOST_ROUNDS && Double.isFinite(Vectors.largest(bound, bound.length)); round++) {
            boolean proven = true;
            boolean tight = true;
            for (int at = 0; at < bound.length; at++) {
                int before = chosen[at];
                proven &= round > 0 && holdsOrSwitches(at, amounts);
                solver = chosen[at] == before ? solver : null;
                double amount = amounts.applyAsDouble(chosen[at]);
                double missing = amount - outflow(at, chosen[at]);
                double slack = margin * amount + LEAST_MARGIN * diagonal * Math.abs(bound[at]) + 4 * rounding;
                tight &= -missing <= LOOSEST * slack;
                correction[at] = Math.abs(missing + slack) <= slack / 2 ? 0 : missing + slack;
            }
            // A rough solve may lift small entries far above what they need, so go on until every row is tight.
            if (proven && (round >= MOST_ROUNDS / 2 || tight)) {
                return;
            }
            solver = round == LEAST_LONG_ROUNDS ? null : solver;
            solver = solver == null
                    ? new LinearSolver(matrix(), methods)
                            .factor(round < LEAST_LONG_ROUNDS ? MethodSelector.Use.ROUGH : MethodSelector.Use.FINE)
                    : solver;
            solver.solve(correction, REDUCTION);
            Vectors.addScaled(bound, 1, correction, bound.length);
        }
        Arrays.fill(bound, Double.POSITIVE_INFINITY);
    }

    private boolean holdsOrSwitches(int at, IntToDoubleFunction amounts) {
        double worst = 0;
        boolean holds = true;
        int kept = chosen[at];
        for (int row = rows.firstEdge()[at]; row < rows.firstEdge()[at + 1]; row++) {
            int choice = rows.target()[row];
            double shortfall = amounts.applyAsDouble(choice) - (outflow(at, choice) - rounding);
            holds &= shortfall <= 0;
            // The row in use wins a close call, which saves setting up another solver.
            shortfall *= (choice == kept ? 1.125 : 1) / diagonal;
            if (shortfall > worst) {
                worst = shortfall;
                chosen[at] = choice;
            }
        }
        return holds;
    }

    /** The choice's row of (I - P) w. Also sets the row's diagonal, and a bound on the rounding. */
    private double outflow(int at, int choice) {
        double outflow = 0;
        double magnitude = 0;
        diagonal = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            double probability = probabilities[model.probabilityIndex(branch)];
            double discount = discounts[model.rewardIndex(branch)];
            int next = node[model.successor(branch)];
            double kept = probability * discount * (bound[at] - (next < 0 ? 0 : bound[next]));
            double leaked = probability * (1 - discount) * bound[at];
            outflow += kept + leaked;
            magnitude += Math.abs(kept) + Math.abs(leaked);
            diagonal += next == at ? probability * (1 - discount) : probability;
        }
        rounding = (model.firstBranch(choice + 1) - model.firstBranch(choice) + 8) * Math.ulp(1.0) * magnitude
                + DoubleDouble.TINY;
        return outflow;
    }

    private Matrix matrix() {
        int most = Arrays.stream(chosen)
                .map(choice -> model.firstBranch(choice + 1) - model.firstBranch(choice))
                .sum();
        int[] firstEdge = new int[chosen.length + 1];
        int[] target = new int[most];
        double[] weight = new double[most];
        double[] exit = new double[chosen.length];
        for (int at = 0, edge = 0; at < chosen.length; firstEdge[++at] = edge) {
            for (int branch = model.firstBranch(chosen[at]); branch < model.firstBranch(chosen[at] + 1); branch++) {
                int next = node[model.successor(branch)];
                double probability = probabilities[model.probabilityIndex(branch)];
                double discount = next < 0 ? 0 : discounts[model.rewardIndex(branch)];
                exit[at] += probability * (1 - discount);
                if (next >= 0 && next != at) {
                    target[edge] = next;
                    weight[edge++] = probability * discount;
                }
            }
        }
        return new Matrix(new Digraph(chosen.length, firstEdge, target), weight, exit);
    }
}
