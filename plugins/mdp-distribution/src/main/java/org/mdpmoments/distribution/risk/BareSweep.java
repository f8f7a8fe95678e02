package org.mdpmoments.distribution.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * The best chance of reaching a target within a bound, by the layer engine's own {@link Sweep}. Nothing follows the
 * chance, so ties need no proof. The policy takes a second sweep, which is made only if it is asked for.
 */
final class BareSweep {
    /** A policy keeps its choice until another is better by this many roundings, or noise would fill it with changes. */
    private static final int PATIENCE = 64;

    private final Solver solver;
    private final AmountSearch search;
    private final AmountAxis axis;
    private final LayerModel model;
    private final long top;
    private final Map<Integer, FreeCycle> cycles = new HashMap<>(); // by first node

    private BareSweep(Solver solver, AmountSearch search, AmountAxis axis, long top) {
        this.solver = solver;
        this.search = search;
        this.axis = axis;
        model = axis.layering().model();
        this.top = top;
    }

    /** Empty where a cycle that pays nothing has choices, a step is too long, or the bounds come out too wide. */
    static Optional<Answer> solve(Solver solver, AmountSearch search, AmountAxis axis, long top) {
        BareSweep bare = new BareSweep(solver, search, axis, top);
        return Workload.of(bare.model, top + 1.0).fits() && top < Integer.MAX_VALUE - 2 && bare.factorCycles()
                ? bare.result()
                : Optional.empty();
    }

    private boolean factorCycles() {
        int[] firstChoice = model.firstChoice();
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            for (int[] nodes : stage.cycles()) {
                if (Arrays.stream(nodes).anyMatch(node -> firstChoice[node + 1] - firstChoice[node] > 1)) {
                    return false;
                }
                int[] choices =
                        Arrays.stream(nodes).map(node -> firstChoice[node]).toArray();
                Optional<FreeCycle> cycle = FreeCycle.of(model, nodes, choices);
                if (cycle.isEmpty()) {
                    return false;
                }
                cycles.put(nodes[0], cycle.get());
            }
        }
        return true;
    }

    private Sweep begin() {
        Sweep sweep = new Sweep(
                model,
                search.course().problem().direction(),
                nodes -> Objects.requireNonNull(cycles.get(nodes[0])).rule());
        search.course().goals().stream().forEach(goal -> sweep.fix(goal, 1));
        return sweep;
    }

    private Optional<Answer> result() {
        Sweep sweep = begin();
        if (!search.servesEveryState()) {
            BitSet start = new BitSet();
            start.set(RunGraph.START);
            sweep.skipOutside(start, top);
        }
        sweep.advanceTo(top, solver.progress(), layer -> {});
        Finding finding = found(sweep, RunGraph.START).withPolicy(this::policy);
        if (search.servesEveryState()) {
            finding.withStates(model.stateCount() - 1, state -> Optional.of(found(sweep, state + 1)));
        }
        return finding.meets(solver.precision())
                ? Optional.of(finding.result(search.course().problem()))
                : Optional.empty();
    }

    private static Finding found(Sweep sweep, int node) {
        return new Finding(Arithmetic.FLOAT, 0).withChance(bounds(sweep, node));
    }

    /** They hold for the best value, and for the choices that {@link #record} makes. */
    static Moment bounds(Sweep sweep, int node) {
        return Rounding.bounds(sweep.value(node), (PATIENCE + 2) * sweep.relativeError(), Rounding.LOST);
    }

    private Policy policy() {
        Sweep sweep = begin();
        Schedule schedule = new Schedule(axis.layering().graph());
        Direction direction = search.course().problem().direction();
        sweep.advanceTo(top, solver.progress(), layer -> record(sweep, model, direction, schedule));
        return search.policy(axis, schedule, top);
    }

    /** Records the choices of the sweep's current layer. */
    static void record(Sweep sweep, LayerModel model, Direction direction, Schedule schedule) {
        boolean maximise = direction == Direction.MAX;
        int[] firstChoice = model.firstChoice();
        for (int node = 1; node < model.stateCount(); node++) {
            boolean hopeless = maximise && sweep.value(node) == 0;
            if (firstChoice[node + 1] - firstChoice[node] > 1 && !hopeless) {
                schedule.record(node, sweep.layer(), pick(sweep, model, node, schedule.current(node), maximise));
            }
        }
    }

    private static int pick(Sweep sweep, LayerModel model, int node, int current, boolean maximise) {
        double best = sweep.value(node);
        if (current >= 0 && Math.abs(sweep.choiceValue(current) - best) <= PATIENCE * Rounding.UNIT * best) {
            return current;
        }
        int pick = model.firstChoice()[node];
        for (int choice = pick + 1; choice < model.firstChoice()[node + 1]; choice++) {
            double lead = sweep.choiceValue(choice) - sweep.choiceValue(pick);
            pick = (maximise ? lead > 0 : lead < 0) ? choice : pick;
        }
        return pick;
    }
}
