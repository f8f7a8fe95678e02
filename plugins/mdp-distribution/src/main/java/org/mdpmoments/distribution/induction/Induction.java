package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * Backward induction (Bellman, 1957) on a score and the moments of the return together, in one arithmetic. Each layer
 * takes time proportional to the branches, and only the layers that a step can span are kept. The choices are best among
 * all policies, whatever they remember.
 */
public final class Induction {
    private static final Weights ONES = new Weights(List.of(Rational.ONE, Rational.ONE), 0);

    final Budget budget;

    private final Recursion recursion;
    private final Arithmetic arithmetic;
    private final Layering layering;
    private final RunGraph graph;
    private final LayerCells cells;
    private final ChoiceValues values;
    private final DecisionRules rules;
    private final List<CycleDecision> cycles = new ArrayList<>();
    private final @Nullable BestStart bestStart;

    Induction(Recursion recursion, Arithmetic arithmetic, boolean residues, Budget budget) {
        this.recursion = recursion;
        this.arithmetic = arithmetic;
        this.budget = budget;
        layering = recursion.layering;
        graph = layering.graph;
        cells = new LayerCells(recursion, arithmetic, residues, budget);
        values = new ChoiceValues(cells, graph.mostChoices());
        rules = new DecisionRules(graph);
        bestStart = cells.criteria.price().isZero() ? null : new BestStart(cells);
        fillTail(residues);
    }

    /** The nodes of the tail that the boundary does not cover lead only to later ones. */
    private void fillTail(boolean residues) {
        Recursion.Boundary boundary = recursion.boundary;
        int[] stationary = new int[graph.stateCount()];
        Arrays.fill(stationary, -1);
        for (int node = stationary.length - 1; node > RunGraph.START; node--) {
            int cell = cells.cell(node);
            if (!boundary.covers().test(node)) {
                fill(node);
                continue;
            }
            boundary.values()
                    .apply(node)
                    .ifPresentOrElse(rest -> cells.set(cell, rest), () -> cells.flags[cell] = LayerCells.OPEN);
            int choice = boundary.choice().applyAsInt(node);
            rules.record(node, -1, choice, 0);
            stationary[node] = (cells.flags[cell] & LayerCells.NO_MOMENTS) == 0 ? choice : -1;
        }
        boolean isStationary = IntStream.range(1, stationary.length).allMatch(boundary.covers());
        if (residues && isStationary && cells.moments != null && !boundary.isExact() && !recursion.rounded) {
            TailResidues.identify(cells, stationary);
        }
        fill(RunGraph.START);
    }

    /** Fills the layers, and says whether the budget lasted. */
    boolean run() {
        for (int[] nodes : layering.cycles) {
            cycles.add(new CycleDecision(this, cells, values, nodes));
        }
        int[] fewestGone = recursion.scope != Scope.START ? new int[graph.stateCount()] : layering.fewestGone();
        int[] ends = IntStream.range(0, graph.stateCount())
                .filter(node -> graph.isEnd(node) || layering.lost.get(node))
                .toArray();
        Pay[] fullPays = cells.pays;
        Map<Rational, Pay[]> weighed = new HashMap<>();
        String stage = "working back through the layers in " + arithmetic;
        double lastCost = 0;
        for (long gone = recursion.top; gone >= 0; gone--) {
            double before = budget.operationsLeft();
            cells.advance();
            cells.pays = weighed.computeIfAbsent(
                    recursion.weight.apply(gone),
                    weight -> Arrays.stream(fullPays)
                            .map(pay -> pay.scaled(weight))
                            .toArray(Pay[]::new));
            fillEnds(ends);
            for (int work : layering.order) {
                if (work >= 0 && fewestGone[work] <= gone) {
                    fill(work);
                } else if (work < 0 && fewestGone[cycles.get(~work).nodes[0]] <= gone) {
                    fill(cycles.get(~work));
                }
            }
            // Fractions only grow, so the layers to come cost at least what one of the last two did.
            double cost = before - budget.operationsLeft();
            if (!isWithinBudget() || (isExact() && !budget.allows(Math.min(cost, lastCost) * gone, 0))) {
                return false;
            }
            lastCost = cost;
            solver().progress().report(stage, cells.layer(), recursion.top);
            if (bestStart != null && !bestStart.offer()) {
                break;
            }
        }
        return true;
    }

    private void fillEnds(int[] ends) {
        if (cells.criteria.score() == Criteria.Score.SHORTFALL) {
            cells.addToScore(cells.nothing, ONES, cells.layer(), cells.ending);
        }
        for (int node : ends) {
            cells.copy(layering.lost.get(node) ? cells.nothing : cells.ending, cells.tailCell(node), cells.cell(node));
        }
    }

    private void fill(int node) {
        int first = graph.firstChoice[node];
        if (recursion.given != null && node != RunGraph.START) {
            cells.follow(node, recursion.given.at(node, cells.layer()));
        } else if (graph.firstChoice[node + 1] - first == 1) {
            cells.follow(node, first);
        } else {
            values.load(node);
            int best = values.best(Math.max(0, rules.current(node) - first));
            values.store(best, cells.cell(node));
            rules.record(node, cells.layer(), first + best, values.equalsOfBest());
        }
    }

    private void fill(CycleDecision cycle) {
        if (recursion.given != null) {
            cycle.follow(recursion.given);
        } else {
            cycle.decide(rules);
        }
    }

    Solver solver() {
        return recursion.solver;
    }

    boolean isWithinBudget() {
        Interruption.check();
        return budget.operationsLeft() >= 0;
    }

    public boolean isExact() {
        return arithmetic == Arithmetic.FRACTIONS;
    }

    /** The choices that were made. */
    public DecisionRules rules() {
        return rules;
    }

    /** The layer in which a run starts. */
    public long startLayer() {
        return bestStart == null ? recursion.top : bestStart.layer();
    }

    /** Of a run that starts in the node; empty if it can get to where the given choices have none. */
    public Optional<Values> values(int node) {
        int cell = bestStart != null && node == RunGraph.START ? bestStart.cell() : cells.cell(node);
        return cells.values(cell).map(recursion.objective);
    }
}
