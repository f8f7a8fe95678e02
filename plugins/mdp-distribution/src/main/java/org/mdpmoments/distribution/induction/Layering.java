package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.distribution.layer.Distances;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.numerics.store.IntList;

/** A {@link RunGraph} whose branches each go down some layers, at least 0, with the order of work within a layer. */
public final class Layering {
    final RunGraph graph;
    final long[] span; // by branch
    final BitSet lost;
    final int[] order; // a node, or ~n for cycle n
    final List<int[]> cycles = new ArrayList<>();
    private final LayerModel model;

    /** A run fails in the {@code lost} nodes, whatever choices they have. */
    public Layering(RunGraph graph, long[] span, BitSet lost) {
        this.graph = graph;
        this.span = span;
        this.lost = lost;
        int[] jumps = new int[span.length];
        BitSet loops = new BitSet();
        for (int node = 0; node < graph.stateCount(); node++) {
            int end = graph.firstBranch[graph.firstChoice[node + 1]];
            for (int branch = graph.firstBranch[graph.firstChoice[node]]; branch < end; branch++) {
                jumps[branch] = lost.get(node) ? 1 : (int) Math.min(span[branch], Integer.MAX_VALUE - 1);
                if (jumps[branch] == 0 && graph.successor[branch] == node) {
                    loops.set(node);
                }
            }
        }
        model = new LayerModel(graph.withLabels(jumps));
        order = ordered(loops);
    }

    /** Each step goes down one layer. */
    public static Layering bySteps(RunGraph graph, BitSet lost) {
        long[] span = new long[graph.branchCount()];
        Arrays.fill(span, graph.firstBranch[1], span.length, 1);
        return new Layering(graph, span, lost);
    }

    private int[] ordered(BitSet loops) {
        IntList work = new IntList();
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            List<int[]> found = new ArrayList<>(stage.cycles());
            for (int node : stage.singles()) {
                if (loops.get(node)) {
                    found.add(new int[] {node});
                } else if (!lost.get(node)) {
                    work.add(node);
                }
            }
            for (int[] cycle : found) {
                work.add(~cycles.size());
                cycles.add(cycle);
            }
        }
        return work.drain();
    }

    public RunGraph graph() {
        return graph;
    }

    /** The same nodes, choices and branches, for a {@link Sweep}. */
    public LayerModel model() {
        return model;
    }

    /** Whether a run can come back to a node in the same layer. */
    public boolean hasCycles() {
        return !cycles.isEmpty();
    }

    /** By node, the fewest layers that a run goes down before it is there, or less; at most the greatest int. */
    int[] fewestGone() {
        return Arrays.stream(Distances.from(RunGraph.start(), model.graph(), branch -> model.jump()[branch])
                        .orElseGet(() -> new long[graph.stateCount()]))
                .mapToInt(gone -> (int) Math.min(gone, Integer.MAX_VALUE))
                .toArray();
    }

    /** Whether a run can come back to a node in the same layer by a choice among several. */
    boolean hasCyclesWithChoices() {
        return cycles.stream()
                .flatMapToInt(Arrays::stream)
                .anyMatch(node -> graph.firstChoice[node + 1] - graph.firstChoice[node] > 1);
    }

    /** The position among some ascending nodes that a branch leads to within its layer; negative if there is none. */
    int positionIn(int[] nodes, int branch) {
        return span[branch] == 0 ? Arrays.binarySearch(nodes, graph.successor[branch]) : -1;
    }

    /** How many layers must be kept up to this one. A longer branch leaves them all. */
    long window(long top) {
        return Arrays.stream(span).filter(layers -> layers <= top).max().orElse(0) + 1;
    }

    /** How many cells those layers and the tail have. */
    public double cellCount(long top) {
        return (window(top) + 1.0) * graph.stateCount();
    }
}
