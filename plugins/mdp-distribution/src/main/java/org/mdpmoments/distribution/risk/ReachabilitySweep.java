package org.mdpmoments.distribution.risk;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/**
 * The best chance of reaching a target within a bound, for a large model without free cycles, by a {@link Sweep}. It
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
        Sweep sweep = begin();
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
                        .answer(search.model().problem(), this::policy))
                : Optional.empty();
    }

    private Sweep begin() {
        Sweep sweep =
                new Sweep(axis.layering().model(), search.model().problem().direction());
        search.model().goals().stream().forEach(goal -> sweep.fix(goal, 1));
        return sweep;
    }

    private Policy policy() {
        Sweep sweep = begin();
        int[] picks = sweep.keepPicks(0);
        RunGraph graph = axis.layering().graph();
        DecisionRules rules = new DecisionRules(graph);
        boolean maximises = search.objective().maximises();
        sweep.advanceTo(top, search.solver().progress(), layer -> {
            for (int node = 1; node < picks.length; node++) {
                // Where there is no chance, the policy may as well keep the choice of a higher layer.
                if (!graph.isEnd(node) && (sweep.value(node) > 0 || !maximises)) {
                    rules.record(node, layer, Sweep.choiceOf(picks[node]), 0);
                }
            }
        });
        return search.policy(axis, rules, top, Optional.empty());
    }
}
