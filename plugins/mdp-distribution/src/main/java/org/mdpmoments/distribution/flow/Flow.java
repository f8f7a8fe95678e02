package org.mdpmoments.distribution.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.Ranges;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * The forward recursion: the mass that enters each node in layer 0, 1, 2, ... is pushed along the branches of its
 * choice. One pass gives the whole law, also under a policy that watches the amount.
 *
 * <p>A layer costs at most one pass over the branches, and only the layers that a step between nodes can span are kept.
 * A large model is shared between two cores, each with its own ring. Nothing is subtracted; see {@link Rounding}.
 */
final class Flow {
    private static final int CHUNK = 2048;

    private final Timetable timetable;
    private final Timetable.Cursor cursor;
    private final int nodes;
    private final Branches free;
    private final Branches paying;
    private final Branches ending;
    private final int[] endingNodes;
    private final List<Stage> stages = new ArrayList<>();
    private final double[][] rings;
    private final double[] arriving; // a ring by layer
    private final double layerError;
    private double error;
    private long layer = -1;
    private int base;
    private volatile boolean lossy;
    private long idleLayers;

    /** Free steps that go nowhere later than those of the stages after it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stage(int[] singles, List<CycleFlow> cycles) {}

    Flow(LayeredWalk walk) {
        LayerModel model = walk.model();
        timetable = walk.timetable();
        cursor = timetable.cursor();
        nodes = model.stateCount();
        int[] cycleOf = Branches.cycles(model);
        free = Branches.free(model, cycleOf);
        paying = Branches.paying(model);
        ending = Branches.ending(model);
        endingNodes = ending.ownersAmong(IntStream.range(0, nodes));
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            List<CycleFlow> cycles = stage.cycles().stream()
                    .map(states -> new CycleFlow(model, states, cursor.chosen))
                    .toList();
            stages.add(new Stage(free.ownersAmong(Arrays.stream(stage.singles())), cycles));
        }
        rings = new double[shares(model)][nodes * (paying.largestJump() + 1)];
        arriving = new double[ending.largestJump() + 1];
        rings[0][walk.start()] = 1;
        base = rings[0].length - nodes;
        layerError = layerError(model);
        error = (ending.count() + 3.0) * Rounding.UNIT;
        lossy = model.freeSteps().hasCycles()
                || Arrays.stream(model.probability()).anyMatch(p -> p > 0 && p < 1e-100);
    }

    private static int shares(LayerModel model) {
        return model.branchCount() < SizeThreshold.LEAST_PARALLEL_BRANCHES.value() ? 1 : 2;
    }

    /** What one layer costs, and the memory of the rings. */
    static Workload workload(LayerModel model) {
        int inner = 0;
        for (int branch = 0; branch < model.branchCount(); branch++) {
            inner = model.isTerminal(model.successor()[branch]) ? inner : Math.max(inner, model.jump()[branch]);
        }
        double perChoice = (double) model.branchCount() / model.choiceCount();
        return new Workload(
                20 + model.stateCount() * (1 + perChoice),
                8.0 * shares(model) * model.stateCount() * (inner + 1.0) + 8.0 * model.window());
    }

    /** Within a layer a run meets at most one node of each stage, whose mass is a sum over the branches into it. */
    private static double layerError(LayerModel model) {
        int[] entering = new int[model.stateCount()];
        for (int next : model.successor()) {
            entering[next]++;
        }
        double operations = 0;
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            IntStream members = IntStream.concat(
                    Arrays.stream(stage.singles()), stage.cycles().stream().flatMapToInt(Arrays::stream));
            operations += 3 + members.map(node -> entering[node]).max().orElse(0);
        }
        return operations * Rounding.UNIT;
    }

    /** Computes the next layer, and returns the chance of arriving in it. */
    double advance() {
        Interruption.check();
        layer++;
        base = base + nodes == rings[0].length ? 0 : base + nodes;
        boolean changed = cursor.moveTo(layer);
        error += layerError;
        for (int i = stages.size() - 1; i >= 0; i--) {
            double added = 0;
            for (CycleFlow cycle : stages.get(i).cycles) {
                added = Math.max(added, settle(cycle, changed));
            }
            error += added;
            for (int node : stages.get(i).singles) {
                pushFree(node);
            }
        }
        int now = (int) (layer % arriving.length);
        for (int node : endingNodes) {
            double mass = gathered(node);
            if (mass != 0) {
                ending.push(mass, cursor.chosen[node], arriving, now);
            }
        }
        boolean moved = rings.length == 1
                ? pushPaying(0)
                : IntStream.range(0, 2).parallel().filter(this::pushPaying).count() > 0;
        idleLayers = moved ? 0 : idleLayers + 1;
        double arrived = arriving[now];
        arriving[now] = 0;
        return arrived;
    }

    /** All that has entered a node in this layer, moved to the first ring. */
    private double gathered(int node) {
        double mass = rings[0][base + node];
        if (rings.length > 1) {
            mass += rings[1][base + node];
            rings[1][base + node] = 0;
            rings[0][base + node] = mass;
        }
        return counts(mass, node) ? mass : 0;
    }

    private boolean counts(double mass, int node) {
        if (mass < Rounding.NEGLIGIBLE) {
            if (mass > 0 && !lossy) {
                lossy = true;
            }
            return false;
        }
        if (cursor.chosen[node] == Ranges.NONE) {
            timetable.reportGap(node, layer);
        }
        return true;
    }

    private void pushFree(int node) {
        double mass = gathered(node);
        if (mass != 0) {
            free.push(mass, cursor.chosen[node], rings[0], base);
        }
    }

    private double settle(CycleFlow cycle, boolean changed) {
        if (changed) {
            cycle.follow(cursor.chosen);
        }
        boolean entered = false;
        for (int node : cycle.states()) {
            entered |= gathered(node) != 0;
        }
        if (!entered) {
            return 0;
        }
        double added = cycle.settle(rings[0], base);
        for (int node : cycle.states()) {
            pushFree(node);
        }
        return added;
    }

    /** Each share takes every other chunk, so that both have work wherever the mass is. */
    private boolean pushPaying(int share) {
        boolean moved = false;
        for (int from = share * CHUNK; from < nodes; from += rings.length * CHUNK) {
            moved |= pushPaying(from, Math.min(nodes, from + CHUNK), rings[share]);
        }
        return moved;
    }

    private boolean pushPaying(int from, int to, double[] into) {
        double[] first = rings[0];
        double[] last = rings[rings.length - 1];
        int[] chosen = cursor.chosen;
        int row = base;
        boolean moved = false;
        for (int node = from; node < to; node++) {
            double mass = first[row + node];
            first[row + node] = 0;
            mass += last[row + node];
            last[row + node] = 0;
            if (mass != 0 && counts(mass, node)) {
                paying.push(mass, chosen[node], into, row);
                moved = true;
            }
        }
        return moved;
    }

    /** The last layer computed. */
    long layer() {
        return layer;
    }

    /** Whether no mass is left. */
    boolean isSpent() {
        return idleLayers > rings[0].length / nodes && idleLayers > arriving.length;
    }

    /** Bounds on a sum of products of these masses, whose own operations add an error. */
    Moment bounds(Measure measure, double value, double added) {
        return Rounding.bounds(value, error + added, lossy ? measure.lost() : 0);
    }

    /** An upper measure at the last layer computed. */
    Moment beyond(Measure measure, Remainder remainder) {
        double[] mass = new double[nodes];
        double[] ahead = new double[nodes];
        int rows = rings[0].length / nodes;
        for (int later = 1; later <= rows; later++) {
            int row = (base / nodes + later) % rows * nodes;
            for (double[] ring : rings) {
                for (int node = 0; node < nodes; node++) {
                    mass[node] += ring[row + node];
                    ahead[node] += later * ring[row + node];
                }
            }
        }
        for (int later = 1; later < arriving.length; later++) {
            mass[Walk.END] += arriving[(int) ((layer + later) % arriving.length)];
            ahead[Walk.END] += later * arriving[(int) ((layer + later) % arriving.length)];
        }
        double all = error + layerError + (2.0 * rows + arriving.length) * Rounding.UNIT;
        return remainder.beyond(
                measure, node -> Rounding.bounds(mass[node], all, 0), node -> Rounding.bounds(ahead[node], all, 0));
    }
}
