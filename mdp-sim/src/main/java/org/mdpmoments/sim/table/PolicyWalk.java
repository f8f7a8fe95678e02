package org.mdpmoments.sim.table;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.engine.BlockBudget;
import org.mdpmoments.sim.engine.Cursor;
import org.mdpmoments.sim.engine.EventLoop;
import org.mdpmoments.sim.engine.ReturnRules;
import org.mdpmoments.sim.engine.RunSource;
import org.mdpmoments.sim.engine.RunState;
import org.mdpmoments.sim.engine.Truncation;
import org.mdpmoments.sim.tally.Tally;

/** A policy's chain in alias tables. The engine runs it with no allocation, or the {@link TableWalk} where that can. */
public final class PolicyWalk implements RunSource {
    private static final long serialVersionUID = 1L;
    private static final int ENOUGH_VISITS = 30;

    final ReturnRules rules;
    final long[] table;
    final long start;
    final PayTable payments;

    /** By transition; empty unless the table walk runs this. */
    final long[] units;

    /** Null unless some node needs more than a draw. */
    final @Nullable DecisionGraph graph;

    private final RunState.Counting counting;
    private final Truncation truncation;
    private final boolean canGetStuck;
    private final BitSet live = new BitSet(); // the transitions that a run may draw

    public PolicyWalk(PolicyChain chain, long stepLimit) {
        rules = chain.rules;
        payments = new PayTable(chain, stepLimit);
        truncation = Truncation.of(rules, chain.pays);
        counting = RunState.Counting.of(chain.policy, payments.denominator);
        BitSet done = done(chain);
        BitSet hopeful = hopeful(chain, done);
        canGetStuck = hopeful.cardinality() < chain.nodes && chain.decisions.isEmpty();
        start = AliasTable.address(0, chain.outcomes(PolicyChain.START));
        long[] addresses = new long[chain.nodes];
        BitSet drawn = new BitSet();
        int length = 0;
        for (int node = 0; node < chain.nodes; node++) {
            if (node != PolicyChain.START && !chain.options.get(node) && (done.get(node) || !hopeful.get(node))) {
                addresses[node] = (done.get(node) ? AliasTable.REACHED : AliasTable.STUCK) | start;
            } else if (chain.outcomes(node) > 0 && !chain.decisions.get(node)) {
                drawn.set(node);
                addresses[node] = AliasTable.address(length, chain.outcomes(node));
                length += AliasTable.length(chain.outcomes(node));
            }
        }
        table = new long[length];
        drawn.stream().forEach(node -> fill(chain, node, addresses));

        boolean plain = chain.decisions.isEmpty() && chain.earlyTargets.isEmpty();
        graph = plain ? null : new DecisionGraph(chain, addresses);
        boolean simple = plain && !rules.timed && !rules.hasHorizon() && !rules.hasGoal();
        units = simple && payments.areFixed && payments.denominator > 0 ? payments.units() : new long[0];
    }

    /** The nodes where a run ends with a return. */
    private static BitSet done(PolicyChain chain) {
        BitSet done = new BitSet();
        for (int node = 0; node < chain.nodes && !chain.rules.needsTarget; node++) {
            done.set(node, chain.outcomes(node) == 0 && !chain.decisions.get(node));
        }
        if (chain.rules.total) {
            BitSet paying = (BitSet) chain.gaps.clone();
            for (int node = 0; node < chain.nodes; node++) {
                for (int i = chain.firstTransition[node]; i < chain.firstTransition[node + 1]; i++) {
                    paying.set(
                            node,
                            paying.get(node) || chain.pays.get(chain.pay[i]).size() > 0);
                }
            }
            done = chain.reaching(paying);
            done.flip(0, chain.nodes);
        }
        done.set(PolicyChain.TARGET);
        return done;
    }

    /** The nodes from which a run may still get a return. A gap counts, so that it is reported and not hidden. */
    private static BitSet hopeful(PolicyChain chain, BitSet done) {
        BitSet goals = (BitSet) chain.gaps.clone();
        goals.or(done);
        goals.or(chain.earlyTargets);
        if (chain.rules.needsTarget || chain.rules.total) {
            return chain.reaching(goals);
        }
        goals.set(0, chain.nodes);
        return goals;
    }

    private void fill(PolicyChain chain, int node, long[] addresses) {
        Interruption.check();
        int first = chain.firstTransition[node];
        int end = chain.firstTransition[node + 1];
        long[] entries = new long[end - first];
        Arrays.setAll(entries, i -> AliasTable.entry(addresses[chain.next[first + i]], first + i));
        AliasTable.fill(table, addresses[node], entries, Arrays.copyOfRange(chain.probability, first, end));
        live.set(first, end);
    }

    /** Whether the runs are made by the {@link TableWalk} and not by the engine. */
    public boolean usesTableWalk() {
        return units.length > 0;
    }

    /** Whether a run that is at the transition's source can draw it. */
    boolean isLive(int transition) {
        return live.get(transition);
    }

    @Override
    public int countedTransitions() {
        return live.length();
    }

    @Override
    public boolean canGetStuck() {
        return canGetStuck;
    }

    /** Visits by runs that got stuck say nothing of the others, and under a discount only the early ones count. */
    @Override
    public boolean mayHideRareOutcomes(Tally tally) {
        boolean discounted = rules.discount < 1 || rules.discountRate > 0;
        double enough = ENOUGH_VISITS * (discounted ? Math.max(1, (double) tally.steps / (double) tally.runs()) : 1);
        return tally.stuck > 0
                || live.stream()
                        .anyMatch(i -> (double) tally.visits[i] * payments.of(i).tellingShare() < enough);
    }

    @Override
    public void walk(UniformRandomProvider random, BlockBudget budget, Tally tally) {
        if (usesTableWalk()) {
            new TableWalk(this, random, tally).walk(budget);
        } else {
            engine(new TableCursor(this, random, tally), random).makeRuns(budget, tally);
        }
    }

    /** The engine over a cursor on these tables. */
    public EventLoop engine(Cursor cursor, UniformRandomProvider random) {
        return new EventLoop(rules, truncation, counting, payments.neverNegative, cursor, random);
    }
}
