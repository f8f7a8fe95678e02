package org.mdpmoments.sim.engine;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.mdpmoments.Progress;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.sim.tally.MomentSums;
import org.mdpmoments.sim.tally.Tally;
import org.mdpmoments.spi.Runner;
import org.mdpmoments.spi.Work;

/**
 * A simulation cut into blocks, each with its own random stream and its share of the runs and of the budget. The cut
 * depends on the number of runs alone, so the result is the same wherever and whenever the blocks are run.
 *
 * <p>There are 64 to 1,024 blocks, each with a xoshiro256++ stream, and their sums are merged in a fixed order. A block
 * starts no run once its share of the budget is spent, so the steps are at most the budget plus one step limit for each
 * block.
 */
@SuppressWarnings("ArrayRecordComponent") // Never leaves the module and is never compared.
public record Blocks(
        RunSource walk, int order, long runs, long seed, long stepLimit, long stepBudget, double[] thresholds)
        implements Work<Tally> {
    private static final int MIN_BLOCKS = 64;
    private static final int MAX_BLOCKS = 1024;
    private static final int RUNS_A_BLOCK = 1 << 18;

    public int count() {
        return (int) Math.min(runs, Math.max(MIN_BLOCKS, Math.min(MAX_BLOCKS, runs / RUNS_A_BLOCK)));
    }

    @Override
    public Tally run(int block) {
        Tally tally = new Tally(order, thresholds);
        int transitions = walk.countedTransitions();
        // In a large chain only the first block counts its visits; the others keep a bit for each transition.
        boolean small = transitions <= SizeThreshold.MOST_COUNTED_TRANSITIONS.value();
        tally.visits = new long[small || block == 0 ? transitions : 0];
        tally.taken = new long[small ? 0 : (transitions >> 6) + 1];
        walk.walk(stream(seed, block), new BlockBudget(share(runs, block), share(stepBudget, block), stepLimit), tally);
        tally.moments.shrink();
        return tally;
    }

    public Tally runAll(Runner runner, int threads, Progress progress) {
        Merger merger = new Merger(new Tally(order, thresholds));
        progress.report("simulating", 0, runs);
        runner.run(this, count(), threads, (tally, block) -> {
            merger.add(tally, block, share(runs, block));
            progress.report("simulating", merger.runsDealtWith, runs);
        });
        if (merger.next != count()) {
            throw new IllegalStateException("the runner '" + runner.id() + "' lost block " + merger.next);
        }
        merger.total.moments.finish();
        return merger.total;
    }

    private long share(long total, int block) {
        return total / count() + (block < total % count() ? 1 : 0);
    }

    /** Blocks start at unrelated points of a period of 2^256, so their streams do not meet. */
    public static UniformRandomProvider stream(long seed, int block) {
        long key = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + block;
        return RandomSource.XO_SHI_RO_256_PP.create(
                RandomSource.SPLIT_MIX_64.create(key).longs(4).toArray());
    }

    /** Counts are merged as they come. Sums of doubles, a few kilobytes a block, wait for their turn. */
    private static final class Merger {
        final Tally total;
        final Map<Integer, MomentSums> early = new HashMap<>();
        int next;
        long runsDealtWith;

        Merger(Tally total) {
            this.total = total;
        }

        void add(Tally tally, int block, long runs) {
            if (block < next || early.put(block, tally.moments) != null) {
                throw new IllegalStateException("the runner handed over block " + block + " twice");
            }
            total.addCounts(tally);
            runsDealtWith += runs;
            for (MomentSums sums = early.remove(next); sums != null; sums = early.remove(++next)) {
                total.moments.addAll(sums);
            }
        }
    }
}
