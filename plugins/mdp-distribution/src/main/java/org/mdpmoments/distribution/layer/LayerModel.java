package org.mdpmoments.distribution.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.numerics.store.Pool;

/**
 * A chain or decision process whose branches each jump a whole number of layers, at least 0, which is their label. A
 * state with no choice is terminal.
 *
 * <p>A self-loop that jumps 0 is solved in closed form: its probability becomes 0, and the other branches of its choice
 * are divided by their sum. So a choice that only idles has no weight at all.
 */
public final class LayerModel extends SparseMdp {
    private final double[] rounded; // by branch
    private final int window;
    private @Nullable FreeSteps freeSteps;

    /** The probabilities of each choice sum to 1. All numbers of states, choices and branches are kept. */
    public LayerModel(SparseMdp rows) {
        super(withoutFreeLoops(rows));
        double[] pool = new double[probabilities.size()];
        rounded = new double[branchCount()];
        for (int branch = 0; branch < rounded.length; branch++) {
            int index = probabilityIndex[branch];
            pool[index] = pool[index] == 0 ? probability(branch).doubleValue() : pool[index];
            rounded[branch] = pool[index];
        }
        window = Arrays.stream(label).max().orElse(0) + 1;
    }

    private static SparseMdp withoutFreeLoops(SparseMdp rows) {
        int[] indices = rows.probabilityIndex;
        Pool<Rational> shares = new Pool<>();
        for (int state = 0; state < rows.stateCount(); state++) {
            for (int choice = rows.firstChoice[state]; choice < rows.firstChoice[state + 1]; choice++) {
                boolean loops = false;
                for (int branch = rows.firstBranch[choice]; branch < rows.firstBranch[choice + 1]; branch++) {
                    loops |= idles(rows, state, branch);
                }
                if (loops) {
                    indices = indices == rows.probabilityIndex ? indices.clone() : indices;
                    solveLoop(rows, state, choice, indices, shares);
                }
            }
        }
        List<Rational> pool = new ArrayList<>(rows.probabilities);
        pool.addAll(shares.toList());
        return new SparseMdp(rows.firstChoice, rows.firstBranch, rows.successor, indices, rows.label, pool);
    }

    private static void solveLoop(SparseMdp rows, int state, int choice, int[] indices, Pool<Rational> shares) {
        Rational leave = IntStream.range(rows.firstBranch[choice], rows.firstBranch[choice + 1])
                .filter(branch -> !idles(rows, state, branch))
                .mapToObj(rows::probability)
                .reduce(Rational.ZERO, Rational::add);
        for (int branch = rows.firstBranch[choice]; branch < rows.firstBranch[choice + 1]; branch++) {
            Rational share = idles(rows, state, branch)
                    ? Rational.ZERO
                    : rows.probability(branch).divide(leave);
            indices[branch] = rows.probabilities.size() + shares.indexOf(share);
        }
    }

    private static boolean idles(SparseMdp rows, int state, int branch) {
        return rows.successor[branch] == state && rows.label[branch] == 0;
    }

    public boolean isTerminal(int state) {
        return firstChoice[state] == firstChoice[state + 1];
    }

    /** By branch. */
    public int[] jump() {
        return label;
    }

    /** By branch, rounded to nearest. */
    public double[] probability() {
        return rounded;
    }

    /** The number of layers that one step can span: the largest jump and one more. */
    public int window() {
        return window;
    }

    /** The order within a layer, found on first use. */
    public synchronized FreeSteps freeSteps() {
        if (freeSteps == null) {
            freeSteps = new FreeSteps(this);
        }
        return freeSteps;
    }
}
