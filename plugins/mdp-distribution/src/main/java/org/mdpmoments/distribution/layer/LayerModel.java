package org.mdpmoments.distribution.layer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.PassageModel;

/**
 * A chain or decision process whose branches each jump a whole number of layers, at least 0. States, choices and
 * branches keep the numbers that they were built with. A state with no choice is terminal. The arrays are shared and
 * must not be changed.
 *
 * <p>A self-loop that jumps 0 is solved in closed form: its probability becomes 0, and the other branches of its choice
 * are divided by their sum. So a choice that only idles has no weight at all.
 */
public final class LayerModel {
    private final int[] firstChoice; // states + 1
    private final int[] firstBranch; // choices + 1
    private final int[] successor;
    private final int[] jump;
    private final int[] probabilityIndex;
    private final double[] probability;
    private final List<Rational> pool;
    private final int largestJump;
    private @Nullable FreeSteps freeSteps;

    /** Takes the branches of each choice, and the choices of each state, in turn. */
    public static final class Builder {
        private final IntList firstChoice = new IntList();
        private final IntList firstBranch = new IntList();
        private final IntList successor = new IntList();
        private final IntList jump = new IntList();
        private final IntList probabilityIndex = new IntList();

        /** Begins with state 0. */
        public Builder() {
            firstChoice.add(0);
            firstBranch.add(0);
        }

        /** Adds a branch whose probability has this position in the pool that {@link #build} gets. */
        public void addBranch(int next, int probability, int layers) {
            if (layers < 0) {
                throw new IllegalArgumentException("a jump must be at least 0, not " + layers);
            }
            successor.add(next);
            probabilityIndex.add(probability);
            jump.add(layers);
        }

        public void endChoice() {
            firstBranch.add(successor.size());
        }

        public void endState() {
            firstChoice.add(firstBranch.size() - 1);
        }

        /** The model, given the probabilities; those of each choice sum to 1. */
        public LayerModel build(List<Rational> pool) {
            return new LayerModel(this, pool);
        }
    }

    private LayerModel(Builder built, List<Rational> probabilities) {
        firstChoice = built.firstChoice.drain();
        firstBranch = built.firstBranch.drain();
        successor = built.successor.drain();
        jump = built.jump.drain();
        probabilityIndex = built.probabilityIndex.drain();
        pool = new ArrayList<>(probabilities);
        Map<Rational, Integer> added = new HashMap<>();
        for (int state = 0; state < stateCount(); state++) {
            for (int choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
                solveSelfLoop(state, choice, added);
            }
        }
        double[] rounded = new double[pool.size()];
        probability = new double[successor.length];
        int largest = 0;
        for (int branch = 0; branch < successor.length; branch++) {
            int index = probabilityIndex[branch];
            if (rounded[index] == 0) {
                rounded[index] = pool.get(index).doubleValue();
            }
            probability[branch] = rounded[index];
            largest = Math.max(largest, jump[branch]);
        }
        largestJump = largest;
    }

    /** A passage model with a jump for each of its branches. State 0, the target, is terminal. */
    public static LayerModel of(PassageModel model, IntUnaryOperator jumpOfBranch) {
        Builder builder = new Builder();
        for (int state = 0; state < model.stateCount(); state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    builder.addBranch(
                            model.successor(branch), model.probabilityIndex(branch), jumpOfBranch.applyAsInt(branch));
                }
                builder.endChoice();
            }
            builder.endState();
        }
        return builder.build(model.probabilityPool());
    }

    private void solveSelfLoop(int state, int choice, Map<Rational, Integer> added) {
        boolean loops = false;
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            loops |= isIdle(state, branch);
        }
        if (!loops) {
            return;
        }
        Rational leave = Rational.ZERO;
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            leave = isIdle(state, branch) ? leave : leave.add(exactProbability(branch));
        }
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            Rational share = isIdle(state, branch)
                    ? Rational.ZERO
                    : exactProbability(branch).divide(leave);
            probabilityIndex[branch] = added.computeIfAbsent(share, value -> {
                pool.add(value);
                return pool.size() - 1;
            });
        }
    }

    private boolean isIdle(int state, int branch) {
        return successor[branch] == state && jump[branch] == 0;
    }

    public int stateCount() {
        return firstChoice.length - 1;
    }

    public int choiceCount() {
        return firstBranch.length - 1;
    }

    public int branchCount() {
        return successor.length;
    }

    public boolean isTerminal(int state) {
        return firstChoice[state] == firstChoice[state + 1];
    }

    /** By state, and one more. */
    public int[] firstChoice() {
        return firstChoice;
    }

    /** By choice, and one more. */
    public int[] firstBranch() {
        return firstBranch;
    }

    /** By branch. */
    public int[] successor() {
        return successor;
    }

    /** By branch. */
    public int[] jump() {
        return jump;
    }

    /** By branch, rounded to nearest. */
    public double[] probability() {
        return probability;
    }

    public Rational exactProbability(int branch) {
        return pool.get(probabilityIndex[branch]);
    }

    /** The number of layers that one step can span: the largest jump and one more. */
    public int window() {
        return largestJump + 1;
    }

    /** All branches, edge by branch. */
    public Digraph graph() {
        return FlatPassageModel.graphOf(stateCount(), firstChoice, firstBranch, successor);
    }

    /** The order within a layer, found on first use. */
    public synchronized FreeSteps freeSteps() {
        if (freeSteps == null) {
            freeSteps = new FreeSteps(this);
        }
        return freeSteps;
    }
}
