package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.cell.Comparison;

/**
 * Chooses for nodes that can reach each other within a layer: policy iteration for the score, then for each order among
 * the choices that tie. It starts from a policy that leaves the cycle and switches on proven gain only, so it never
 * settles in an end component. The last layer's policy is the first guess, and mostly the answer.
 */
final class CycleDecision {
    private static final int MOST_REMEMBERED = 8;

    final int[] nodes;

    private final LayerCells cells;
    private final ChoiceValues values;
    private final Induction induction;
    private final CycleGraph cycle;
    private final BitSet staying; // by position: where a least chance is 0, since a run can stay for ever
    private final int[] policy; // by position, a slot
    private final BitSet allowed = new BitSet(); // by slot
    private final Map<List<Integer>, CycleElimination> eliminations = new HashMap<>();

    CycleDecision(Induction induction, LayerCells cells, ChoiceValues values, int[] nodes) {
        this.induction = induction;
        this.cells = cells;
        this.values = values;
        this.nodes = nodes;
        cycle = new CycleGraph(cells.layering, nodes);
        policy = Arrays.copyOf(cycle.rows.firstChoice, nodes.length);
        allowed.set(0, cycle.rows.choiceCount());
        cycle.headFor(cycle.ends(branch -> true), allowed, policy);
        boolean leastChance = cells.criteria.score().isChance() && !cells.criteria.maximisesScore();
        staying = leastChance ? cycle.stayWherePossible(allowed, policy) : new BitSet();
    }

    void follow(Choices given) {
        evaluate(Arrays.stream(nodes).map(node -> given.at(node, cells.layer())));
    }

    private void evaluate() {
        evaluate(Arrays.stream(policy).map(cycle::choice));
    }

    private void evaluate(IntStream choices) {
        if (eliminations.size() > MOST_REMEMBERED) {
            eliminations.clear();
        }
        eliminations
                .computeIfAbsent(choices.boxed().toList(), made -> new CycleElimination(induction, cells, nodes, made))
                .fill();
    }

    void decide(DecisionRules rules) {
        evaluate();
        allowed.set(0, cycle.rows.choiceCount());
        for (int criterion = ChoiceValues.SCORE; criterion <= values.lastCriterion(); criterion++) {
            if (criterion != ChoiceValues.STATUS) {
                improve(criterion);
            } else if (!ends(LayerCells.NO_MOMENTS).isEmpty()) {
                keepFinite();
            }
        }
        for (int i = 0; i < nodes.length; i++) {
            boolean couldLeave = cycle.rows.stateCount() > nodes.length && allowed.get(policy[i]);
            if (cells.moments != null && couldLeave && (cells.flags[cells.cell(nodes[i])] & LayerCells.MISSES) != 0) {
                throw new LimitException("a cycle pays too little for any workable unit of the amount, and a policy"
                        + " can go round it at will");
            }
            rules.record(nodes[i], cells.layer(), cycle.choice(policy[i]), 0);
        }
        check();
    }

    /** Policy iteration by one criterion, after which the choices that are worse by it are no longer allowed. */
    private void improve(int criterion) {
        BitSet worse = new BitSet();
        for (int round = 0; induction.isWithinBudget(); round++) {
            if (round > 100 + cycle.rows.choiceCount()) {
                throw new LimitException("the best actions on a cycle that pays nothing do not settle");
            }
            boolean changed = false;
            worse.clear();
            for (int i = 0; i < nodes.length; i++) {
                changed |= improve(i, criterion, worse);
            }
            if (!changed) {
                break;
            }
            evaluate();
        }
        allowed.andNot(worse);
    }

    private boolean improve(int position, int criterion, BitSet worse) {
        int first = cycle.rows.firstChoice[position];
        int own = policy[position];
        boolean loaded = false;
        for (int rival = first; rival < cycle.rows.firstChoice[position + 1]; rival++) {
            if (rival != own && allowed.get(rival)) {
                if (!loaded) {
                    values.load(nodes[position]);
                    loaded = true;
                }
                Comparison comparison = values.compare(rival - first, policy[position] - first, criterion);
                worse.set(rival, comparison == Comparison.LESS);
                policy[position] = comparison == Comparison.GREATER ? rival : policy[position];
            }
        }
        return policy[position] != own;
    }

    /** Leaves allowed only the choices of nodes with finite moments that keep them finite. */
    private void keepFinite() {
        BitSet arriving = cycle.ends(branch -> true);
        arriving.andNot(ends(LayerCells.MISSES));
        cycle.keepSure(arriving, allowed);
        cycle.headFor(arriving, allowed, policy);
        cycle.headFor(ends(LayerCells.UNBOUNDED), allowed, policy);
        cycle.avoid(ends(LayerCells.UNBOUNDED), allowed);
        evaluate();
    }

    private BitSet ends(int flags) {
        return cycle.ends(branch -> (cells.flags[cells.after(branch)] & flags) != 0);
    }

    /** A gain too small to see can add up over many rounds, so what is open at one node is open at all. */
    private void check() {
        int unproven = 0;
        for (int i = 0; i < nodes.length && cycle.rows.choiceCount() > nodes.length; i++) {
            values.load(nodes[i]);
            unproven |= OptimalityCheck.flags(values, policy[i] - cycle.rows.firstChoice[i]);
        }
        for (int node : nodes) {
            cells.flags[cells.cell(node)] |= (byte) unproven;
        }
        if ((unproven & LayerCells.SCORE_UNPROVEN) != 0 && induction.isWithinBudget()) {
            CycleOptimum.cover(induction.solver(), cells, cycle, staying);
        }
    }
}
