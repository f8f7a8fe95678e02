package org.mdpmoments.internal;

import java.util.Arrays;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Model;

/**
 * Orders the states of large components by their distance from an exit, in linear time. Values flow back from the exits,
 * so in this order one Gauss-Seidel sweep carries them across the component, and neighbours stand close in memory.
 */
final class ExitOrder {
    private static final int LEAST_SIZE = 1000;

    private final Digraph graph;
    private final int[] local; // by state: its place in the component in hand plus 1, and 0 outside it

    private ExitOrder(Digraph graph) {
        this.graph = graph;
        local = new int[graph.nodes()];
    }

    /** The same components of the model's graph, with the states of the large ones nearest first. */
    static Components of(Model model, Digraph graph, Components components) {
        ExitOrder order = null;
        int[] nodes = {};
        for (int component = 0; component < components.count(); component++) {
            if (components.size(component) >= LEAST_SIZE && branches(model, components, component)) {
                if (order == null) {
                    order = new ExitOrder(graph);
                    nodes = new int[components.start(components.count())];
                    Arrays.setAll(nodes, components::node);
                }
                order.sort(nodes, components.start(component), components.start(component + 1));
            }
        }
        if (order == null) {
            return components;
        }
        int[] starts = new int[components.count() + 1];
        Arrays.setAll(starts, components::start);
        return new Components(nodes, starts, components.count());
    }

    /** Where few steps branch, as in protocols, policies fall apart into small blocks and few sweeps are needed. */
    private static boolean branches(Model model, Components components, int component) {
        long excess = 0;
        for (int position = components.start(component); position < components.start(component + 1); position++) {
            int first = model.firstChoice(components.node(position));
            int end = model.firstChoice(components.node(position) + 1);
            excess += model.firstBranch(end) - model.firstBranch(first) - 2L * (end - first);
        }
        return excess >= 0;
    }

    private void sort(int[] nodes, int from, int to) {
        int[] states = Arrays.copyOfRange(nodes, from, to);
        Arrays.sort(states); // so that the passes read the graph in sequence
        for (int place = 0; place < states.length; place++) {
            local[states[place]] = place + 1;
        }
        Digraph entering = distinctEdges(states).reversed();
        int[] queue = new int[states.length + 1];
        boolean[] queued = new boolean[queue.length];
        queued[0] = true;
        for (int head = 0, tail = 1, unseen = 0; head < queue.length; head++) {
            // Under a discount there may be no exit.
            if (head == tail) {
                while (queued[unseen]) {
                    unseen++;
                }
                queued[unseen] = true;
                queue[tail++] = unseen;
            }
            for (int at = entering.firstEdge()[queue[head]]; at < entering.firstEdge()[queue[head] + 1]; at++) {
                if (!queued[entering.target()[at]]) {
                    queued[entering.target()[at]] = true;
                    queue[tail++] = entering.target()[at];
                }
            }
        }
        for (int place = 0; place < states.length; place++) {
            nodes[from + place] = states[queue[place + 1] - 1];
            local[states[place]] = 0;
        }
    }

    /** The graph on the local numbers, in which node 0 is all that lies outside. */
    private Digraph distinctEdges(int[] states) {
        int[] firstEdge = new int[states.length + 2];
        int[] target = new int[2 * states.length];
        int[] seenBy = new int[states.length + 1];
        for (int node = 1, edges = 0; node <= states.length; firstEdge[++node] = edges) {
            int first = graph.firstEdge()[states[node - 1]];
            int end = graph.firstEdge()[states[node - 1] + 1];
            if (edges + end - first > target.length) {
                target = Arrays.copyOf(target, (int) Math.min(graph.edges(), 2L * (edges + end - first)));
            }
            for (int edge = first; edge < end; edge++) {
                int next = local[graph.target()[edge]];
                if (seenBy[next] != node) {
                    seenBy[next] = node;
                    target[edges++] = next;
                }
            }
        }
        return new Digraph(states.length + 1, firstEdge, target);
    }
}
