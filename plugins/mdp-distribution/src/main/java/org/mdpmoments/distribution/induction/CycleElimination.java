package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.ChainFactors;
import org.mdpmoments.numerics.linear.StateElimination;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Status;

/**
 * A cycle within a layer, under one choice in each node, rewritten as mixtures that have no cycle. Both substitutions of
 * its {@link ChainFactors} become mixtures, so every arithmetic can run them in every layer with its usual bounds.
 */
final class CycleElimination {
    private final Induction induction;
    private final LayerCells cells;
    private final IntFunction<IntStream> branches; // of a node's choice
    private final List<Runnable> rows = new ArrayList<>();

    /**
     * The nodes are ascending; a negative choice is none. If the work is out of reach, it spends the whole budget.
     */
    CycleElimination(Induction induction, LayerCells cells, int[] nodes, List<Integer> choices) {
        this.induction = induction;
        this.cells = cells;
        IntUnaryOperator choiceOf = node -> choices.get(Arrays.binarySearch(nodes, node));
        branches = node -> cells.graph.branches(choiceOf.applyAsInt(node));
        Components components = Components.of(links(nodes));
        for (int component = 0; component < components.count(); component++) {
            int[] members = IntStream.range(components.start(component), components.start(component + 1))
                    .map(at -> nodes[components.node(at)])
                    .sorted()
                    .toArray();
            int[] inner = branches(members, true).toArray();
            if (inner.length == 0) {
                int choice = choiceOf.applyAsInt(members[0]);
                rows.add(() -> cells.follow(members[0], choice));
            } else if (branches(members, false).findAny().isEmpty()) {
                Values trapped = new Values(Moment.ZERO, Status.MISSES_TARGET, null, Moment.ZERO, true);
                rows.add(() -> Arrays.stream(members).forEach(node -> cells.set(cells.cell(node), trapped)));
            } else if (!eliminateRounded(members, inner)
                    && !eliminate(members, inner, new MomentWeights(cells, inner, induction.budget))) {
                induction.budget.spend(Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Fills the cells of the nodes. A run that never leaves the cycle fails. */
    void fill() {
        rows.forEach(Runnable::run);
    }

    private IntStream branches(int[] nodes, boolean inner) {
        return Arrays.stream(nodes)
                .flatMap(branches)
                .filter(branch -> (cells.layering.positionIn(nodes, branch) >= 0) == inner);
    }

    /** An edge for each of the inner branches, in their order. */
    private Digraph links(int[] nodes) {
        return Digraph.of(
                nodes.length,
                edges -> IntStream.range(0, nodes.length)
                        .forEach(from -> branches.apply(nodes[from])
                                .map(branch -> cells.layering.positionIn(nodes, branch))
                                .filter(to -> to >= 0)
                                .forEach(to -> edges.add(from, to))));
    }

    private boolean eliminateRounded(int[] nodes, int[] inner) {
        boolean pays = cells.pays.length > 0
                && Arrays.stream(inner)
                        .anyMatch(branch -> !cells.graph.amount(branch).isZero());
        if (pays || induction.isExact() || nodes.length <= SizeThreshold.MOST_EXACT_CYCLE.value()) {
            return false;
        }
        induction.solver().progress().report("eliminating a cycle in floating point", 0, 0);
        return eliminate(nodes, inner, new RoundedWeights(cells));
    }

    private <W> boolean eliminate(int[] nodes, int[] inner, PathWeights<W> weights) {
        IntFunction<IntStream> exits =
                at -> branches.apply(nodes[at]).filter(branch -> cells.layering.positionIn(nodes, branch) < 0);
        ChainFactors<W> factors = ChainFactors.of(
                        links(nodes),
                        edge -> weights.of(inner[edge]),
                        at -> exits.apply(at)
                                .mapToObj(weights::of)
                                .reduce(weights::plus)
                                .orElse(null),
                        weights,
                        weights.mostOperations())
                .orElse(null);
        if (factors == null) {
            return false;
        }
        // Each weight is a hitting probability, whose error is at most twice that of each row that it rests on.
        double perturbed = Math.min(
                nodes.length, Arrays.stream(inner).filter(cells.graph::isSplit).count());
        double error = cells.graph.weights.error() * (1 + 2 * perturbed * (cells.criteria.order() + 1));
        List<Runnable> forward = new ArrayList<>();
        List<Runnable> backward = new ArrayList<>();
        Map<Integer, W> leaving = new HashMap<>(); // by position: the chance of leaving before any later node
        for (ChainFactors.Step<W> step : factors.steps()) {
            int at = step.pivot().state();
            Map<Integer, W> onward = new LinkedHashMap<>();
            forEach(step.pivot().row(), (to, weight) -> onward.put(~nodes[to < nodes.length ? to : at], weight));
            W leaves = onward.computeIfPresent(~nodes[at], (self, weight) -> weights.chanceOf(weight));
            if (leaves != null) {
                Map<Integer, W> ways = new LinkedHashMap<>();
                exits.apply(at).forEach(branch -> ways.put(branch, weights.of(branch)));
                forEach(
                        step.earlier(),
                        (to, weight) -> Optional.ofNullable(leaving.get(to))
                                .ifPresent(chance -> ways.put(~nodes[to], weights.times(weight, chance))));
                Optional.ofNullable(step.pivot().repeated())
                        .ifPresent(rounds -> ways.replaceAll((to, weight) -> weights.times(rounds, weight)));
                leaving.put(at, leaves);
                forward.add(mixture(nodes[at], ways, weights, error));
            }
            if (leaves == null || onward.size() > 1) {
                backward.add(mixture(nodes[at], onward, weights, error));
            }
        }
        Collections.reverse(backward);
        forward.addAll(backward);
        return !weights.underflowed() && rows.addAll(forward);
    }

    private static <W> void forEach(StateElimination.Row<W> row, BiConsumer<Integer, W> action) {
        for (int i = 0; i < row.columns().length; i++) {
            action.accept(row.columns()[i], row.weights().get(i));
        }
    }

    /** The ways are keyed as for {@link LayerCells#add}, and may lead to the node itself. */
    private <W> Runnable mixture(int node, Map<Integer, W> ways, PathWeights<W> weights, double error) {
        int[] targets = ways.keySet().stream().mapToInt(to -> to).toArray();
        Weights shares = weights.shares(List.copyOf(ways.values()), error);
        Pay[] pays = new Pay[cells.pays.length == 0 ? 0 : targets.length];
        Arrays.setAll(pays, term -> weights.pay(targets[term], Objects.requireNonNull(ways.get(targets[term]))));
        return () -> {
            cells.begin(shares, pays, targets.length);
            for (int term = 0; term < targets.length; term++) {
                cells.add(targets[term], term, term);
            }
            cells.mix(cells.scratch);
            cells.copy(cells.scratch, cells.cell(node));
        };
    }
}
