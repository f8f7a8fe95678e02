package org.mdpmoments.distribution.forward;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.ChainRules;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.solve.Moment;

/**
 * The forward recursion: the mass that enters each node in layer 0, 1, 2, ... is pushed along the branches of its
 * choice. One pass gives the whole law, also under a policy that watches the amount. A layer costs at most one pass over
 * the branches, and only the layers that one step can span are kept. A subclass holds the masses in its own arithmetic.
 *
 * @param <F> the factors of a free cycle
 */
abstract class ForwardPass<F> {
    final LayeredChain chain;
    final LayerModel model;
    final int[] chosen;

    /** Of each cycle that has been factored under the present choices, by its first node. */
    final Map<Integer, F> factors = new HashMap<>();

    /** The last layer computed. */
    long layer = -1;

    private final Map<Integer, Integer> cycleOf = new HashMap<>();
    private final Map<Measure, Moment> beyond = new EnumMap<>(Measure.class);
    private int changesMade;

    ForwardPass(LayeredChain chain) {
        this.chain = chain;
        model = chain.model;
        chosen = chain.choicesAt(0);
        for (int[] cycle : chain.changes.isEmpty() ? List.<int[]>of() : chain.cycles()) {
            Arrays.stream(cycle).forEach(node -> cycleOf.put(node, cycle[0]));
        }
    }

    /** Turns to the new layer, and says whether any mass may enter it. */
    abstract boolean begin();

    abstract boolean isEntered(int node);

    /** Pushes on, and forgets, what has entered some nodes that no free step joins. */
    abstract void push(int[] nodes);

    abstract F factor(int[] cycle, int[] choices);

    /** The same for a free cycle, whose nodes push their expected visits. */
    abstract void push(int[] cycle, F factored);

    /** Takes in the runs that have ended in the layer. */
    abstract void end();

    /** Whether no mass is left. */
    abstract boolean isSpent();

    /** A measure of the runs that have ended. */
    abstract Moment ofEnded(Measure measure, long point);

    /** An upper measure of the other runs, at the last layer computed. */
    abstract Moment ofWaiting(Measure measure, Remainder remainder);

    /** Computes the next layer. */
    final void advance() {
        Interruption.check();
        layer++;
        beyond.clear();
        for (;
                changesMade < chain.changes.size()
                        && chain.changes.get(changesMade).layer() <= layer;
                changesMade++) {
            LayeredChain.Change change = chain.changes.get(changesMade);
            chosen[change.node()] = change.choice();
            factors.remove(cycleOf.get(change.node()));
        }
        if (begin()) {
            List<FreeSteps.Stage> stages = model.freeSteps().stages();
            for (int i = stages.size() - 1; i >= 0; i--) {
                for (int[] cycle : stages.get(i).cycles()) {
                    if (Arrays.stream(cycle).anyMatch(this::isEntered)) {
                        push(
                                cycle,
                                factors.computeIfAbsent(
                                        cycle[0], key -> factor(cycle, chain.choicesIn(cycle, chosen))));
                    }
                }
                push(stages.get(i).singles());
            }
            end();
        }
    }

    /** The choice of a node that a run is in; the policy's own error where it says nothing. */
    final int choiceMade(int node) {
        return chosen[node] != ChainRules.NONE
                ? chosen[node]
                : chain.rules.orElseThrow().choiceMade(node, 0, chain.amount(node, layer));
    }

    /** The layer to be computed before {@link #at} can answer, unless the mass is spent. */
    final long layerFor(Measure measure, long point) {
        return measure.isUpper() ? Math.max(point, chain.lastChange()) : point;
    }

    final Moment at(Measure measure, long point, Supplier<Remainder> remainder) {
        Moment ended = ofEnded(measure, point);
        if (!measure.isUpper() || isSpent()) {
            return ended;
        }
        Function<Measure, Moment> waiting = upper -> ofWaiting(upper, remainder.get());
        Moment above = beyond.computeIfAbsent(Measure.ABOVE, waiting);
        return ended.add(
                measure.isChance()
                        ? above
                        : above.multiply(Rational.of(layer - point)).add(beyond.computeIfAbsent(measure, waiting)));
    }
}
