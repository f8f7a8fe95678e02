package org.mdpmoments.sim.table;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.Interruption;
import org.mdpmoments.model.Model;

/** The one graph question that the simulator asks; it shares no code with the evaluators' analysis. */
final class Graphs {
    private Graphs() {}

    /** The states from which some choices can lead to a goal. */
    static BitSet canReach(BitSet goals, Model model) {
        return canReach(
                goals, model.stateCount(), state -> model.firstBranch(model.firstChoice(state)), model::successor);
    }

    /**
     * The nodes from which a goal can be reached, in linear time.
     *
     * @param firstEdge the first edge of a node, defined up to and including {@code nodes}
     * @param head the node that an edge leads to
     */
    static BitSet canReach(BitSet goals, int nodes, IntUnaryOperator firstEdge, IntUnaryOperator head) {
        int edges = firstEdge.applyAsInt(nodes);
        int[] firstSource = new int[nodes + 1];
        for (int edge = 0; edge < edges; edge++) {
            firstSource[head.applyAsInt(edge)]++;
        }
        for (int node = 0; node < nodes; node++) {
            firstSource[node + 1] += firstSource[node];
        }
        int[] sources = new int[edges];
        for (int node = 0; node < nodes; node++) {
            Interruption.check();
            for (int edge = firstEdge.applyAsInt(node); edge < firstEdge.applyAsInt(node + 1); edge++) {
                sources[--firstSource[head.applyAsInt(edge)]] = node;
            }
        }
        BitSet found = (BitSet) goals.clone();
        int[] stack = new int[nodes];
        int size = 0;
        for (int goal = goals.nextSetBit(0); goal >= 0; goal = goals.nextSetBit(goal + 1)) {
            stack[size++] = goal;
        }
        while (size > 0) {
            int node = stack[--size];
            for (int i = firstSource[node]; i < firstSource[node + 1]; i++) {
                if (!found.get(sources[i])) {
                    found.set(sources[i]);
                    stack[size++] = sources[i];
                }
            }
        }
        return found;
    }
}
