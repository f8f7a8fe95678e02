package org.mdpmoments.distribution.layer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;

/**
 * Least sums of jumps along paths, by Bellman and Ford's method with a queue. It is a breadth-first search where all
 * jumps are equal, and gives up after a fixed multiple of that work, as it must on a cycle of negative sum.
 */
public final class Distances {
    /** The distance of what cannot be reached. */
    public static final long NONE = Long.MAX_VALUE;

    private Distances() {}

    /** From the nearest root to each node, given the length of each edge; empty if the search gave up. */
    public static Optional<long[]> from(BitSet roots, Digraph graph, IntToLongFunction length) {
        long[] distance = new long[graph.nodes()];
        Arrays.fill(distance, NONE);
        boolean[] queued = new boolean[graph.nodes()];
        int[] queue = new int[graph.nodes() + 1];
        int tail = 0;
        for (int root = roots.nextSetBit(0); root >= 0; root = roots.nextSetBit(root + 1)) {
            distance[root] = 0;
            queued[root] = true;
            queue[tail++] = root;
        }
        long budget = Math.min((graph.nodes() + 1L) * (graph.edges() + 1L), 20_000_000 + 40L * graph.edges());
        for (int head = 0; head != tail; head = head == graph.nodes() ? 0 : head + 1) {
            int node = queue[head];
            queued[node] = false;
            budget -= graph.firstEdge()[node + 1] - graph.firstEdge()[node];
            if (budget < 0 || Math.abs(distance[node]) > Lattice.FAR) {
                return Optional.empty();
            }
            if (head == 0) {
                Interruption.check();
            }
            for (int edge = graph.firstEdge()[node]; edge < graph.firstEdge()[node + 1]; edge++) {
                int next = graph.target()[edge];
                long through = distance[node] + length.applyAsLong(edge);
                if (through < distance[next]) {
                    distance[next] = through;
                    if (!queued[next]) {
                        queued[next] = true;
                        queue[tail] = next;
                        tail = tail == graph.nodes() ? 0 : tail + 1;
                    }
                }
            }
        }
        return Optional.of(distance);
    }

    /** From each node to the nearest root. */
    public static Optional<long[]> to(BitSet roots, Digraph graph, IntToLongFunction length) {
        Digraph entering = Digraph.of(graph.nodes(), edges -> {
            for (int edge = 0; edge < graph.edges(); edge++) {
                edges.add(graph.target()[edge], edge);
            }
        });
        // Both graphs list the edges that enter a node in the same order.
        return from(roots, graph.reversed(), edge -> length.applyAsLong(entering.target()[edge]));
    }

    /**
     * Potentials h, all at most 0, with {@code jump + h[state] - h[next] >= 0} on every edge (Johnson, J. ACM 24, 1977).
     * A run that has made y of these new jumps has collected {@code y + h[state] - h[start]}. Empty where a cycle has a
     * negative sum, or the search gave up.
     */
    public static Optional<long[]> potentials(Digraph graph, IntToLongFunction jump) {
        BitSet all = new BitSet();
        all.set(0, graph.nodes());
        return from(all, graph, jump);
    }
}
