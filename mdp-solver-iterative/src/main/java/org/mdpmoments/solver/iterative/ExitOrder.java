package org.mdpmoments.solver.iterative;

import java.util.BitSet;

/**
 * Orders a component's states by their distance from an exit, in linear time. Values flow back from the exits, so in
 * this order one Gauss-Seidel sweep carries them across the whole component.
 */
final class ExitOrder {
    private ExitOrder() {}

    /** The local states, nearest first. Under a discount some may reach no exit; the search starts afresh from those. */
    static int[] of(LocalEquations equations, BitSet exits) {
        int size = equations.size;
        int edges = equations.edges();
        int[] firstIncoming = new int[size + 2];
        for (int edge = 0; edge < edges; edge++) {
            firstIncoming[equations.target[edge] + 2]++;
        }
        for (int i = 2; i < size + 2; i++) {
            firstIncoming[i] += firstIncoming[i - 1];
        }
        int[] incoming = new int[edges];
        for (int state = 0; state < size; state++) {
            int end = equations.firstEdge[equations.firstRow[state + 1]];
            for (int edge = equations.firstEdge[equations.firstRow[state]]; edge < end; edge++) {
                incoming[firstIncoming[equations.target[edge] + 1]++] = state;
            }
        }
        int[] order = new int[size];
        boolean[] queued = new boolean[size];
        int tail = 0;
        for (int state = 0; state < size; state++) {
            if (exits.get(state)) {
                queued[state] = true;
                order[tail++] = state;
            }
        }
        for (int head = 0, unseen = 0; head < size; head++) {
            if (head == tail) {
                while (queued[unseen]) {
                    unseen++;
                }
                queued[unseen] = true;
                order[tail++] = unseen;
            }
            for (int at = firstIncoming[order[head]]; at < firstIncoming[order[head] + 1]; at++) {
                if (!queued[incoming[at]]) {
                    queued[incoming[at]] = true;
                    order[tail++] = incoming[at];
                }
            }
        }
        return order;
    }
}
