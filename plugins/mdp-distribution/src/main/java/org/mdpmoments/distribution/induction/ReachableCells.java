package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import org.mdpmoments.Interruption;

/** Finds the cells that a run can be in under some choices, from the top layer down and then in the tail. */
public final class ReachableCells {
    /** Hears of each such cell that has a choice to make. */
    @FunctionalInterface
    public interface Visitor {
        /** The choice is negative where none is given. */
        void visit(int node, long layer, int choice);
    }

    private final Layering layering;
    private final RunGraph graph;
    private final boolean[] marked; // a ring of layers, then the tail
    private final int[] stack;
    private final int tail;

    private ReachableCells(Layering layering, long top) {
        this.layering = layering;
        graph = layering.graph;
        tail = Math.toIntExact(layering.window(top) * graph.stateCount());
        marked = new boolean[tail + graph.stateCount()];
        stack = new int[graph.stateCount()];
    }

    /** The run starts in layer {@code top}, which may be the tail. */
    public static void walk(Layering layering, long top, Choices choices, Visitor visitor) {
        ReachableCells visits = new ReachableCells(layering, top);
        int nodes = layering.graph.stateCount();
        visits.marked[(top < 0 ? visits.tail : 0) + RunGraph.START] = true;
        int base = 0;
        for (long layer = top; layer >= 0; layer--) {
            Interruption.check();
            visits.walkLayer(layer, base, choices, visitor);
            base = base + nodes == visits.tail ? 0 : base + nodes;
        }
        visits.walkLayer(-1, visits.tail, choices, visitor);
    }

    private void walkLayer(long layer, int base, Choices choices, Visitor visitor) {
        int nodes = graph.stateCount();
        int size = 0;
        for (int node = 0; node < nodes; node++) {
            stack[size] = node;
            size += marked[base + node] ? 1 : 0;
        }
        while (size > 0) {
            int node = stack[--size];
            if (graph.isEnd(node) || layering.lost.get(node)) {
                continue;
            }
            int choice = node == RunGraph.START ? 0 : choices.at(node, layer);
            visitor.visit(node, layer, choice);
            int end = choice < 0 ? 0 : graph.firstBranch[choice + 1];
            for (int branch = graph.firstBranch[Math.max(0, choice)]; branch < end; branch++) {
                long span = layering.span[branch];
                int row = span > layer ? tail : base + (int) span * nodes;
                row -= span <= layer && row >= tail ? tail : 0;
                if (row == base && !marked[base + graph.successor[branch]]) {
                    stack[size++] = graph.successor[branch];
                }
                marked[row + graph.successor[branch]] = true;
            }
        }
        Arrays.fill(marked, base, base + nodes, false);
    }
}
