package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final int[] policy; // by position
    private final BitSet allowed = new BitSet(); // by slot
    private final Map<List<Integer>, CycleElimination> eliminations = new HashMap<>();

    CycleDecision(Induction induction, LayerCells cells, ChoiceValues values, int[] nodes) {
        this.induction = induction;
        this.cells = cells;
        this.values = values;
        this.nodes = nodes;
        cycle = new CycleGraph(cells.layering, nodes);
        policy = new int[nodes.length];
        Arrays.setAll(policy, cycle::first);
        allowed.set(0, cycle.slotCount());
        cycle.headFor(branch -> true, allowed, policy);
        boolean leastChance = cells.criteria.score().isChance() && !cells.criteria.maximisesScore();
        staying = leastChance ? cycle.stayWherePossible(policy) : new BitSet();
    }

    void follow(Choices given) {
        Arrays.setAll(policy, i -> given.at(nodes[i], cells.layer()));
        evaluate();
    }

    private void evaluate() {
        if (eliminations.size() > MOST_REMEMBERED) {
            eliminations.clear();
        }
        eliminations
                .computeIfAbsent(
                        Arrays.stream(policy).boxed().toList(),
                        choices -> new CycleElimination(induction, cells, nodes, choices))
                .fill();
    }

    void decide(DecisionRules rules) {
        evaluate();
        allowed.set(0, cycle.slotCount());
        for (int criterion = ChoiceValues.SCORE; criterion <= values.lastCriterion(); criterion++) {
            if (criterion != ChoiceValues.STATUS) {
                improve(criterion);
            } else if (Arrays.stream(cycle.exits).anyMatch(branch -> has(branch, LayerCells.NO_MOMENTS))) {
                keepFinite();
                evaluate();
            }
        }
        for (int i = 0; i < nodes.length; i++) {
            boolean couldLeave = cycle.exits.length > 0 && allowed.get(cycle.slot(i, policy[i]));
            if (cells.moments != null && couldLeave && (cells.flags[cells.cell(nodes[i])] & LayerCells.MISSES) != 0) {
                throw new LimitException("a cycle pays too little for any workable unit of the amount, and a policy"
                        + " can go round it at will");
            }
            rules.record(nodes[i], cells.layer(), policy[i], 0);
        }
        check();
    }

    /** Policy iteration by one criterion, after which the choices that are worse by it are no longer allowed. */
    private void improve(int criterion) {
        BitSet worse = new BitSet();
        for (int round = 0; induction.isWithinBudget(); round++) {
            if (round > 100 + cycle.slotCount()) {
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
        int first = cycle.first(position);
        int own = policy[position];
        boolean loaded = false;
        for (int rival = first; rival < cycle.end(position); rival++) {
            if (rival != own && allowed.get(cycle.slot(position, rival))) {
                if (!loaded) {
                    values.load(nodes[position]);
                    loaded = true;
                }
                Comparison comparison = values.compare(rival - first, policy[position] - first, criterion);
                worse.set(cycle.slot(position, rival), comparison == Comparison.LESS);
                policy[position] = comparison == Comparison.GREATER ? rival : policy[position];
            }
        }
        return policy[position] != own;
    }

    /** Leaves allowed only the choices of nodes with finite moments that keep them finite. */
    private void keepFinite() {
        int[] sure = policy.clone();
        BitSet positions = new BitSet();
        positions.set(0, policy.length);
        cycle.confine(allowed, positions, branch -> has(branch, LayerCells.MISSES));
        do {
            positions = cycle.headFor(branch -> true, allowed, sure);
        } while (cycle.confine(allowed, positions, branch -> false));
        positions.stream().forEach(i -> policy[i] = sure[i]);
        positions.andNot(cycle.headFor(branch -> has(branch, LayerCells.UNBOUNDED), allowed, policy));
        cycle.confine(allowed, positions, branch -> false);
    }

    private boolean has(int branch, int flag) {
        return (cells.flags[cells.after(branch)] & flag) != 0;
    }

    /** A gain too small to see can add up over many rounds, so what is open at one node is open at all. */
    private void check() {
        int unproven = 0;
        for (int i = 0; i < nodes.length && cycle.slotCount() > nodes.length; i++) {
            values.load(nodes[i]);
            unproven |= OptimalityCheck.flags(values, policy[i] - cycle.first(i));
        }
        for (int node : nodes) {
            cells.flags[cells.cell(node)] |= (byte) unproven;
        }
        if ((unproven & LayerCells.SCORE_UNPROVEN) != 0 && induction.isWithinBudget()) {
            CycleOptimum.cover(induction.solver(), cells, cycle, staying);
        }
    }
}
