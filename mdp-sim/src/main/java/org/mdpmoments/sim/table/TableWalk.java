package org.mdpmoments.sim.table;

import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.engine.BlockBudget;
import org.mdpmoments.sim.tally.Tally;

/**
 * The fast special case of the engine: discrete time, fixed rewards, and no discount, horizon or goal. The entry that
 * ends a run leads to the start again, so the runs
 * form one unbroken walk. It is made in stretches with no branch to mispredict, and cut into runs afterwards.
 */
final class TableWalk {
    private static final int STRETCH = 1024;

    private final long[] table;
    private final long start;
    private final long[] units;
    private final double denominator;
    private final UniformRandomProvider random;
    private final Tally tally;

    // For each run that ended in the last stretch: the running total, and the last entry's high half with its position.
    private final long[] totals = new long[STRETCH];
    private final long[] endings = new long[STRETCH];

    // The run under way. Its draws are one for the start and one for each step.
    private long entry;
    private long total;
    private long draws;

    TableWalk(PolicyWalk walk, UniformRandomProvider random, Tally tally) {
        table = walk.table;
        start = walk.start;
        units = walk.units;
        denominator = (double) walk.payments.denominator;
        this.random = random;
        this.tally = tally;
        entry = start;
    }

    void walk(BlockBudget budget) {
        while (budget.allowsRun(tally)) {
            // Go hardly past the budget, since the visits made there are counted too.
            long needed = Math.max(Math.min(budget.runs() - tally.runs(), budget.steps() - tally.steps), draws / 8);
            int length = (int) Math.min(Math.min(STRETCH, needed) - 1, budget.stepLimit() - draws) + 1;
            record(stretch(length), length, budget);
            if (draws > budget.stepLimit() && budget.allowsRun(tally)) {
                tally.cutOff++;
                tally.steps += budget.stepLimit();
                entry = start;
                total = 0;
                draws = 0;
            }
        }
    }

    /** Returns how many runs ended. */
    private int stretch(int length) {
        long[] columns = table;
        long[] amounts = units;
        long[] visits = tally.visits;
        long[] totalAtEnd = totals;
        long[] endingAt = endings;
        UniformRandomProvider bits = random;
        long current = entry;
        long sum = total;
        int ended = 0;
        for (int i = 0; i < length; i++) {
            current = AliasTable.draw(columns, current, bits.nextLong());
            int transition = AliasTable.transition(current);
            if (transition < visits.length) {
                visits[transition]++;
            } else {
                tally.visit(transition);
            }
            sum += amounts[transition];
            totalAtEnd[ended] = sum;
            endingAt[ended] = (current & AliasTable.STUCK) | i;
            ended += (int) (current >>> 63);
        }
        entry = current;
        total = sum;
        return ended;
    }

    private void record(int ended, int length, BlockBudget budget) {
        long totalBefore = 0;
        long lastDraw = -1 - draws;
        for (int run = 0; run < ended && budget.allowsRun(tally); run++) {
            int position = (int) endings[run];
            tally.steps += position - lastDraw - 1;
            if (AliasTable.isStuck(endings[run])) {
                tally.stuck++;
            } else {
                tally.met++;
                tally.addExact((double) (totals[run] - totalBefore) / denominator);
            }
            totalBefore = totals[run];
            lastDraw = position;
        }
        total -= totalBefore;
        draws = length - 1 - lastDraw;
    }
}
