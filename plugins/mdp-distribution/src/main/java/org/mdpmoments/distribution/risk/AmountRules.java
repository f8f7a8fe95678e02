package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.ReachableCells;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.RangePolicy.Rule;
import org.mdpmoments.numerics.store.IntList;

/**
 * Turns a {@link DecisionRules} into as few rules as it can. Only the cells that a run can be in count, so ranges merge
 * across the amounts and steps that cannot occur.
 */
final class AmountRules {
    private final AmountModel model;
    private final AmountAxis axis;
    private final RunGraph graph;
    private final Digraph nodesOfState; // by rising step
    private final int[] newest; // by node: its last stretch, or 0
    private final int[] newestChoice;
    private final int[] newestGone;
    private final IntList stretches = new IntList(); // first and last layers gone, choice, the stretch before

    /** The model's choice for the amounts between two positions, both included. */
    private record Stretch(long low, long high, int choice) {}

    /** The run starts in layer {@code top}. */
    AmountRules(AmountModel model, AmountAxis axis, DecisionRules rules, long top) {
        this.model = model;
        this.axis = axis;
        graph = axis.layering().graph();
        nodesOfState = Digraph.of(model.problem().model().stateCount(), edges -> {
            for (int node = 1; node < graph.stateCount(); node++) {
                edges.add(graph.state(node), node);
            }
        });
        newest = new int[graph.stateCount()];
        newestChoice = new int[newest.length];
        newestGone = new int[newest.length];
        stretches.padTo(4);
        ReachableCells.walk(axis.layering(), top, rules.downwards(), (node, layer, choice) -> {
            if (newest[node] == 0 || newestChoice[node] != choice) {
                begin(node, (int) (top - layer), choice);
            }
            newestGone[node] = layer < 0 ? Integer.MAX_VALUE : (int) (top - layer);
        });
    }

    private void begin(int node, int gone, int choice) {
        stretches.set(newest[node] + 1, newestGone[node]);
        int before = newest[node];
        newest[node] = stretches.size();
        newestChoice[node] = choice;
        stretches.add(gone);
        stretches.add(gone);
        stretches.add(graph.original(choice));
        stretches.add(before);
    }

    private List<Stretch> stretchesOf(int node) {
        List<Stretch> found = new ArrayList<>();
        for (int at = newest[node]; at != 0; at = stretches.get(at + 3)) {
            int lastGone = at == newest[node] ? newestGone[node] : stretches.get(at + 1);
            long first = axis.position(node, stretches.get(at));
            long last = lastGone == Integer.MAX_VALUE ? axis.sign() * Lattice.FAR : axis.position(node, lastGone);
            found.add(new Stretch(Math.min(first, last), Math.max(first, last), stretches.get(at + 2)));
        }
        found.sort(Comparator.comparingLong(Stretch::low));
        return found;
    }

    List<Rule> of(int state) {
        if (model.problem().model().choiceCount(state) < 2 || model.unrolling().stopsIn(state)) {
            return List.of();
        }
        List<Rule> rules = new ArrayList<>();
        List<Stretch> period = List.of();
        int firstStep = 0;
        for (int edge = nodesOfState.firstEdge()[state]; edge <= nodesOfState.firstEdge()[state + 1]; edge++) {
            boolean isNode = edge < nodesOfState.firstEdge()[state + 1];
            List<Stretch> next = isNode ? stretchesOf(nodesOfState.target()[edge]) : afterwards(state, period);
            List<Stretch> both = merged(period, next);
            if (both.size() != Math.max(period.size(), next.size())) {
                int step = isNode
                        ? graph.step(nodesOfState.target()[edge])
                        : model.unrolling().steps();
                addRules(period, firstStep, OptionalInt.of(step - 1), rules);
                firstStep = step;
                both = next;
            }
            period = both;
        }
        addRules(period, firstStep, OptionalInt.empty(), rules);
        return rules;
    }

    /** The continuation's choice, if the run goes on past the steps that are told apart, or if none comes to the state. */
    private List<Stretch> afterwards(int state, List<Stretch> last) {
        boolean needed =
                model.problem().horizon().isEmpty() && (model.unrolling().steps() > 0 || last.isEmpty());
        if (!needed) {
            return List.of();
        }
        int choice = model.continuation().choice().applyAsInt(state);
        return List.of(new Stretch(
                -Lattice.FAR, Lattice.FAR, choice < 0 ? model.problem().model().firstChoice(state) : choice));
    }

    /** One list that agrees with both; empty if there is none. */
    private static List<Stretch> merged(List<Stretch> one, List<Stretch> other) {
        List<Stretch> both = new ArrayList<>();
        for (Stretch stretch : Stream.concat(one.stream(), other.stream())
                .sorted(Comparator.comparingLong(Stretch::low))
                .toList()) {
            Stretch last = both.isEmpty() ? null : both.get(both.size() - 1);
            if (last != null && last.choice == stretch.choice) {
                both.set(both.size() - 1, new Stretch(last.low, Math.max(last.high, stretch.high), last.choice));
            } else if (last != null && last.high >= stretch.low) {
                return List.of();
            } else {
                both.add(stretch);
            }
        }
        return both;
    }

    private void addRules(List<Stretch> period, int firstStep, OptionalInt lastStep, List<Rule> rules) {
        Optional<Rational> above = Optional.empty();
        for (int i = 0; i < period.size(); i++) {
            Optional<Rational> upTo = i == period.size() - 1
                    ? Optional.empty()
                    : Optional.of(axis.lattice().valueOf(period.get(i).high));
            rules.add(new Rule(firstStep, lastStep, above, upTo, period.get(i).choice));
            above = upTo;
        }
    }
}
