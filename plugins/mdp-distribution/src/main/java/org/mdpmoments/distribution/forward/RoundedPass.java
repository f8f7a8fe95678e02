package org.mdpmoments.distribution.forward;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.tail.Histogram;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.solve.Moment;

/** A {@link ForwardPass} in doubles, on a ring of layers. Nothing is subtracted; see {@link Rounding}. */
final class RoundedPass extends ForwardPass<FreeCycle> {
    private final int nodes;
    private final double[] weights;
    private final double[] ring; // by layer and node
    private final double[] arriving; // a ring of its own, as the last step of a run may jump much further
    private final int[] offset; // by branch: from a row of the ring to where it leads; for the end, -1 - its jump
    private final Histogram ended = new Histogram();
    private final double layerError;
    private double error;
    private boolean lossy;
    private int row;
    private int arrival;
    private long lastMove;

    RoundedPass(LayeredChain chain) {
        super(chain);
        factors.putAll(chain.factored);
        nodes = model.stateCount();
        weights = model.probability();
        ring = new double[nodes * rows(model)];
        arriving = new double[model.window()];
        offset = new int[model.branchCount()];
        int[] entering = new int[nodes];
        for (int branch = 0; branch < offset.length; branch++) {
            int next = model.successor[branch];
            offset[branch] = next == PolicyChain.END ? -1 - model.label[branch] : next + nodes * model.label[branch];
            entering[next]++;
        }
        // Within a layer a run meets at most one node of each stage, whose mass is a sum over the branches into it.
        layerError = Rounding.UNIT
                * model.freeSteps().stages().stream()
                        .map(stage -> IntStream.concat(
                                Arrays.stream(stage.singles()),
                                stage.cycles().stream().flatMapToInt(Arrays::stream)))
                        .mapToDouble(members ->
                                3 + members.map(node -> entering[node]).max().orElse(0))
                        .sum();
        error = (entering[PolicyChain.END] + 3.0) * Rounding.UNIT;
        lossy = model.freeSteps().hasCycles() || Arrays.stream(weights).anyMatch(p -> p > 0 && p < 1e-100);
        ring[chain.start] = 1;
    }

    /** The layers that a step between two nodes can span. */
    static int rows(LayerModel model) {
        return 1
                + IntStream.range(0, model.branchCount())
                        .map(branch -> model.isTerminal(model.successor[branch]) ? 0 : model.label[branch])
                        .max()
                        .orElse(0);
    }

    @Override
    boolean begin() {
        error += layerError;
        return true;
    }

    @Override
    boolean isEntered(int node) {
        return ring[row + node] != 0;
    }

    @Override
    void push(int[] singles) {
        for (int node : singles) {
            push(node, ring[row + node]);
            ring[row + node] = 0;
        }
    }

    private void push(int node, double mass) {
        if (mass < Rounding.NEGLIGIBLE) {
            lossy |= mass > 0;
            return;
        }
        lastMove = layer;
        int choice = choiceMade(node);
        int end = model.firstBranch[choice + 1];
        for (int branch = model.firstBranch[choice]; branch < end; branch++) {
            if (offset[branch] >= 0) {
                int at = row - ring.length + offset[branch];
                ring[at + ((at >> 31) & ring.length)] += mass * weights[branch];
            } else {
                int at = arrival - arriving.length - 1 - offset[branch];
                arriving[at + ((at >> 31) & arriving.length)] += mass * weights[branch];
            }
        }
    }

    @Override
    FreeCycle factor(int[] cycle, int[] choices) {
        return FreeCycle.of(model, cycle, choices)
                .orElseThrow(() -> new LimitException("the steps that pay nothing join " + cycle.length
                        + " states too densely to be solved at once"));
    }

    @Override
    void push(int[] cycle, FreeCycle factored) {
        double[] visits =
                Arrays.stream(cycle).mapToDouble(node -> ring[row + node]).toArray();
        error += factored.visit(visits);
        for (int i = 0; i < cycle.length; i++) {
            push(cycle[i], visits[i]);
        }
        for (int node : cycle) {
            ring[row + node] = 0;
        }
    }

    @Override
    void end() {
        ended.add(arriving[arrival]);
        arriving[arrival] = 0;
        arrival = arrival + 1 == arriving.length ? 0 : arrival + 1;
        row = row + nodes == ring.length ? 0 : row + nodes;
    }

    @Override
    boolean isSpent() {
        return layer > lastMove + arriving.length;
    }

    @Override
    Moment ofEnded(Measure measure, long point) {
        return Rounding.bounds(ended.at(measure, point), error + ended.error(), lossy ? measure.lost() : 0);
    }

    @Override
    Moment ofWaiting(Measure measure, Remainder remainder) {
        return remainder.beyond(measure, (node, weighted) -> {
            int rows = node == PolicyChain.END ? arriving.length : ring.length / nodes;
            double sum = 0;
            for (int later = 0; later < rows; later++) {
                double mass = node == PolicyChain.END
                        ? arriving[(arrival + later) % rows]
                        : ring[(row / nodes + later) % rows * nodes + node];
                sum += weighted ? (later + 1) * mass : mass;
            }
            return Rounding.bounds(sum, error + layerError + 2.0 * rows * Rounding.UNIT, 0);
        });
    }
}
