package org.mdpmoments.distribution.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;

/**
 * The order of the states within a layer, which the steps that jump 0 impose. Such a step stays in its cycle, or leads
 * to an earlier stage or a terminal state. Terminal states are in no stage.
 */
public final class FreeSteps {
    private final List<Stage> stages = new ArrayList<>();

    /**
     * What can be solved at once, in any order.
     *
     * @param singles the states that are on no free cycle, ascending
     * @param cycles sets of states that free steps connect strongly, each ascending
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Stage(int[] singles, List<int[]> cycles) {}

    FreeSteps(LayerModel model) {
        Digraph all = model.graph();
        Digraph free = Digraph.of(model.stateCount(), edges -> {
            for (int state = 0; state < all.nodes(); state++) {
                for (int branch = all.firstEdge()[state]; branch < all.firstEdge()[state + 1]; branch++) {
                    int next = all.target()[branch];
                    if (model.jump()[branch] == 0 && next != state && !model.isTerminal(next)) {
                        edges.add(state, next);
                    }
                }
            }
        });
        Components components = Components.of(free);
        int[] depth = new int[model.stateCount()]; // from 1; negative on a cycle
        List<int[]> cycles = new ArrayList<>();
        int deepest = 0;
        for (int component = 0; component < components.count(); component++) {
            int from = components.start(component);
            int size = components.size(component);
            int below = 0;
            for (int position = from; position < from + size; position++) {
                int state = components.node(position);
                for (int edge = free.firstEdge()[state]; edge < free.firstEdge()[state + 1]; edge++) {
                    below = Math.max(below, Math.abs(depth[free.target()[edge]]));
                }
            }
            for (int position = from; position < from + size; position++) {
                depth[components.node(position)] = size > 1 ? -below - 1 : below + 1;
            }
            if (size > 1) {
                int[] cycle = new int[size];
                Arrays.setAll(cycle, i -> components.node(from + i));
                Arrays.sort(cycle);
                cycles.add(cycle);
            }
            deepest = Math.max(deepest, below + 1);
        }
        group(model, depth, deepest);
        for (int[] cycle : cycles) {
            stages.get(-depth[cycle[0]] - 1).cycles().add(cycle);
        }
    }

    private void group(LayerModel model, int[] depth, int deepest) {
        Digraph byDepth = Digraph.of(deepest, edges -> {
            for (int state = 0; state < depth.length; state++) {
                if (depth[state] > 0 && !model.isTerminal(state)) {
                    edges.add(depth[state] - 1, state);
                }
            }
        });
        for (int stage = 0; stage < deepest; stage++) {
            int[] singles =
                    Arrays.copyOfRange(byDepth.target(), byDepth.firstEdge()[stage], byDepth.firstEdge()[stage + 1]);
            stages.add(new Stage(singles, new ArrayList<>(0)));
        }
    }

    /** In the order of a backward sweep. */
    public List<Stage> stages() {
        return stages;
    }

    /** Whether a run can come back to a state through others without a jump. */
    public boolean hasCycles() {
        return stages.stream().anyMatch(stage -> !stage.cycles().isEmpty());
    }
}
