package org.mdpmoments.distribution.flow;

import java.util.stream.IntStream;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.numerics.store.IntList;

/** One kind of a model's branches, packed by choice with the distance from a row of a ring to where each leads. */
final class Branches {
    private final int[] firstChoice;
    private final int[] first; // by choice, and one more
    private final int[] offset;
    private final double[] probability;
    private int largestJump;

    private interface Kind {
        boolean has(int node, int next, int jump);
    }

    /** A ring has {@code width} cells in each layer. */
    private Branches(LayerModel model, int width, Kind kind) {
        firstChoice = model.firstChoice();
        first = new int[model.choiceCount() + 1];
        IntList kept = new IntList();
        for (int node = 0; node < model.stateCount(); node++) {
            for (int choice = firstChoice[node]; choice < firstChoice[node + 1]; choice++) {
                for (int branch = model.firstBranch()[choice]; branch < model.firstBranch()[choice + 1]; branch++) {
                    if (kind.has(node, model.successor()[branch], model.jump()[branch])) {
                        kept.add(branch);
                    }
                }
                first[choice + 1] = kept.size();
            }
        }
        offset = kept.drain();
        probability = new double[offset.length];
        for (int i = 0; i < offset.length; i++) {
            int branch = offset[i];
            probability[i] = model.probability()[branch];
            offset[i] = model.successor()[branch] + width * model.jump()[branch];
            largestJump = Math.max(largestJump, model.jump()[branch]);
        }
    }

    /** A number for each node that only the nodes of one free cycle share. */
    static int[] cycles(LayerModel model) {
        int[] cycleOf = IntStream.range(0, model.stateCount()).toArray();
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            for (int[] cycle : stage.cycles()) {
                for (int node : cycle) {
                    cycleOf[node] = cycle[0];
                }
            }
        }
        return cycleOf;
    }

    /** Those that stay in their layer, but not in their cycle. */
    static Branches free(LayerModel model, int[] cycleOf) {
        return new Branches(
                model, 0, (node, next, jump) -> jump == 0 && !model.isTerminal(next) && cycleOf[node] != cycleOf[next]);
    }

    /** Those that lead to a node in a later layer. */
    static Branches paying(LayerModel model) {
        return new Branches(model, model.stateCount(), (node, next, jump) -> jump > 0 && !model.isTerminal(next));
    }

    /** Those that end a run; their ring has one cell a layer. */
    static Branches ending(LayerModel model) {
        return new Branches(model, 1, (node, next, jump) -> next == Walk.END);
    }

    int[] ownersAmong(IntStream nodes) {
        return nodes.filter(node -> first[firstChoice[node + 1]] > first[firstChoice[node]])
                .toArray();
    }

    int count() {
        return offset.length;
    }

    int largestJump() {
        return largestJump;
    }

    /** Spreads the mass of a choice over a ring whose current row begins at {@code row}. */
    void push(double mass, int choice, double[] ring, int row) {
        int end = first[choice + 1];
        for (int i = first[choice]; i < end; i++) {
            int at = row - ring.length + offset[i];
            ring[at + ((at >> 31) & ring.length)] += mass * probability[i];
        }
    }
}
