package org.mdpmoments.distribution.layer;

import java.util.Arrays;

/**
 * The back-up of some hundred states as a few flat loops. Most choices have one or two branches, so loops by state,
 * choice and branch spend their time on starting and on mispredicted ends.
 *
 * <p>The first choice of a state is summed into the state's slot. A later one with a single branch is read directly,
 * and any other is summed into a slot of its own.
 */
final class PackedStates {
    /** A slot is a char. */
    static final int MOST_BRANCHES = 1 << 15;

    private final int rows;
    private final PackedBranches summed;
    private final PackedBranches direct;
    private final int[] rowOfSlot; // for the slots after the rows

    /** Packs the states between two positions of an order, which have so many branches. */
    PackedStates(LayerModel model, int[] order, int from, int to, int branches) {
        rows = to - from;
        int[][] sums = new int[2][branches];
        int[][] reads = new int[2][branches];
        int[] owners = new int[branches];
        int[] firstBranch = model.firstBranch;
        int sumCount = 0;
        int readCount = 0;
        int extra = 0;
        for (int row = 0; row < rows; row++) {
            int first = model.firstChoice[order[from + row]];
            for (int choice = first; choice < model.firstChoice[order[from + row] + 1]; choice++) {
                int branch = firstBranch[choice];
                if (choice > first && firstBranch[choice + 1] == branch + 1 && model.probability()[branch] == 1) {
                    reads[0][readCount] = branch;
                    reads[1][readCount++] = row;
                    continue;
                }
                for (; branch < firstBranch[choice + 1]; branch++) {
                    sums[0][sumCount] = branch;
                    sums[1][sumCount++] = choice == first ? row : rows + extra;
                }
                if (choice > first) {
                    owners[extra++] = row;
                }
            }
        }
        summed = new PackedBranches(model, sums[0], sums[1], sumCount);
        direct = new PackedBranches(model, reads[0], reads[1], readCount);
        rowOfSlot = Arrays.copyOf(owners, extra);
    }

    /** How long the scratch array of {@link #backUp} must be. */
    int slots() {
        return rows + rowOfSlot.length;
    }

    /** Leaves the best value of each state at the front of the scratch array. */
    void backUp(double[] ring, int base, boolean maximise, double[] scratch) {
        Arrays.fill(scratch, 0, slots(), 0);
        summed.addTo(scratch, ring, base);
        direct.offerTo(scratch, ring, base, maximise);
        for (int i = 0; i < rowOfSlot.length; i++) {
            double best = scratch[rowOfSlot[i]];
            scratch[rowOfSlot[i]] = maximise ? Math.max(best, scratch[rows + i]) : Math.min(best, scratch[rows + i]);
        }
    }
}
