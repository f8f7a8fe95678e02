package org.mdpmoments.distribution.induction;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The graph of a cycle within a layer. A position counts its nodes, and a slot counts all their choices. */
final class CycleGraph {
    final int[] nodes;
    final int[] exits; // the branches that leave, ascending
    private final RunGraph graph;
    private final Layering layering;
    private final int[] firstSlot;

    CycleGraph(Layering layering, int[] nodes) {
        this.nodes = nodes;
        graph = layering.graph;
        this.layering = layering;
        firstSlot = new int[nodes.length + 1];
        for (int i = 0; i < nodes.length; i++) {
            firstSlot[i + 1] = firstSlot[i] + end(i) - first(i);
        }
        exits = IntStream.range(0, nodes.length)
                .flatMap(i -> IntStream.range(graph.firstBranch[first(i)], graph.firstBranch[end(i)]))
                .filter(branch -> inner(branch) < 0)
                .toArray();
    }

    /** The first choice at a position. */
    int first(int position) {
        return graph.firstChoice[nodes[position]];
    }

    int end(int position) {
        return graph.firstChoice[nodes[position] + 1];
    }

    int slot(int position, int choice) {
        return firstSlot[position] + choice - first(position);
    }

    int slotCount() {
        return firstSlot[nodes.length];
    }

    /** The position that a branch leads to; negative if it leaves. */
    int inner(int branch) {
        return layering.positionIn(nodes, branch);
    }

    /** The positions that can reach a wanted exit by allowed slots. Their choices in the policy become ones that do. */
    BitSet headFor(IntPredicate wantedExit, BitSet allowed, int[] policy) {
        BitSet reaching = new BitSet();
        IntPredicate advances = branch -> inner(branch) < 0 ? wantedExit.test(branch) : reaching.get(inner(branch));
        for (int before = -1; before < reaching.cardinality(); ) {
            before = reaching.cardinality();
            for (int i = nodes.length - 1; i >= 0; i--) {
                for (int choice = first(i); choice < end(i) && !reaching.get(i); choice++) {
                    if (allowed.get(slot(i, choice)) && graph.branches(choice).anyMatch(advances)) {
                        reaching.set(i);
                        policy[i] = choice;
                    }
                }
            }
        }
        return reaching;
    }

    /** Drops the slots that can take a bad exit, or lead outside these positions. Returns whether there was one. */
    boolean confine(BitSet allowed, BitSet positions, IntPredicate badExit) {
        IntPredicate strays = branch -> inner(branch) < 0 ? badExit.test(branch) : !positions.get(inner(branch));
        int before = allowed.cardinality();
        for (int i = 0; i < nodes.length; i++) {
            for (int choice = first(i); choice < end(i); choice++) {
                if (allowed.get(slot(i, choice))
                        && (!positions.get(i) || graph.branches(choice).anyMatch(strays))) {
                    allowed.clear(slot(i, choice));
                }
            }
        }
        return allowed.cardinality() < before;
    }

    /** Makes the policy stay in the cycle for ever from wherever that can be done, and returns those positions. */
    BitSet stayWherePossible(int[] policy) {
        BitSet staying = new BitSet();
        staying.set(0, slotCount());
        BitSet positions = new BitSet();
        positions.set(0, nodes.length);
        while (confine(staying, positions, branch -> true)) {
            for (int i = 0; i < nodes.length; i++) {
                int slot = staying.nextSetBit(firstSlot[i]);
                positions.set(i, slot >= 0 && slot < firstSlot[i + 1]);
            }
        }
        positions.stream().forEach(i -> policy[i] = first(i) + staying.nextSetBit(firstSlot[i]) - firstSlot[i]);
        return positions;
    }
}
