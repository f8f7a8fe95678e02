package org.mdpmoments.spi;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;

/** Splits sets of states into the blocks that their chosen actions connect strongly, in linear time. */
public final class PolicyBlocks {
    private final PassageModel model;
    private final IntUnaryOperator chosen;
    private final int[] local; // 0 outside the set in hand

    /**
     * The chosen actions' branches between different states of a set, which are numbered by their place in it.
     *
     * @param branches the model's branch behind each edge
     * @param closed whether no branch leaves the set
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Links(Digraph graph, int[] branches, boolean closed) {}

    public PolicyBlocks(PassageModel model, IntUnaryOperator chosen) {
        this.model = model;
        this.chosen = chosen;
        local = new int[model.stateCount()];
    }

    /** Hands over the blocks in dependency order. */
    public void split(int[] states, Consumer<int[]> receiver) {
        Components blocks = Components.of(links(states).graph);
        for (int block = 0; block < blocks.count(); block++) {
            int[] members = new int[blocks.size(block)];
            for (int i = 0; i < members.length; i++) {
                members[i] = states[blocks.node(blocks.start(block) + i)];
            }
            receiver.accept(members);
        }
    }

    public int choice(int state) {
        return chosen.applyAsInt(state);
    }

    public Links links(int[] states) {
        int most = 0;
        for (int i = 0; i < states.length; i++) {
            local[states[i]] = i + 1;
            most += model.firstBranch(choice(states[i]) + 1) - model.firstBranch(choice(states[i]));
        }
        int[] firstEdge = new int[states.length + 1];
        int[] target = new int[most];
        int[] branches = new int[most];
        boolean closed = true;
        int edges = 0;
        for (int i = 0; i < states.length; i++) {
            int choice = choice(states[i]);
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = local[model.successor(branch)] - 1;
                closed &= next >= 0;
                if (next >= 0 && next != i) {
                    branches[edges] = branch;
                    target[edges++] = next;
                }
            }
            firstEdge[i + 1] = edges;
        }
        for (int state : states) {
            local[state] = 0;
        }
        return new Links(new Digraph(states.length, firstEdge, target), branches, closed);
    }
}
