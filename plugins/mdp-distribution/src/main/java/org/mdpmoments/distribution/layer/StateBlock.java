package org.mdpmoments.distribution.layer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.numerics.settings.SizeThreshold;

/** Neighbouring states of one stage, which a {@link Sweep} computes or skips together. */
final class StateBlock {
    /** Stands for the states that are in no block. */
    static final int OUTSIDE = 0;

    final int number;
    final int[] order;
    final int from;
    final int to;
    final int branches;

    /** The last layer in which its states matter. */
    long last = Long.MAX_VALUE;

    /** The blocks that its branches lead to, itself included; known once it is packed. */
    int[] sources = {};

    @Nullable
    PackedStates packed;

    private StateBlock(int number, int[] order, int from, int to, int branches) {
        this.number = number;
        this.order = order;
        this.from = from;
        this.to = to;
        this.branches = branches;
    }

    /** Cuts an order of states into blocks, numbered from a first number, and notes the block of each state. */
    static List<StateBlock> cut(LayerModel model, int[] order, int firstNumber, int[] blockOf) {
        long mostStates = SizeThreshold.MOST_BLOCK_STATES.value();
        List<StateBlock> blocks = new ArrayList<>();
        for (int from = 0, to = 0; from < order.length; from = to) {
            int branches = 0;
            do {
                blockOf[order[to]] = firstNumber + blocks.size();
                branches += width(model, order[to++]);
            } while (to < order.length
                    && to - from < mostStates
                    && branches + width(model, order[to]) < PackedStates.MOST_BRANCHES);
            blocks.add(new StateBlock(firstNumber + blocks.size(), order, from, to, branches));
        }
        return blocks;
    }

    private static int width(LayerModel model, int state) {
        return model.firstBranch[model.firstChoice[state + 1]] - model.firstBranch[model.firstChoice[state]];
    }

    /** Packs it, unless it is so small that a plain loop does as well. */
    void pack(LayerModel model, int[] blockOf) {
        if (packed != null || to - from < SizeThreshold.LEAST_PACKED_STATES.value()) {
            return;
        }
        packed = new PackedStates(model, order, from, to, branches);
        BitSet read = new BitSet();
        read.set(number);
        for (int i = from; i < to; i++) {
            int end = model.firstBranch[model.firstChoice[order[i] + 1]];
            for (int branch = model.firstBranch[model.firstChoice[order[i]]]; branch < end; branch++) {
                int next = model.successor[branch];
                read.set(model.isTerminal(next) ? number : blockOf[next]);
            }
        }
        sources = read.stream().toArray();
    }

    /** Whether anything that it reads has changed from a layer on. */
    boolean hasNews(long[] changedAt, long since) {
        for (int source : sources) {
            if (changedAt[source] >= since) {
                return true;
            }
        }
        return false;
    }
}
