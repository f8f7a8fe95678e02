package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.IntList;

/** The choices that were made, kept as the layers at which a node's choice changes. Layer -1 is the tail. */
public final class DecisionRules {
    private static final int CHECKED_EVERY = 1 << 20;
    private static final double BYTES_A_CHANGE = 36;

    private final RunGraph graph;
    private final int[] current; // by node: its choice, or -1
    private final int[] newest; // by node: its last change, or -1
    private final long[] alike; // by node: the choices that have all been best since then
    private final IntList layers = new IntList();
    private final IntList choices = new IntList();
    private final IntList earlier = new IntList();

    public DecisionRules(RunGraph graph) {
        this.graph = graph;
        current = new int[graph.stateCount()];
        Arrays.fill(current, -1);
        newest = current.clone();
        alike = new long[current.length];
    }

    /** The node's choice in the last layer for which it has one, or -1. */
    int current(int node) {
        return current[node];
    }

    /**
     * The layers of one node must come in rising order. A choice that has been as good as any since the last change
     * takes over all those layers, so that the node changes as seldom as it can.
     *
     * @param equals a bit, counted from the node's first choice, for each that is worth exactly as much; or 0
     */
    public void record(int node, long layer, int choice, long equals) {
        alike[node] &= equals;
        if (alike[node] != 0) {
            current[node] = graph.firstChoice[node] + Long.numberOfTrailingZeros(alike[node]);
            choices.set(newest[node], current[node]);
        } else if (current[node] != choice) {
            current[node] = choice;
            alike[node] = equals;
            layers.add((int) layer);
            choices.add(choice);
            earlier.add(newest[node]);
            newest[node] = layers.size() - 1;
            if (layers.size() % CHECKED_EVERY == 0) {
                Budget.usual()
                        .require(
                                0,
                                BYTES_A_CHANGE * layers.size(),
                                "a policy that changes so often",
                                "ask about fewer steps or a smaller amount");
            }
        }
    }

    /** For reading the layers of each node from the top down. Below its first change a node keeps that choice. */
    public Choices downwards() {
        int[] cursor = newest.clone();
        return (node, layer) -> {
            if (cursor[node] < 0) {
                return graph.isEnd(node) ? -1 : graph.firstChoice[node];
            }
            while (layers.get(cursor[node]) > layer && earlier.get(cursor[node]) >= 0) {
                cursor[node] = earlier.get(cursor[node]);
            }
            return choices.get(cursor[node]);
        };
    }

    /**
     * The policy, where a step goes down one layer and the first is made in layer {@code top}. A node with several
     * choices and no record takes its first one, if {@code fills} says so.
     */
    public RangePolicy byStep(Model model, long top, boolean fills) {
        int[] nodeOf = new int[model.stateCount()];
        for (int node = 1; node < graph.stateCount(); node++) {
            nodeOf[graph.state(node)] = node;
        }
        return RangePolicy.builderFor(model).build(state -> {
            List<RangePolicy.Rule> rules = new ArrayList<>();
            int from = 0;
            for (int change = nodeOf[state] == 0 ? -1 : newest[nodeOf[state]];
                    change >= 0;
                    change = earlier.get(change)) {
                int last = (int) (top - layers.get(change));
                OptionalInt end = earlier.get(change) < 0 ? OptionalInt.empty() : OptionalInt.of(last);
                rules.add(rule(from, end, graph.original(choices.get(change))));
                from = last + 1;
            }
            boolean open = rules.isEmpty()
                    && nodeOf[state] > 0
                    && !graph.isEnd(nodeOf[state])
                    && (fills || model.choiceCount(state) == 1);
            return open ? List.of(rule(0, OptionalInt.empty(), model.firstChoice(state))) : rules;
        });
    }

    /** A rule for any amount. */
    public static RangePolicy.Rule rule(int from, OptionalInt last, int choice) {
        return new RangePolicy.Rule(from, last, Optional.empty(), Optional.empty(), choice);
    }
}
