package org.mdpmoments.sim.table;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.mdpmoments.Interruption;
import org.mdpmoments.model.Policy.Move;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.engine.Cursor.Place;
import org.mdpmoments.sim.engine.RunState;

/**
 * Finds a trap that the graph alone misses, because the policy or a lower limit closes it. It follows, breadth first, the
 * moves that the policy would make now, and trusts them if no payment in their reach can change them.
 */
final class TrapSearch {
    private final PolicyWalk walk;
    private final DecisionGraph graph;
    private final RunState run;
    private final Set<Position> seen = new HashSet<>();
    private final Queue<Position> open = new ArrayDeque<>();
    private boolean mayRise;
    private boolean mayFall;

    private record Position(int node, int memory) {}

    TrapSearch(PolicyWalk walk, DecisionGraph graph, RunState run) {
        this.walk = walk;
        this.graph = graph;
        this.run = run;
    }

    /** The run's fate from here; {@code OPEN} unless a look at this many nodes shows it. */
    Place fate(int node, int memory, int effort) {
        reach(node, memory);
        boolean mayGetStuck = false;
        for (int looked = 0; !open.isEmpty(); looked++) {
            Interruption.check();
            Position from = open.remove();
            long address = graph.addresses[from.node];
            if (address < 0 && AliasTable.isStuck(address)) {
                mayGetStuck = true;
            } else if (address < 0 || looked >= effort || !follow(from)) {
                return Place.OPEN;
            }
        }
        boolean pays = mayRise || mayFall;
        if (!seen.stream().allMatch(this::isSettled)) {
            return Place.OPEN;
        }
        if (walk.rules.total) {
            return pays || mayGetStuck ? Place.OPEN : Place.DONE;
        }
        // A target in reach counts after all if the amount can move, or already meets the limit.
        boolean target = seen.stream().anyMatch(position -> graph.earlyTargets.get(position.node));
        return target && (pays || run.meetsGoal(0)) ? Place.OPEN : Place.STUCK;
    }

    private boolean isSettled(Position at) {
        return !graph.decisions.get(at.node)
                || graph.addresses[at.node] < 0
                || graph.isSettled(at.node, at.memory, run, mayRise, mayFall);
    }

    /** Tells whether it is certain where the run can go next. */
    private boolean follow(Position from) {
        if (!graph.decisions.get(from.node)) {
            branchOut(from.node, from.memory);
            return true;
        }
        List<Move> moves = isSettled(from) ? graph.moves(from.node, from.memory, run) : List.of();
        if (!graph.areProper(from.node, moves)) {
            return false;
        }
        moves.forEach(move -> branchOut(graph.option(from.node, move.choice()), move.nextMemory()));
        return true;
    }

    private void branchOut(int node, int memory) {
        for (int i = graph.firstTransition[node]; i < graph.firstTransition[node + 1]; i++) {
            mayRise |= walk.payments.of(i).canHaveSign(1);
            mayFall |= walk.payments.of(i).canHaveSign(-1);
            reach(graph.next[i], memory);
        }
    }

    private void reach(int node, int memory) {
        Position position = new Position(node, memory);
        if (seen.add(position)) {
            open.add(position);
        }
    }
}
