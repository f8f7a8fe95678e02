package org.mdpmoments.frontier;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Depth-first postorder, without recursion. It puts every successor first, except along the edges that close a cycle. */
final class Postorder {
    private Postorder() {}

    private static final class Call {
        final int node;
        final int[] successors;
        int next;

        Call(int node, int[] successors) {
            this.node = node;
            this.successors = successors;
        }
    }

    /** The wanted nodes that the roots can reach through wanted nodes. They begin at position 1, after a -1. */
    static int[] of(Collection<Integer> roots, IntPredicate wanted, IntFunction<int[]> successors) {
        IntStream.Builder order = IntStream.builder().add(-1);
        BitSet visited = new BitSet();
        Deque<Call> path = new ArrayDeque<>();
        path.push(new Call(-1, roots.stream().mapToInt(Integer::intValue).toArray()));
        while (true) {
            Call call = path.element();
            if (call.next < call.successors.length) {
                int node = call.successors[call.next++];
                if (!visited.get(node) && wanted.test(node)) {
                    visited.set(node);
                    path.push(new Call(node, successors.apply(node)));
                }
            } else if (call.node >= 0) {
                order.add(path.pop().node);
            } else {
                return order.build().toArray();
            }
        }
    }
}
