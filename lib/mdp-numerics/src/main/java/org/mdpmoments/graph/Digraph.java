package org.mdpmoments.graph;

import java.util.BitSet;

/**
 * A directed graph in flat arrays, which are shared and not copied. They may be longer than the graph needs.
 *
 * @param firstEdge the edges of node v are {@code firstEdge[v]} up to but not including {@code firstEdge[v + 1]}
 * @param target the node that each edge leads to
 */
@SuppressWarnings("ArrayRecordComponent") // A view of its maker's arrays; never compared.
public record Digraph(int nodes, int[] firstEdge, int[] target) {
    /** Receives edges. */
    @FunctionalInterface
    public interface Edges {
        void add(int from, int to);
    }

    /** Lists edges in any order, and the same ones each time that it is asked. */
    @FunctionalInterface
    public interface Listing {
        void addTo(Edges edges);
    }

    /**
     * Groups edges by where they start, in linear time; each node keeps its edges in the order given. An edge may lead
     * to any number, so this also indexes the choices or branches that enter a state.
     */
    public static Digraph of(int nodes, Listing listing) {
        int[] first = new int[nodes + 2];
        listing.addTo((from, to) -> first[from + 2]++);
        for (int i = 2; i < first.length; i++) {
            first[i] = Math.addExact(first[i], first[i - 1]);
        }
        int[] target = new int[first[nodes + 1]];
        listing.addTo((from, to) -> target[first[from + 1]++] = to);
        return new Digraph(nodes, first, target);
    }

    /** The number of edges. */
    public int edges() {
        return firstEdge[nodes];
    }

    /** The graph with every edge turned round. */
    public Digraph reversed() {
        return of(nodes, edges -> {
            for (int node = 0; node < nodes; node++) {
                for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                    edges.add(target[edge], node);
                }
            }
        });
    }

    /** The nodes that can be reached from the roots, those included. */
    public BitSet reachedFrom(BitSet roots) {
        BitSet reached = (BitSet) roots.clone();
        int[] queue = new int[nodes];
        int tail = 0;
        for (int root = roots.nextSetBit(0); root >= 0; root = roots.nextSetBit(root + 1)) {
            queue[tail++] = root;
        }
        for (int head = 0; head < tail; head++) {
            for (int edge = firstEdge[queue[head]]; edge < firstEdge[queue[head] + 1]; edge++) {
                if (!reached.get(target[edge])) {
                    reached.set(target[edge]);
                    queue[tail++] = target[edge];
                }
            }
        }
        return reached;
    }
}
