package org.mdpmoments.internal;

import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.numerics.store.IntList;

/**
 * The one flat structure that solvers and engines work on: states, their choices and their branches, in compressed
 * rows. What a branch's label means (a reward's law, a jump over layers) is for its user to say. The arrays are shared
 * and must not be changed.
 */
public class SparseMdp implements Transitions {
    public final int[] firstChoice; // states + 1
    public final int[] firstBranch; // choices + 1
    public final int[] successor; // branches
    public final int[] probabilityIndex; // branches
    public final int[] label; // branches
    public final List<Rational> probabilities;

    /** Takes the arrays over. */
    public SparseMdp(
            int[] firstChoice,
            int[] firstBranch,
            int[] successor,
            int[] probabilityIndex,
            int[] label,
            List<Rational> probabilities) {
        this.firstChoice = firstChoice;
        this.firstBranch = firstBranch;
        this.successor = successor;
        this.probabilityIndex = probabilityIndex;
        this.label = label;
        this.probabilities = probabilities;
    }

    /** Shares another's arrays, for a subclass that adds to them. */
    protected SparseMdp(SparseMdp rows) {
        this(rows.firstChoice, rows.firstBranch, rows.successor, rows.probabilityIndex, rows.label, rows.probabilities);
    }

    /** The same transitions with other labels. */
    public final SparseMdp withLabels(int[] labels) {
        return new SparseMdp(firstChoice, firstBranch, successor, probabilityIndex, labels, probabilities);
    }

    @Override
    public final int stateCount() {
        return firstChoice.length - 1;
    }

    public final int choiceCount() {
        return firstBranch.length - 1;
    }

    public final int branchCount() {
        return successor.length;
    }

    @Override
    public final int firstChoice(int state) {
        return firstChoice[state];
    }

    @Override
    public final int firstBranch(int choice) {
        return firstBranch[choice];
    }

    @Override
    public final int successor(int branch) {
        return successor[branch];
    }

    @Override
    public final int probabilityIndex(int branch) {
        return probabilityIndex[branch];
    }

    public final Rational probability(int branch) {
        return probabilities.get(probabilityIndex[branch]);
    }

    @Override
    public List<Rational> probabilityPool() {
        return probabilities;
    }

    /** The graph with an edge for each branch. It shares the successors. */
    public final Digraph graph() {
        int[] firstEdge = new int[firstChoice.length];
        for (int state = 0; state < firstEdge.length; state++) {
            firstEdge[state] = firstBranch[firstChoice[state]];
        }
        return new Digraph(stateCount(), firstEdge, successor);
    }

    /** Takes the branches in order: those of a choice, then {@link #endChoice}, and after a state's {@link #endState}. */
    public static final class Builder {
        private final IntList firstChoice = new IntList();
        private final IntList firstBranch = new IntList();
        private final IntList successor = new IntList();
        private final IntList probabilityIndex = new IntList();
        private final IntList label = new IntList();

        /** Begins with state 0. */
        public Builder() {
            firstChoice.add(0);
            firstBranch.add(0);
        }

        public void addBranch(int next, int probability, int branchLabel) {
            successor.add(next);
            probabilityIndex.add(probability);
            label.add(branchLabel);
        }

        public void endChoice() {
            firstBranch.add(successor.size());
        }

        public void endState() {
            firstChoice.add(choiceCount());
        }

        public int stateCount() {
            return firstChoice.size() - 1;
        }

        public int choiceCount() {
            return firstBranch.size() - 1;
        }

        public int branchCount() {
            return successor.size();
        }

        /** The structure over this pool of probabilities. */
        public SparseMdp build(List<Rational> probabilities) {
            return new SparseMdp(
                    firstChoice.drain(),
                    firstBranch.drain(),
                    successor.drain(),
                    probabilityIndex.drain(),
                    label.drain(),
                    probabilities);
        }
    }
}
