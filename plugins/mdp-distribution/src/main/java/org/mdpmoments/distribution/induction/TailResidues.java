package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import java.util.Objects;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.ResidueCells;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.modular.ModularFactors;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.numerics.store.IntList;

/**
 * Solves a stationary tail modulo the prime. Where the tail is known only within bounds, these residues let the layers
 * prove ties that rest on two of its states being worth the same.
 */
final class TailResidues {
    private static final long MOST_OPERATIONS = 20_000_000;

    private TailResidues() {}

    /**
     * Gives the cells of the tail their residues, unless a cycle is dear to eliminate.
     *
     * @param choices by node, negative where a run ends; they must be sure to end it
     */
    static void identify(LayerCells cells, int[] choices) {
        RunGraph graph = cells.graph;
        int[] firstEdge = new int[choices.length + 1];
        IntList branches = new IntList();
        for (int node = 0; node < choices.length; node++) {
            graph.branches(choices[node]).forEach(branches::add);
            firstEdge[node + 1] = branches.size();
        }
        int[] edges = branches.drain();
        Digraph links = new Digraph(
                choices.length,
                firstEdge,
                Arrays.stream(edges).map(graph::successor).toArray());
        EliminationPlan plan =
                EliminationPlan.of(links, MOST_OPERATIONS + links.edges()).orElse(null);
        if (plan == null) {
            return;
        }
        long[] weights = Arrays.stream(edges)
                .mapToLong(branch -> graph.weights.residues()[graph.probabilityIndex[branch]])
                .toArray();
        long[] diagonal = new long[choices.length];
        Arrays.fill(diagonal, Modulus.ONE);
        ModularFactors factors = new ModularFactors(links, weights, diagonal, plan, Modulus::inverse);
        for (int order = cells.criteria.score().isChance() ? 1 : 0; order <= cells.criteria.order(); order++) {
            Cells numbers = Objects.requireNonNull(order == 0 ? cells.scores : cells.moments);
            solve(cells, Objects.requireNonNull(numbers.residues()), order, choices, factors);
        }
    }

    /** With the order's own residues at 0, a mixture gives the right-hand side of its linear system. */
    private static void solve(
            LayerCells cells, ResidueCells residues, int order, int[] choices, ModularFactors factors) {
        long[] vector = new long[choices.length];
        for (int node = 0; node < choices.length; node++) {
            vector[node] = residues.get(cells.cell(node), order);
            residues.set(cells.cell(node), order, 0);
        }
        for (int node = 0; node < choices.length; node++) {
            if (choices[node] >= 0) {
                cells.gather(choices[node]);
                residues.mix(cells.scratch, cells.terms, order);
                vector[node] = residues.get(cells.scratch, order);
            }
        }
        factors.solve(vector);
        for (int node = 0; node < choices.length; node++) {
            residues.set(cells.cell(node), order, vector[node]);
        }
    }
}
