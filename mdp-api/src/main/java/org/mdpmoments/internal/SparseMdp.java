package org.mdpmoments.internal;

import java.util.Arrays;
import java.util.List;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Transitions;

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
        private static final int LONGEST = Integer.MAX_VALUE - 16;

        private int[] firstChoice;
        private int[] firstBranch;
        private int[] successor;
        private int[] probabilityIndex;
        private int[] label;
        private int states;
        private int choices;
        private int branches;

        /** For a model whose size is not known. */
        public Builder() {
            this(0, 0, 0);
        }

        /** A model of just this size is built without a copy. */
        public Builder(int states, int choices, int branches) {
            firstChoice = new int[states + 1];
            firstBranch = new int[choices + 1];
            successor = new int[branches];
            probabilityIndex = new int[branches];
            label = new int[branches];
        }

        public void addBranch(int next, int probability, int branchLabel) {
            if (branches == successor.length) {
                successor = grown(successor);
                probabilityIndex = grown(probabilityIndex);
                label = grown(label);
            }
            successor[branches] = next;
            probabilityIndex[branches] = probability;
            label[branches++] = branchLabel;
        }

        public void endChoice() {
            if (++choices == firstBranch.length) {
                firstBranch = grown(firstBranch);
            }
            firstBranch[choices] = branches;
        }

        public void endState() {
            if (++states == firstChoice.length) {
                firstChoice = grown(firstChoice);
            }
            firstChoice[states] = choices;
        }

        public int stateCount() {
            return states;
        }

        public int choiceCount() {
            return choices;
        }

        public int branchCount() {
            return branches;
        }

        /** The structure over this pool of probabilities. */
        public SparseMdp build(List<Rational> probabilities) {
            firstChoice = cut(firstChoice, states + 1);
            firstBranch = cut(firstBranch, choices + 1);
            successor = cut(successor, branches);
            probabilityIndex = cut(probabilityIndex, branches);
            label = cut(label, branches);
            return new SparseMdp(firstChoice, firstBranch, successor, probabilityIndex, label, probabilities);
        }

        private static int[] grown(int[] values) {
            if (values.length >= LONGEST) {
                throw new LimitException("a model can have at most " + LONGEST + " transitions");
            }
            return Arrays.copyOf(values, (int) Math.min(LONGEST, 16 + 3L * values.length / 2));
        }

        private static int[] cut(int[] values, int length) {
            return values.length == length ? values : Arrays.copyOf(values, length);
        }
    }
}
