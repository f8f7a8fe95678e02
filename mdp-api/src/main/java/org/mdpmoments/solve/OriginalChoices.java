package org.mdpmoments.solve;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.spi.PassageModel;

/** Reads what was found for the states and choices of an {@link OrderedProblem} back to those of its problem. */
final class OriginalChoices implements Solution.ActionSets {
    private final OrderedProblem ordered;
    private final CandidateSets candidates;
    private final Model original;
    private final Lazy<BitSet> inPlay;

    OriginalChoices(OrderedProblem ordered, CandidateSets candidates, BitSet copiesInPlay) {
        this.ordered = ordered;
        this.candidates = candidates;
        original = ordered.problem().model();
        inPlay = new Lazy<>(() -> ordered.isQuotient() ? followCandidates(copiesInPlay) : statesOf(copiesInPlay));
    }

    /** A class in play also stands for states that the start cannot reach. */
    private BitSet followCandidates(BitSet copiesInPlay) {
        BitSet reached = new BitSet();
        IntList queue = new IntList();
        if (ordered.model().start() == PassageModel.TARGET
                || copiesInPlay.get(ordered.model().start())) {
            ordered.problem().start().keySet().forEach(state -> reach(state, reached, queue));
        }
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            for (int choice = original.firstChoice(state); choice < original.firstChoice(state + 1); choice++) {
                if (original.choiceCount(state) == 1 || contains(state, choice, Solver.MAX_ORDER)) {
                    for (int branch = original.firstBranch(choice);
                            branch < original.firstBranch(choice + 1);
                            branch++) {
                        reach(original.successor(branch), reached, queue);
                    }
                }
            }
        }
        return reached;
    }

    private void reach(int state, BitSet reached, IntList queue) {
        if (!reached.get(state) && !ordered.problem().isTarget(state)) {
            reached.set(state);
            queue.add(state);
        }
    }

    /** The problem's states that have these numbers in the copy and make its choices. */
    BitSet statesOf(BitSet numbers) {
        BitSet states = new BitSet();
        for (int state = 0; state < original.stateCount(); state++) {
            if (numbers.get(ordered.numberOf(state)) && ordered.choiceInCopy(state, original.firstChoice(state)) >= 0) {
                states.set(state);
            }
        }
        return states;
    }

    /** Whether the state has a finite answer, and has not been put aside. */
    boolean isInPlay(int state) {
        return inPlay.get().get(state);
    }

    @Override
    public boolean contains(int state, int choice, int order) {
        int copy = ordered.choiceInCopy(state, choice);
        return copy < 0 || candidates.survives(copy, order);
    }

    StationaryPolicy policy() {
        int[] choices = new int[original.stateCount()];
        Arrays.fill(choices, StationaryPolicy.NONE);
        BitSet states = inPlay.get();
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            int choice = original.firstChoice(state);
            while (choice + 1 < original.firstChoice(state + 1) && !isChosen(state, choice)) {
                choice++;
            }
            choices[state] = choice;
        }
        return StationaryPolicy.of(original, choices);
    }

    private boolean isChosen(int state, int choice) {
        int copy = ordered.choiceInCopy(state, choice);
        return copy < 0 || copy == candidates.chosen(ordered.numberOf(state));
    }
}
