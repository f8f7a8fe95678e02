package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.modular.ModularFactors;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.numerics.store.IntList;

/**
 * The moments of a stationary tail modulo the prime. Where the tail is known only within bounds, these let the layers
 * prove ties that rest on two of its states being worth the same.
 */
final class TailResidues {
    private static final long MOST_OPERATIONS = 20_000_000;

    private final RunGraph graph;
    private final int[] from; // by node: the branches of its choice
    private final int[] to;
    private final long[] weights;
    private final List<Block> blocks = new ArrayList<>();

    /** A strongly connected component; without factors, one node that does not lead to itself. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Block(int[] nodes, @Nullable ModularFactors factors) {}

    private TailResidues(RunGraph graph, IntUnaryOperator choiceOfNode) {
        this.graph = graph;
        from = new int[graph.nodeCount()];
        to = new int[from.length];
        for (int node = 0; node < from.length; node++) {
            int choice = choiceOfNode.applyAsInt(node);
            from[node] = choice < 0 ? 0 : graph.firstBranch[choice];
            to[node] = choice < 0 ? 0 : graph.firstBranch[choice + 1];
        }
        weights = graph.weights.residues();
    }

    /** The choices, negative where a run ends, must be sure to end it. Empty if a cycle is dear to eliminate. */
    static Optional<TailResidues> of(RunGraph graph, IntUnaryOperator choiceOfNode) {
        TailResidues tail = new TailResidues(graph, choiceOfNode);
        Components components = Components.of(Digraph.of(graph.nodeCount(), edges -> {
                    for (int node = 0; node < graph.nodeCount(); node++) {
                        for (int branch = tail.from[node]; branch < tail.to[node]; branch++) {
                            edges.add(node, graph.next[branch]);
                        }
                    }
                }))
                .sortedWithin();
        for (int component = 0; component < components.count(); component++) {
            int first = components.start(component);
            int[] nodes = new int[components.size(component)];
            Arrays.setAll(nodes, position -> components.node(first + position));
            if (!tail.add(nodes)) {
                return Optional.empty();
            }
        }
        return Optional.of(tail);
    }

    private boolean add(int[] nodes) {
        int[] firstEdge = new int[nodes.length + 1];
        IntList inner = new IntList();
        for (int row = 0; row < nodes.length; row++) {
            for (int branch = from[nodes[row]]; branch < to[nodes[row]]; branch++) {
                if (Arrays.binarySearch(nodes, graph.next[branch]) >= 0) {
                    inner.add(branch);
                }
            }
            firstEdge[row + 1] = inner.size();
        }
        if (inner.size() == 0) {
            return blocks.add(new Block(nodes, null));
        }
        int[] branches = inner.drain();
        int[] columns = Arrays.stream(branches)
                .map(branch -> Arrays.binarySearch(nodes, graph.next[branch]))
                .toArray();
        long[] entries = Arrays.stream(branches)
                .mapToLong(branch -> weights[graph.weight[branch]])
                .toArray();
        long[] diagonal = new long[nodes.length];
        Arrays.fill(diagonal, Modulus.ONE);
        Digraph links = new Digraph(nodes.length, firstEdge, columns);
        return EliminationPlan.of(links, MOST_OPERATIONS)
                .map(plan -> new ModularFactors(links, entries, diagonal, plan, Modulus::inverse))
                .map(factors -> blocks.add(new Block(nodes, factors)))
                .orElse(false);
    }

    /** By order and node, the raw moments of the sum of a constant for each branch. */
    long[][] moments(IntToLongFunction pay, int order) {
        long[][] raw = new long[order + 1][graph.nodeCount()];
        Arrays.fill(raw[0], Modulus.ONE);
        for (int k = 1; k <= order; k++) {
            long[] binomials = new long[k + 1];
            for (int j = 0; j <= k; j++) {
                binomials[j] = Modulus.of(Binomials.exact(k, j));
            }
            for (Block block : blocks) {
                long[] local = new long[block.nodes.length];
                for (int row = 0; row < local.length; row++) {
                    local[row] = backUp(block.nodes[row], pay, binomials, raw); // The block's own are still 0.
                }
                if (block.factors != null) {
                    block.factors.solve(local);
                }
                for (int row = 0; row < local.length; row++) {
                    raw[k][block.nodes[row]] = local[row];
                }
            }
        }
        return raw;
    }

    private long backUp(int node, IntToLongFunction pay, long[] binomials, long[][] raw) {
        long sum = 0;
        for (int branch = from[node]; branch < to[node]; branch++) {
            long paid = pay.applyAsLong(branch);
            long moment = 0;
            for (int j = 0; j < binomials.length; j++) {
                moment = Modulus.add(
                        Modulus.multiply(moment, paid), Modulus.multiply(binomials[j], raw[j][graph.next[branch]]));
            }
            sum = Modulus.add(sum, Modulus.multiply(weights[graph.weight[branch]], moment));
        }
        return sum;
    }
}
