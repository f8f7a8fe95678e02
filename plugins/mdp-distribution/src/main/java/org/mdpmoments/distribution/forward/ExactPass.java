package org.mdpmoments.distribution.forward;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.CycleMatrix;
import org.mdpmoments.distribution.tail.AtomTails;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.numerics.linear.ChainFactors;
import org.mdpmoments.numerics.linear.StateElimination;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/** A {@link ForwardPass} in fractions, for small models. It counts its work in a budget. */
final class ExactPass extends ForwardPass<ChainFactors<Rational>> {
    /** The mass that waits for later layers, by layer and node. */
    final Map<Long, Map<Integer, Rational>> waiting = new HashMap<>();

    private final Budget budget;
    private final AtomTails ended = new AtomTails();
    private Map<Integer, Rational> row = new HashMap<>();

    /** Stands before layer 0, with all the mass in one node. */
    ExactPass(LayeredChain chain, int node, Budget budget) {
        super(chain);
        this.budget = budget;
        waiting.put(0L, new HashMap<>(Map.of(node, Rational.ONE)));
    }

    /** The operations that the first layer may take. */
    static double operations(LayeredChain chain) {
        return chain.model.branchCount()
                + chain.cycles().stream()
                        .mapToDouble(cycle -> Math.pow(cycle.length, 3))
                        .sum();
    }

    @Override
    boolean begin() {
        row = waiting.getOrDefault(layer, Map.of());
        budget.spend(Budget.costOf(Rational.ONE) + (row.isEmpty() ? 0 : model.stateCount()));
        return !row.isEmpty();
    }

    @Override
    boolean isEntered(int node) {
        return row.containsKey(node);
    }

    @Override
    void push(int[] singles) {
        for (int node : singles) {
            push(node, row.getOrDefault(node, Rational.ZERO));
        }
    }

    private void push(int node, Rational mass) {
        if (!mass.isZero()) {
            int choice = choiceMade(node);
            for (int branch = model.firstBranch[choice]; branch < model.firstBranch[choice + 1]; branch++) {
                budget.spend(Budget.costOf(mass));
                waiting.computeIfAbsent(layer + model.label[branch], later -> new HashMap<>())
                        .merge(model.successor[branch], mass.multiply(model.probability(branch)), Rational::add);
            }
        }
    }

    @Override
    ChainFactors<Rational> factor(int[] cycle, int[] choices) {
        CycleMatrix matrix = CycleMatrix.of(model, cycle, choices);
        return ChainFactors.of(
                        matrix.graph(),
                        edge -> model.probability(matrix.branch()[edge]),
                        node -> null,
                        StateElimination.Arithmetic.FRACTIONS,
                        Long.MAX_VALUE)
                .orElseThrow();
    }

    @Override
    void push(int[] cycle, ChainFactors<Rational> factored) {
        List<Rational> visits = factored.visits(Arrays.stream(cycle)
                .mapToObj(node -> row.getOrDefault(node, Rational.ZERO))
                .toList());
        for (int i = 0; i < cycle.length; i++) {
            budget.spend(cycle.length * Budget.costOf(visits.get(i)));
            push(cycle[i], visits.get(i));
        }
    }

    @Override
    void end() {
        waiting.remove(layer);
        Rational arrived = row.get(PolicyChain.END);
        if (arrived != null) {
            budget.spend(2 * Budget.costOf(arrived));
            ended.add(Rational.of(layer), arrived);
        }
    }

    @Override
    boolean isSpent() {
        return waiting.isEmpty();
    }

    @Override
    Moment ofEnded(Measure measure, long point) {
        return ended.at(measure, Rational.of(point), false);
    }

    @Override
    Moment ofWaiting(Measure measure, Remainder remainder) {
        return remainder.beyond(
                measure,
                (node, weighted) -> Moment.of(waiting.entrySet().stream()
                        .filter(later -> later.getValue().containsKey(node))
                        .map(later ->
                                later.getValue().get(node).multiply(Rational.of(weighted ? later.getKey() - layer : 1)))
                        .reduce(Rational.ZERO, Rational::add)));
    }
}
