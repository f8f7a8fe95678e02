package org.mdpmoments.internal.quotient;

import java.util.Arrays;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.Levels;
import org.mdpmoments.model.Model;

/**
 * Colour refinement on one cyclic component: each round hashes every state with its successors' colours, until no more
 * states come apart. Colours do not depend on the numbering, so components of the same shape get the same ones. They are
 * only a guess, which {@link BisimulationQuotient} checks. A round is linear. It goes level by level from the exits, and each level
 * sees the new colours of those before it, so that a few rounds carry a difference across the component.
 */
final class Colouring {
    private static final int MOST_ROUNDS = 60;

    private final Model model;
    private final Signature signature;
    private final int[] classes;
    private final HashIndex distinct = new HashIndex();
    private int[] firstChoice = {};
    private int[] firstBranch = {};
    private int[] next = {}; // by branch: the position of a successor within the component plus 1, or 0
    private long[] fixed = {}; // by branch: all else about it
    private long[] choiceColours = {};
    private long[] colours = {}; // by position plus 1
    private long[] fresh = {}; // by place in the levels

    Colouring(Model model, Signature signature, int[] classes) {
        this.model = model;
        this.signature = signature;
        this.classes = classes;
    }

    /** Returns false if the colours do not settle. Overwrites the classes of the component's states. */
    boolean run(int[] states) {
        copy(states);
        Levels levels = levels(states.length);
        Arrays.fill(colours, 1, states.length + 1, 1);
        for (int round = 0, count = 1; round < MOST_ROUNDS; round++) {
            recolour(levels);
            distinct.clear(states.length);
            for (int position = 0; position < states.length; position++) {
                distinct.putIfAbsent(colour(position), 1);
            }
            if (distinct.size() == count || distinct.size() == states.length) {
                return true;
            }
            count = distinct.size();
        }
        return false;
    }

    long colour(int position) {
        return colours[position + 1];
    }

    private void copy(int[] states) {
        int branches = 0;
        for (int position = 0; position < states.length; position++) {
            int state = states[position];
            classes[state] = -position - 1;
            branches += model.firstBranch(model.firstChoice(state + 1)) - model.firstBranch(model.firstChoice(state));
        }
        if (next.length <= branches) {
            next = new int[2 * branches];
            fixed = new long[next.length];
            firstBranch = new int[next.length + 1];
            choiceColours = new long[next.length];
        }
        if (colours.length <= states.length) {
            colours = new long[2 * states.length + 1];
            fresh = new long[colours.length];
            firstChoice = new int[colours.length];
        }
        int choices = 0;
        branches = 0;
        for (int position = 0; position < states.length; position++) {
            for (int choice = model.firstChoice(states[position]);
                    choice < model.firstChoice(states[position] + 1);
                    choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    long word = signature.word(branch);
                    next[branches] = Math.max(0, -Signature.successor(word));
                    fixed[branches++] = Signature.mix(word < 0 ? word | -1L << Integer.SIZE : word);
                }
                firstBranch[++choices] = branches;
            }
            firstChoice[position + 1] = choices;
        }
    }

    private Levels levels(int size) {
        int[] firstEdge = new int[size + 2];
        for (int position = 0; position < size; position++) {
            firstEdge[position + 2] = firstBranch[firstChoice[position + 1]];
        }
        Levels levels = Levels.of(new Digraph(size + 1, firstEdge, next));
        boolean hasExit = Arrays.stream(next, 0, firstEdge[size + 1]).anyMatch(node -> node == 0);
        // Without an exit the levels would depend on the numbering.
        return hasExit ? levels : new Levels(levels.nodes(), new int[] {1, size + 1});
    }

    private void recolour(Levels levels) {
        int[] nodes = levels.nodes();
        for (int level = 1; level < levels.ends().length; level++) {
            int from = levels.ends()[level - 1];
            int to = levels.ends()[level];
            for (int place = from; place < to; place++) {
                fresh[place] = newColour(nodes[place] - 1);
            }
            for (int place = from; place < to; place++) {
                colours[nodes[place]] = fresh[place];
            }
        }
    }

    private long newColour(int position) {
        long colour = 0;
        long seen = 0; // a bit for each choice so far, which spares most of them the search for a repeat
        for (int choice = firstChoice[position]; choice < firstChoice[position + 1]; choice++) {
            long sum = 0;
            for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
                sum += Signature.mix(fixed[branch] + colours[next[branch]]);
            }
            choiceColours[choice] = sum;
            long bit = 1L << (sum >>> 58);
            colour += (seen & bit) != 0 && repeats(firstChoice[position], choice) ? 0 : Signature.mix(sum);
            seen |= bit;
        }
        return colour;
    }

    private boolean repeats(int first, int choice) {
        int other = first;
        while (choiceColours[other] != choiceColours[choice]) {
            other++;
        }
        return other < choice;
    }
}
