package org.mdpmoments.distribution.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.ChainRules;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Distances;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.tail.CountTails;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.SparseMdp;

/**
 * A chain whose runs only climb through the layers. A run that is in some node and layer has collected the {@link
 * #amount} there, so a policy that watches the amount changes its choices from layer to layer.
 */
public final class LayeredChain {
    final LayerModel model;
    final int start;
    final Optional<ChainRules> rules;

    /** What one layer adds to the amount; negative for a return that is bounded above. */
    final Rational unit;

    /** In the order of their layers. */
    final List<Change> changes = new ArrayList<>();

    /** The free cycles under the first choices, by their first node. */
    final Map<Integer, FreeCycle> factored = new HashMap<>();

    private final long[] potential;
    private final int[] firstChoices;

    /** From this layer on, the node makes this choice. */
    record Change(long layer, int node, int choice) {}

    private LayeredChain(PolicyChain chain, LayerModel model, long[] potential, Rational unit) {
        this.model = model;
        this.potential = potential;
        this.unit = unit;
        start = chain.stateCount();
        rules = chain.rules;
        firstChoices = new int[model.stateCount()];
        for (int node = 0; node < firstChoices.length; node++) {
            firstChoices[node] = model.isTerminal(node) ? ChainRules.NONE : model.firstChoice[node];
            if (rules.isPresent() && node < start && !model.isTerminal(node)) {
                follow(node, rules.get());
            }
        }
        changes.sort(Comparator.comparingLong(Change::layer));
    }

    private void follow(int node, ChainRules given) {
        firstChoices[node] = given.choice(node, 0, amount(node, 0));
        for (Rational cut : given.cuts(node)) {
            Rational at = cut.subtract(amount(node, 0)).divide(unit);
            long layer = unit.signum() > 0 ? CountTails.COUNTS.floor(at) + 1 : CountTails.COUNTS.ceil(at);
            if (layer > 0) {
                changes.add(new Change(layer, node, given.choice(node, 0, amount(node, layer))));
            }
        }
    }

    /**
     * Layers a chain. Empty if its cycles can both gain and lose without end, if it would be too large, or if the steps
     * that pay nothing are too dense to be solved at once.
     *
     * @param pays what each of its laws pays, in multiples of the unit
     */
    public static Optional<LayeredChain> of(PolicyChain chain, List<LatticePayment> pays, Rational unit) {
        Supplier<Optional<LayeredChain>> gains = () -> climbing(chain, pays, unit);
        Supplier<Optional<LayeredChain>> losses =
                () -> climbing(chain, pays.stream().map(LatticePayment::negated).toList(), unit.negate());
        boolean losing =
                pays.stream().noneMatch(pay -> pay.shift() > 0) && pays.stream().anyMatch(pay -> pay.shift() < 0);
        return (losing ? losses.get().or(gains) : gains.get().or(losses)).filter(LayeredChain::factorCycles);
    }

    /** Potentials turn jumps of both signs into jumps of at least 0, where no cycle loses. */
    private static Optional<LayeredChain> climbing(PolicyChain chain, List<LatticePayment> pays, Rational unit) {
        SparseMdp rows = new Expansion(chain, pays).build().orElse(null);
        if (rows == null) {
            return Optional.empty();
        }
        Digraph graph = rows.graph();
        Optional<long[]> potentials = Arrays.stream(rows.label).anyMatch(jump -> jump < 0)
                ? Distances.potentials(graph, branch -> rows.label[branch])
                : Optional.of(new long[rows.stateCount()]);
        return potentials.flatMap(potential -> {
            for (int node = 0; node < graph.nodes(); node++) {
                for (int branch = graph.firstEdge()[node]; branch < graph.firstEdge()[node + 1]; branch++) {
                    int next = rows.successor[branch];
                    long jump = next == PolicyChain.MISSED ? 0 : rows.label[branch] + potential[node] - potential[next];
                    if (jump > Expansion.MOST_JUMP) {
                        return Optional.empty();
                    }
                    rows.label[branch] = (int) jump;
                }
            }
            return Optional.of(new LayeredChain(chain, new LayerModel(rows), potential, unit));
        });
    }

    private boolean factorCycles() {
        for (int[] cycle : cycles()) {
            Optional<FreeCycle> factors = FreeCycle.of(model, cycle, choicesIn(cycle, firstChoices));
            if (factors.isEmpty()) {
                return false;
            }
            factored.put(cycle[0], factors.get());
        }
        return true;
    }

    List<int[]> cycles() {
        return model.freeSteps().stages().stream()
                .flatMap(stage -> stage.cycles().stream())
                .toList();
    }

    /** A gap in the policy gets any choice; mass that comes there is reported afterwards. */
    int[] choicesIn(int[] cycle, int[] chosen) {
        return Arrays.stream(cycle)
                .map(node -> Math.max(chosen[node], model.firstChoice[node]))
                .toArray();
    }

    /** By node, the choice in a layer; {@link ChainRules#NONE} in a terminal node and where the policy says nothing. */
    int[] choicesAt(long layer) {
        int[] chosen = firstChoices.clone();
        changes.stream().filter(change -> change.layer <= layer).forEach(change -> chosen[change.node] = change.choice);
        return chosen;
    }

    /** The layer after which the choices stay as they are. */
    long lastChange() {
        return changes.isEmpty() ? 0 : changes.get(changes.size() - 1).layer;
    }

    Rational amount(int node, long layer) {
        return unit.multiply(Rational.of(layer + potential[node] - potential[start]));
    }
}
