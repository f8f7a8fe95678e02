package org.mdpmoments.distribution.flow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.ExactCycle;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Ranges;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.solve.Moment;

/** A {@link Flow} in fractions, for small models. */
final class ExactFlow {
    private final LayerModel model;
    private final Timetable timetable;
    private final Timetable.Cursor cursor;
    private final Allowance allowance;
    private final Map<Integer, ExactCycle> cycles = new HashMap<>(); // by first state
    private final Map<Long, Map<Integer, Rational>> waiting = new HashMap<>(); // by layer and node
    private long layer = -1;

    ExactFlow(LayeredWalk walk, Allowance allowance) {
        model = walk.model();
        timetable = walk.timetable();
        cursor = timetable.cursor();
        this.allowance = allowance;
        restartAt(walk.start());
    }

    /** The operations that the first layer may take. */
    static double operations(LayerModel model) {
        return model.branchCount()
                + model.freeSteps().stages().stream()
                        .flatMap(stage -> stage.cycles().stream())
                        .mapToDouble(cycle -> Math.pow(cycle.length, 3))
                        .sum();
    }

    /** Stands before layer 0 again, with all the mass in one node; only for a timetable without changes. */
    void restartAt(int node) {
        layer = -1;
        waiting.clear();
        waiting.put(0L, new HashMap<>(Map.of(node, Rational.ONE)));
    }

    /** Computes the next layer, and returns the chance of arriving in it. */
    Rational advance() {
        Interruption.check();
        layer++;
        allowance.spend(1, Rational.ONE);
        if (cursor.moveTo(layer)) {
            cycles.clear();
        }
        Map<Integer, Rational> row = waiting.get(layer);
        if (row == null) {
            return Rational.ZERO;
        }
        allowance.spend(model.stateCount() / 20.0, Rational.ONE);
        List<FreeSteps.Stage> stages = model.freeSteps().stages();
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            for (int[] cycle : stages.get(stage).cycles()) {
                settle(cycle, row);
            }
            for (int node : stages.get(stage).singles()) {
                Rational mass = row.get(node);
                if (mass != null && isFollowed(node, mass)) {
                    int choice = cursor.chosen[node];
                    for (int branch = model.firstBranch()[choice]; branch < model.firstBranch()[choice + 1]; branch++) {
                        push(mass, branch);
                    }
                }
            }
        }
        waiting.remove(layer);
        return row.getOrDefault(Walk.END, Rational.ZERO);
    }

    private boolean isFollowed(int node, Rational mass) {
        if (!mass.isZero() && cursor.chosen[node] == Ranges.NONE) {
            timetable.reportGap(node, layer);
        }
        return !mass.isZero();
    }

    private void settle(int[] states, Map<Integer, Rational> row) {
        if (Arrays.stream(states).noneMatch(row::containsKey)) {
            return;
        }
        ExactCycle cycle = cycles.computeIfAbsent(states[0], first -> {
            allowance.spend(Math.pow(states.length, 3), Rational.ONE);
            return new ExactCycle(model, states, CycleFlow.choices(model, states, cursor.chosen));
        });
        Rational[] entering = new Rational[states.length];
        Arrays.setAll(entering, i -> row.getOrDefault(states[i], Rational.ZERO));
        Rational[] visits = cycle.visits(entering);
        for (int i = 0; i < states.length; i++) {
            allowance.spend(states.length, visits[i]);
            if (isFollowed(states[i], visits[i])) {
                for (int branch : cycle.exits(i)) {
                    push(visits[i], branch);
                }
            }
        }
    }

    private void push(Rational mass, int branch) {
        allowance.spend(1, mass);
        waiting.computeIfAbsent(layer + model.jump()[branch], later -> new HashMap<>())
                .merge(model.successor()[branch], mass.multiply(model.exactProbability(branch)), Rational::add);
    }

    long layer() {
        return layer;
    }

    /** The mass that waits for later layers, by layer and node. */
    Map<Long, Map<Integer, Rational>> waiting() {
        return waiting;
    }

    /** An upper measure at the last layer computed. */
    Moment beyond(Measure measure, Remainder remainder) {
        Map<Integer, Rational> mass = new HashMap<>();
        Map<Integer, Rational> ahead = new HashMap<>();
        waiting.forEach((later, row) -> row.forEach((node, share) -> {
            mass.merge(node, share, Rational::add);
            ahead.merge(node, share.multiply(Rational.of(later - layer)), Rational::add);
        }));
        return remainder.beyond(
                measure,
                node -> Moment.of(mass.getOrDefault(node, Rational.ZERO)),
                node -> Moment.of(ahead.getOrDefault(node, Rational.ZERO)));
    }
}
