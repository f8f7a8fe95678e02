package org.mdpmoments.internal.quotient;

import java.util.Arrays;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;

/**
 * What one state does, in terms of the classes of its successors: its distinct choices in a fixed order, each with its
 * branches in a fixed order. A branch is a long of class, amount and probability, and the last one of a choice is
 * followed by {@link #END}. The object is reused from state to state.
 */
final class Signature {
    static final long END = -1;
    static final int PROBABILITIES = 1 << 12;

    /** The index that stands for probability 1. */
    static final int SURE = PROBABILITIES - 1;

    long[] words = new long[64];
    int length;

    private final Model model;
    private final RewardStructure rewards;
    private final int[] amounts; // by reward
    private final int[] classes; // by state
    private final int[] offsets; // by state
    private long[] moved = new long[64];

    Signature(Problem problem, int[] amounts, int[] classes, int[] offsets) {
        model = problem.model();
        rewards = problem.reward();
        this.amounts = amounts;
        this.classes = classes;
        this.offsets = offsets;
    }

    static int successor(long branch) {
        return (int) (branch >>> Integer.SIZE);
    }

    static int amount(long branch) {
        return (int) branch >>> 12;
    }

    static int probability(long branch) {
        return (int) branch & SURE;
    }

    static long mix(long value) {
        long spread = (value ^ value >>> 31) * 0x9E3779B97F4A7C15L;
        return (spread ^ spread >>> 29) * 0xBF58476D1CE4E5B9L;
    }

    /** A branch of the model, with what its successor pays before it is in its class. */
    long word(int branch) {
        int next = model.successor(branch);
        long amount = (long) amounts[rewards.rewardIndex(branch)] + offsets[next];
        return (long) classes[next] << Integer.SIZE | amount << 12 | model.probabilityIndex(branch);
    }

    void load(int state) {
        load(model.firstChoice(state), model.firstChoice(state + 1));
    }

    /** Takes only a range of a state's choices. */
    void load(int firstChoice, int endChoice) {
        length = 0;
        for (int choice = firstChoice; choice < endChoice; choice++) {
            int from = length;
            append(model.firstBranch(choice), model.firstBranch(choice + 1));
            if (from > 0) {
                sortIn(from);
            }
        }
    }

    private void append(int first, int end) {
        int from = length;
        if (from + end - first >= words.length) {
            words = Arrays.copyOf(words, 2 * (from + end - first));
            moved = new long[words.length];
        }
        for (int branch = first; branch < end; branch++) {
            words[length++] = word(branch);
        }
        if (length - from > 1) {
            Arrays.sort(words, from, length);
        }
        if ((words[from] | SURE) == (words[length - 1] | SURE)) {
            words[from] |= SURE;
            length = from + 1;
        }
        words[length++] = END;
    }

    /** Moves the last choice to its place among the others, or drops it if it is there already. */
    private void sortIn(int last) {
        int size = length - last;
        for (int from = 0; from < last; from++) {
            int same = 0;
            while (same < size && words[from + same] == words[last + same]) {
                same++;
            }
            if (same == size) {
                length = last;
                return;
            } else if (words[last + same] < words[from + same]) {
                System.arraycopy(words, last, moved, 0, size);
                System.arraycopy(words, from, words, from + size, last - from);
                System.arraycopy(moved, 0, words, from, size);
                return;
            }
            while (words[from] != END) {
                from++;
            }
        }
    }

    long hash() {
        long hash = 1;
        for (int at = 0; at < length; at++) {
            hash = mix(hash + words[at]);
        }
        return hash;
    }
}
