package org.mdpmoments.internal.condense;

import java.util.Arrays;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.store.IntList;
import org.mdpmoments.model.Model;

/**
 * Colour refinement on one cyclic component: each round hashes every state with its successors' colours, until no more
 * states come apart. Colours do not depend on the numbering, so components of the same shape get the same ones. They are
 * only a guess, which {@link Condensation} checks. A round is linear. It goes level by level from the exits, and each level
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
    private long[] fresh = {}; // by place in the queue
    private int[] queue = {}; // the positions plus 1, by their distance from an exit, after the 0 that stands for that
    private IntList levelEnds = new IntList();

    Colouring(Model model, Signature signature, int[] classes) {
        this.model = model;
        this.signature = signature;
        this.classes = classes;
    }

    /** Returns false if the colours do not settle. Overwrites the classes of the component's states. */
    boolean run(int[] states) {
        copy(states);
        findLevels(states.length);
        Arrays.fill(colours, 1, states.length + 1, 1);
        for (int round = 0, count = 1; round < MOST_ROUNDS; round++) {
            recolour();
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
            queue = new int[colours.length];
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

    private void findLevels(int size) {
        int[] firstEdge = new int[size + 2];
        for (int position = 0; position < size; position++) {
            firstEdge[position + 2] = firstBranch[firstChoice[position + 1]];
        }
        Digraph entering = new Digraph(size + 1, firstEdge, next).reversed();
        boolean[] queued = new boolean[size + 1];
        queued[0] = true;
        levelEnds = new IntList();
        int tail = 1;
        for (int head = 0; head < tail; levelEnds.add(head)) {
            for (int end = tail; head < end; head++) {
                for (int at = entering.firstEdge()[queue[head]]; at < entering.firstEdge()[queue[head] + 1]; at++) {
                    if (!queued[entering.target()[at]]) {
                        queued[entering.target()[at]] = true;
                        queue[tail++] = entering.target()[at];
                    }
                }
            }
        }
        if (tail == 1) { // no exit, so one level
            for (int place = 1; place <= size; place++) {
                queue[place] = place;
            }
            levelEnds.add(size + 1);
        }
    }

    private void recolour() {
        for (int level = 1; level < levelEnds.size(); level++) {
            int from = levelEnds.get(level - 1);
            int to = levelEnds.get(level);
            for (int place = from; place < to; place++) {
                fresh[place] = newColour(queue[place] - 1);
            }
            for (int place = from; place < to; place++) {
                colours[queue[place]] = fresh[place];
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
