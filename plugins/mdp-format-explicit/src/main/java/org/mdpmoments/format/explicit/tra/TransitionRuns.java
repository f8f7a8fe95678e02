package org.mdpmoments.format.explicit.tra;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.numerics.store.IntList;

/** Gathers runs of consecutive lines of one choice into a draft, and sorts them if the file was not in order. */
final class TransitionRuns {
    static final String MIXED_ACTIONS = "the transitions of one choice name different actions";

    private final Draft draft;
    private IntList state = new IntList(); // by run, and after finish() by choice
    private IntList number = new IntList();
    private boolean ordered = true;
    private int largestState = -1;

    TransitionRuns(Draft draft) {
        this.draft = draft;
    }

    int largestState() {
        return largestState;
    }

    boolean continues(int ofState, int choiceNumber) {
        return state.size() > 0 && key(state.size() - 1) == key(ofState, choiceNumber);
    }

    void open(int ofState, int choiceNumber, int action, int line) {
        int run = state.size();
        ordered &= run == 0 || key(run - 1) < key(ofState, choiceNumber);
        largestState = Math.max(largestState, ofState);
        state.add(ofState);
        number.setSparse(run, choiceNumber);
        draft.action.setSparse(run, action);
        draft.line.add(line);
        draft.firstBranch.add(draft.successor.size());
    }

    int action() {
        return draft.action.getOrZero(state.size() - 1);
    }

    void relabel(int action) {
        draft.action.setSparse(state.size() - 1, action);
    }

    void addBranch(int next, int weight) {
        largestState = Math.max(largestState, next);
        draft.successor.add(next);
        draft.weight.add(weight);
    }

    private long key(int run) {
        return key(state.get(run), number.getOrZero(run));
    }

    private static long key(int ofState, int choiceNumber) {
        return ((long) ofState << Integer.SIZE) | choiceNumber;
    }

    /** @param hasChoices false for a chain, in which the transitions of a state may name different actions */
    void finish(int states, boolean hasChoices) {
        draft.firstBranch.add(draft.successor.size());
        if (!ordered) {
            sort(hasChoices);
        }
        int choice = 0;
        for (int next = 0; next <= states; next++) {
            while (choice < state.size() && state.get(choice) < next) {
                choice++;
            }
            draft.firstChoice.add(choice);
        }
    }

    private void sort(boolean hasChoices) {
        Draft sorted = new Draft(draft.file);
        TransitionRuns merged = new TransitionRuns(sorted);
        IntStream.range(0, state.size())
                .boxed()
                .sorted(Comparator.comparingLong(run -> key(run)))
                .forEachOrdered(run -> {
                    if (!merged.continues(state.get(run), number.getOrZero(run))) {
                        merged.open(
                                state.get(run),
                                number.getOrZero(run),
                                draft.action.getOrZero(run),
                                draft.line.getOrZero(run));
                    } else if (merged.action() != draft.action.getOrZero(run)) {
                        if (hasChoices) {
                            throw draft.error(run, MIXED_ACTIONS);
                        }
                        merged.relabel(0);
                    }
                    for (int branch = draft.firstBranch.get(run); branch < draft.firstBranch.get(run + 1); branch++) {
                        merged.addBranch(draft.successor.get(branch), draft.weight.getOrZero(branch));
                    }
                });
        sorted.firstBranch.add(sorted.successor.size());
        state = merged.state;
        number = merged.number;
        draft.action = sorted.action;
        draft.line = sorted.line;
        draft.firstBranch = sorted.firstBranch;
        draft.successor = sorted.successor;
        draft.weight = sorted.weight;
    }

    int find(int ofState, int choiceNumber) {
        int first = draft.firstChoice.get(ofState);
        int end = draft.firstChoice.get(ofState + 1);
        if (choiceNumber < end - first && number.getOrZero(first + choiceNumber) == choiceNumber) {
            return first + choiceNumber;
        }
        for (int choice = first; choice < end; choice++) {
            if (number.getOrZero(choice) == choiceNumber) {
                return choice;
            }
        }
        return -1;
    }
}
