package org.mdpmoments.distribution.layer;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.store.IntList;

/**
 * The free steps within a cycle, under one choice in each state. Rows are positions among the cycle's states.
 *
 * @param graph the free steps between different rows
 * @param branch the model's branch behind each edge
 * @param exits the other branches of each row
 * @param trapped the rows from which the choices never leave the cycle; they have neither edges nor exits
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CycleMatrix(Digraph graph, int[] branch, Digraph exits, BitSet trapped) {
    /** For a cycle of these ascending states. */
    public static CycleMatrix of(LayerModel model, int[] states, int[] choices) {
        CycleMatrix whole = of(model, states, choices, new BitSet());
        BitSet leaving = new BitSet();
        for (int row = 0; row < states.length; row++) {
            leaving.set(row, whole.exits.firstEdge()[row + 1] > whole.exits.firstEdge()[row]);
        }
        BitSet trapped = whole.graph.reversed().reachedFrom(leaving);
        trapped.flip(0, states.length);
        return trapped.isEmpty() ? whole : of(model, states, choices, trapped);
    }

    private static CycleMatrix of(LayerModel model, int[] states, int[] choices, BitSet trapped) {
        int[] firstEdge = new int[states.length + 1];
        int[] firstExit = new int[states.length + 1];
        IntList targets = new IntList();
        IntList branches = new IntList();
        IntList exits = new IntList();
        for (int row = 0; row < states.length; row++) {
            int end = model.firstBranch[trapped.get(row) ? choices[row] : choices[row] + 1];
            for (int branch = model.firstBranch[choices[row]]; branch < end; branch++) {
                int next = model.jump()[branch] == 0 ? Arrays.binarySearch(states, model.successor[branch]) : -1;
                if (next < 0) {
                    exits.add(branch);
                } else if (next != row) {
                    targets.add(next);
                    branches.add(branch);
                }
            }
            firstEdge[row + 1] = targets.size();
            firstExit[row + 1] = exits.size();
        }
        return new CycleMatrix(
                new Digraph(states.length, firstEdge, targets.drain()),
                branches.drain(),
                new Digraph(states.length, firstExit, exits.drain()),
                trapped);
    }
}
