package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.numerics.store.IntList;

/**
 * A cycle within a layer as a decision process of its own. Its states are the positions of the cycle's nodes, and then
 * one end for each branch that leaves; its choices are called slots, and its labels are the branches of the whole graph.
 */
final class CycleGraph {
    final int[] nodes;
    final SparseMdp rows;

    private final RunGraph graph;
    private final ChoiceGraph search;
    private final IntList exits = new IntList(); // the branch behind each end

    CycleGraph(Layering layering, int[] nodes) {
        this.nodes = nodes;
        graph = layering.graph;
        SparseMdp.Builder builder = new SparseMdp.Builder();
        for (int node : nodes) {
            for (int choice = graph.firstChoice[node]; choice < graph.firstChoice[node + 1]; choice++) {
                graph.branches(choice).forEach(branch -> {
                    int inner = layering.positionIn(nodes, branch);
                    builder.addBranch(
                            inner < 0 ? nodes.length + exits.size() : inner, graph.probabilityIndex[branch], branch);
                    if (inner < 0) {
                        exits.add(branch);
                    }
                });
                builder.endChoice();
            }
            builder.endState();
        }
        IntStream.range(0, exits.size()).forEach(end -> builder.endState());
        rows = builder.build(graph.probabilities);
        search = new ChoiceGraph(rows);
    }

    /** The whole graph's number for a slot. */
    int choice(int slot) {
        int position = search.owner(slot);
        return graph.firstChoice[nodes[position]] + slot - rows.firstChoice[position];
    }

    /** The ends whose branches pass the test. */
    BitSet ends(IntPredicate test) {
        return ChoiceGraph.filter(
                search.allStates(), end -> end >= nodes.length && test.test(exits.get(end - nodes.length)));
    }

    /** Gives the positions that can reach these ends by allowed slots a slot that does. */
    void headFor(BitSet ends, BitSet allowed, int[] policy) {
        int[] heading = search.headingFor(ends, allowed);
        Arrays.setAll(policy, position -> heading[position] < 0 ? policy[position] : heading[position]);
    }

    /** Leaves allowed only the slots by which a run can be sure to leave at one of these ends. */
    void keepSure(BitSet ends, BitSet allowed) {
        for (int before = -1; before != allowed.cardinality(); ) {
            before = allowed.cardinality();
            BitSet region = search.canReach(ends, allowed);
            allowed.and(search.staying(region, region));
        }
    }

    /** Leaves allowed only the slots of positions from which none leads to these ends. */
    void avoid(BitSet ends, BitSet allowed) {
        allowed.and(search.choicesOf(search.complement(search.canReach(ends, allowed))));
    }

    /** Makes the policy stay in the cycle for ever from wherever that can be done, and returns those positions. */
    BitSet stayWherePossible(BitSet slots, int[] policy) {
        BitSet free = search.complement(search.cannotAvoid(ends(branch -> true), slots, EndComponents.none(rows)));
        search.staying(free, free).stream().forEach(slot -> policy[search.owner(slot)] = slot);
        return free;
    }
}
