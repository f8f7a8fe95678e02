package org.mdpmoments.distribution.risk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/**
 * The best chance of reaching a target within a bound, for a large model whose free cycles offer no choice, by a {@link Sweep}. It
 * proves no ties. The policy takes a second sweep, which is made only if it is asked for.
 */
record ReachabilitySweep(AmountSearch search, AmountAxis axis, long top) {
    /** Empty where it does not apply, or the bounds come out too wide. */
    Optional<Answer> solve() {
        Solver solver = search.solver();
        RunGraph graph = axis.layering().graph();
        if ((double) top * graph.branchCount() <= SizeThreshold.MOST_EXACT_BOUNDED_TERMS.value()
                || !axis.suitsSweep(solver, top)) {
            return Optional.empty();
        }
        return factoredCycles().flatMap(this::solve);
    }

    /** By first node; empty if one offers a choice, or is too dear to factor. */
    private Optional<Map<Integer, FreeCycle>> factoredCycles() {
        LayerModel model = axis.layering().model();
        Map<Integer, FreeCycle> cycles = new HashMap<>();
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            for (int[] nodes : stage.cycles()) {
                boolean chooses = Arrays.stream(nodes)
                        .anyMatch(node -> model.firstChoice(node + 1) > model.firstChoice(node) + 1);
                Optional<FreeCycle> cycle = chooses
                        ? Optional.empty()
                        : FreeCycle.of(
                                model,
                                nodes,
                                Arrays.stream(nodes).map(model::firstChoice).toArray());
                if (cycle.isEmpty()) {
                    return Optional.empty();
                }
                cycles.put(nodes[0], cycle.get());
            }
        }
        return Optional.of(cycles);
    }

    private Optional<Answer> solve(Map<Integer, FreeCycle> cycles) {
        Solver solver = search.solver();
        RunGraph graph = axis.layering().graph();
        Sweep sweep = begin(cycles);
        if (!search.servesEveryState()) {
            sweep.skipOutside(RunGraph.start(), top);
        }
        sweep.advanceTo(top, solver.progress(), layer -> {});
        boolean proven = graph.mostChoices() == 1;
        int nodes = search.servesEveryState() ? graph.stateCount() : 1;
        IntFunction<Values> values = node -> new Values(Enclosures.asChance(sweep.boundsOfPicks(node)), null, proven);
        IntFunction<Optional<Values>> byState =
                state -> Optional.of(state + 1).filter(node -> node < nodes).map(values::apply);
        return IntStream.range(0, nodes).mapToObj(values).allMatch(found -> found.meets(solver.precision(), true))
                ? Optional.of(new LayerFigures(solver, false, 0, values.apply(RunGraph.START), byState)
                        .answer(search.model().problem(), () -> policy(cycles)))
                : Optional.empty();
    }

    private Sweep begin(Map<Integer, FreeCycle> cycles) {
        Sweep sweep = new Sweep(
                axis.layering().model(),
                search.model().problem().direction(),
                nodes -> Objects.requireNonNull(cycles.get(nodes[0])).rule());
        search.model().goals().stream().forEach(goal -> sweep.fix(goal, 1));
        return sweep;
    }

    private Policy policy(Map<Integer, FreeCycle> cycles) {
        Sweep sweep = begin(cycles);
        int[] picks = sweep.keepPicks(0);
        RunGraph graph = axis.layering().graph();
        DecisionRules rules = new DecisionRules(graph);
        boolean maximises = search.objective().maximises();
        sweep.advanceTo(top, search.solver().progress(), layer -> {
            for (int node = 1; node < picks.length; node++) {
                // Where there is no chance, the policy may as well keep the choice of a higher layer.
                if (!graph.isEnd(node) && (sweep.value(node) > 0 || !maximises)) {
                    // A node on a free cycle has one choice, and no pick.
                    rules.record(node, layer, Math.max(graph.firstChoice(node), Sweep.choiceOf(picks[node])), 0);
                }
            }
        });
        return search.policy(axis, rules, top, Optional.empty());
    }
}
