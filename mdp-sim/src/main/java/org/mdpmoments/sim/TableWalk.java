package org.mdpmoments.sim;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/**
 * Runs a finite-memory policy from alias tables, with no allocation. Such a policy cannot read the clock, so a holding
 * time is drawn only where a reward accrues over it.
 */
final class TableWalk implements Walk {
    private static final long serialVersionUID = 1L;

    /** Larger chains nearly always have transitions that few runs take, so counting would tell nothing. */
    private static final int MAX_COUNTED = 1 << 14;

    private static final int ENOUGH_VISITS = 30;

    private final long[] table;
    private final long start;
    private final Payments payments;
    private final Horizon horizon;
    private final boolean needsTarget;
    private final boolean canGetStuck;
    private final BitSet live = new BitSet(); // the transitions that a run can take

    TableWalk(Problem problem, Policy policy, long stepLimit) {
        PolicyChain chain = new PolicyChain(problem, policy);
        Objective objective = Objective.of(problem);
        payments = new Payments(chain, problem.isDiscounted(), stepLimit);
        horizon = Horizon.of(objective, payments.smallest, payments.largest);
        needsTarget = objective.needsTarget();

        BitSet hopeful = needsTarget ? chain.hopeful() : new BitSet();
        long[] addresses = new long[chain.nodes];
        start = AliasTable.address(0, chain.outcomes(PolicyChain.START));
        addresses[PolicyChain.TARGET] = AliasTable.REACHED | start;
        int length = 0;
        for (int node = PolicyChain.START; node < chain.nodes; node++) {
            if (node == PolicyChain.START || (needsTarget ? hopeful.get(node) : chain.outcomes(node) > 0)) {
                addresses[node] = AliasTable.address(length, chain.outcomes(node));
                length += AliasTable.length(chain.outcomes(node));
            } else {
                addresses[node] = AliasTable.STUCK | start;
            }
        }
        canGetStuck = needsTarget && hopeful.cardinality() < chain.nodes;
        table = new long[length];
        for (int node = PolicyChain.START; node < chain.nodes; node++) {
            if (addresses[node] >= 0) {
                int first = chain.firstTransition[node];
                int end = chain.firstTransition[node + 1];
                long[] entries = new long[end - first];
                Arrays.setAll(entries, i -> AliasTable.entry(addresses[chain.next[first + i]], first + i));
                AliasTable.fill(table, addresses[node], entries, Arrays.copyOfRange(chain.probability, first, end));
                live.set(first, end);
            }
        }
    }

    @Override
    public int countedTransitions() {
        return live.length() <= MAX_COUNTED ? live.length() : 0;
    }

    @Override
    public boolean canGetStuck() {
        return canGetStuck;
    }

    /** Visits by runs that got stuck say nothing of the others, and under a discount only the early ones count. */
    @Override
    public boolean mayHideRareOutcomes(Tally tally) {
        double length = horizon.discount() < 1 ? Math.max(1, (double) tally.steps / (double) tally.runs()) : 1;
        double enough = ENOUGH_VISITS * length;
        return tally.visits.length == 0
                || tally.stuck > 0
                || live.stream().anyMatch(i -> (double) tally.visits[i] * payments.tellingShare(i) < enough);
    }

    @Override
    public void walk(UniformRandomProvider random, Quota quota, Tally tally) {
        if (payments.areWhole()) {
            new ExactWalker(table, start, payments, random, tally).walk(quota);
            return;
        }
        Draws draws = new Draws(random);
        long limit = Math.min(quota.stepLimit(), horizon.steps());
        double rest = needsTarget ? 0 : horizon.rest(payments.largest);
        while (quota.allowsRun(tally)) {
            run(random, draws, limit, rest, tally);
        }
    }

    private void run(UniformRandomProvider random, Draws draws, long limit, double rest, Tally tally) {
        long[] columns = table;
        double[] fixed = payments.fixed;
        long[] visits = tally.visits;
        double discount = horizon.discount();
        double weight = 1;
        double total = 0;
        double size = 0;
        long steps = 0;
        long entry = AliasTable.draw(columns, start, random.nextLong());
        if (visits.length > 0) {
            visits[AliasTable.transition(entry)]++;
        }
        while (entry >= 0 && steps < limit) {
            entry = AliasTable.draw(columns, entry, random.nextLong());
            int transition = AliasTable.transition(entry);
            if (transition < visits.length) {
                visits[transition]++;
            }
            double reward = fixed[transition];
            if (Double.isNaN(reward)) {
                reward = draws.of(payments.random(transition));
            }
            if (discount < 1) {
                reward *= weight;
                weight = weight < Horizon.LEAST_WEIGHT ? 0 : weight * discount;
            }
            total += reward;
            size += Math.abs(reward);
            steps++;
        }
        tally.steps += steps;
        if (entry >= 0 && steps < horizon.steps()) {
            tally.cutOff++;
        } else if (needsTarget && AliasTable.isStuck(entry)) {
            tally.stuck++;
        } else {
            tally.add(total, size, steps, entry >= 0 ? rest : 0);
        }
    }
}
