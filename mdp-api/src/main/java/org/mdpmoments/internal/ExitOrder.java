package org.mdpmoments.internal;

import java.util.Arrays;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Orders the states of large components by their distance from an exit, in linear time. Values flow back from the exits,
 * so in this order one Gauss-Seidel sweep carries them across the component, and neighbours stand close in memory.
 */
public final class ExitOrder {

    private static final Logger LOG = LoggerFactory.getLogger(ExitOrder.class);

    private final Model model;
    private int[] local = {}; // by state: its place in the component in hand plus 1, and 0 outside it

    public ExitOrder(Model model) {
        this.model = model;
    }

    /** The states of a component of the model's graph: nearest first if that pays, and else as they stand. */
    public int[] statesOf(Components components, int component) {
        int[] states = new int[components.size(component)];
        for (int place = 0; place < states.length; place++) {
            states[place] = components.node(components.start(component) + place);
        }
        return states.length >= SizeThreshold.LEAST_STATES_TO_REORDER.value() && branches(states)
                ? nearestFirst(states)
                : states;
    }

    /** Where few steps branch, as in protocols, policies fall apart into small blocks and few sweeps are needed. */
    private boolean branches(int[] states) {
        long excess = 0;
        for (int state : states) {
            int first = model.firstChoice(state);
            int end = model.firstChoice(state + 1);
            excess += model.firstBranch(end) - model.firstBranch(first) - 2L * (end - first);
        }
        return excess >= 0;
    }

    private int[] nearestFirst(int[] states) {
        LOG.trace("numbering {} states by their distance from an exit", states.length);
        local = local.length == 0 ? new int[model.stateCount()] : local;
        Arrays.sort(states); // so that the passes read the model in sequence
        for (int place = 0; place < states.length; place++) {
            local[states[place]] = place + 1;
        }
        int[] queue = Levels.of(distinctEdges(states)).nodes();
        int[] sorted = new int[states.length];
        for (int place = 0; place < states.length; place++) {
            sorted[place] = states[queue[place + 1] - 1];
            local[states[place]] = 0;
        }
        return sorted;
    }

    /** The graph on the local numbers, in which node 0 is all that lies outside. */
    private Digraph distinctEdges(int[] states) {
        int[] firstEdge = new int[states.length + 2];
        int[] target = new int[2 * states.length];
        int[] seenBy = new int[states.length + 1];
        for (int node = 1, edges = 0; node <= states.length; firstEdge[++node] = edges) {
            int first = model.firstBranch(model.firstChoice(states[node - 1]));
            int end = model.firstBranch(model.firstChoice(states[node - 1] + 1));
            if (edges + end - first > target.length) {
                target = Arrays.copyOf(target, (int) Math.min(model.branchCount(), 2L * (edges + end - first)));
            }
            for (int branch = first; branch < end; branch++) {
                int next = local[model.successor(branch)];
                if (seenBy[next] != node) {
                    seenBy[next] = node;
                    target[edges++] = next;
                }
            }
        }
        return new Digraph(states.length + 1, firstEdge, target);
    }
}
