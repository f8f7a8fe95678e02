package org.mdpmoments.frontier;

import java.util.BitSet;
import java.util.function.Consumer;

/** A graph turned round, for searching backwards. */
final class Predecessors {
    private final int[] first; // nodes + 2
    private final int[] source; // edges

    /** Receives the edges of the graph. */
    interface Edges {
        void add(int from, int to);
    }

    /** The graph is asked for its edges twice. */
    Predecessors(int nodes, Consumer<Edges> graph) {
        first = new int[nodes + 2];
        graph.accept((from, to) -> first[to + 2]++);
        for (int i = 2; i < first.length; i++) {
            first[i] += first[i - 1];
        }
        source = new int[first[nodes + 1]];
        graph.accept((from, to) -> source[first[to + 1]++] = from);
    }

    /** The nodes that can reach a marked one, those included. */
    BitSet reaching(BitSet marked) {
        BitSet reaching = (BitSet) marked.clone();
        int[] queue = new int[first.length];
        int tail = 0;
        for (int node = marked.nextSetBit(0); node >= 0; node = marked.nextSetBit(node + 1)) {
            queue[tail++] = node;
        }
        for (int head = 0; head < tail; head++) {
            for (int edge = first[queue[head]]; edge < first[queue[head] + 1]; edge++) {
                if (!reaching.get(source[edge])) {
                    reaching.set(source[edge]);
                    queue[tail++] = source[edge];
                }
            }
        }
        return reaching;
    }
}
