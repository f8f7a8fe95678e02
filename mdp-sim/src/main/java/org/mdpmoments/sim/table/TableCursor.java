package org.mdpmoments.sim.table;

import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.draw.Payment;
import org.mdpmoments.sim.engine.Cursor;
import org.mdpmoments.sim.engine.RunState;
import org.mdpmoments.sim.tally.Tally;

/** Moves through the alias tables of a {@link PolicyWalk}. */
public class TableCursor implements Cursor {
    private final PolicyWalk walk;
    private final long[] table;
    private final PayTable payments;
    private final @Nullable DecisionGraph graph;
    private final UniformRandomProvider random;
    private final Tally tally;
    private long entry;
    private int node; // known only with a graph
    private int memory; // of a policy that looks at the run

    public TableCursor(PolicyWalk walk, UniformRandomProvider random, Tally tally) {
        this.walk = walk;
        this.random = random;
        this.tally = tally;
        table = walk.table;
        payments = walk.payments;
        graph = walk.graph;
    }

    /** The transition that was drawn last. */
    protected final int transition() {
        return AliasTable.transition(entry);
    }

    @Override
    public Place start() {
        memory = 0;
        entry = AliasTable.draw(table, walk.start, random.nextLong());
        return arrive();
    }

    @Override
    public final Payment decide(RunState run) {
        if (graph != null && graph.decisions.get(node)) {
            entry = graph.addresses[graph.option(node, choose(run))];
        }
        entry = AliasTable.draw(table, entry, random.nextLong());
        return payments.of(transition());
    }

    /** The choice of the model that the run makes at a decision. */
    protected int choose(RunState run) {
        List<Policy.Move> moves = Objects.requireNonNull(graph).moves(node, memory, run);
        if (!graph.areProper(node, moves)) {
            throw new PolicyFault(node, run, moves);
        }
        Policy.Move move = moves.get(0);
        double left = moves.size() > 1 ? random.nextDouble() : 0;
        for (int i = 1; i < moves.size() && left >= move.probability().doubleValue(); i++) {
            left -= move.probability().doubleValue();
            move = moves.get(i);
        }
        memory = move.nextMemory();
        return move.choice();
    }

    @Override
    public Place jump(double time, double reward) {
        return arrive();
    }

    private Place arrive() {
        tally.visit(transition());
        if (entry < 0) {
            return AliasTable.isStuck(entry) ? Place.STUCK : Place.DONE;
        }
        if (graph == null) {
            return Place.OPEN;
        }
        node = graph.next[transition()];
        if (!graph.earlyTargets.get(node)) {
            return Place.OPEN;
        }
        return graph.decisions.get(node) || graph.outcomes(node) > 0 ? Place.TARGET_IF_MET : Place.LAST_CHANCE;
    }

    @Override
    public final Place lookAround(RunState run, int effort) {
        return graph == null ? Place.OPEN : new TrapSearch(walk, graph, run).fate(node, memory, effort);
    }

    @Override
    public final boolean readsRun() {
        return graph != null;
    }

    @Override
    public final double largestPayment() {
        return payments.largest;
    }
}
