package org.mdpmoments.internal;

import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.store.IntList;

/**
 * The nodes of a graph by their distance to node 0, from a breadth-first search in linear time. Where nodes cannot reach
 * that one, as under a discount, the search goes on from the first of them.
 *
 * @param ends for each distance, the place after its last node
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Levels(int[] nodes, int[] ends) {
    public static Levels of(Digraph graph) {
        Digraph entering = graph.reversed();
        int[] queue = new int[graph.nodes()];
        boolean[] queued = new boolean[queue.length];
        IntList ends = new IntList();
        for (int head = 0, tail = 0, unseen = 0; head < queue.length; ends.add(head)) {
            if (head == tail) {
                while (queued[unseen]) {
                    unseen++;
                }
                queued[unseen] = true;
                queue[tail++] = unseen;
            }
            for (int end = tail; head < end; head++) {
                for (int at = entering.firstEdge()[queue[head]]; at < entering.firstEdge()[queue[head] + 1]; at++) {
                    if (!queued[entering.target()[at]]) {
                        queued[entering.target()[at]] = true;
                        queue[tail++] = entering.target()[at];
                    }
                }
            }
        }
        return new Levels(queue, ends.drain());
    }
}
