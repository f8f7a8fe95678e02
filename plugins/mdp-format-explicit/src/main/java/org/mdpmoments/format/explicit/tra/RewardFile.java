package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.util.BitSet;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.numerics.store.IntList;

/** Reads one file of state rewards or transition rewards that goes with a {@code .tra} file. */
final class RewardFile {
    private final ExportPart section;
    private final TextLines lines;
    private final Draft draft;
    private final TransitionFile transitions;
    private final Draft.Rewards rewards;
    private final BitSet listed = new BitSet();
    private final BitSet withParallels = new BitSet();
    private final IntList firstTo = new IntList(); // by successor: its first branch in the indexed choice, plus 1
    private final IntList nextParallel = new IntList(); // by position in the indexed choice: a branch, plus 1
    private int indexed = -1;
    private int lastState = -1;
    private int lastChoice;
    private long entries;

    RewardFile(ExportPart section, Draft draft, TransitionFile transitions, Draft.Rewards rewards) {
        this.section = section;
        this.draft = draft;
        this.transitions = transitions;
        this.rewards = rewards;
        lines = section.lines;
    }

    void read(boolean ofStates) throws IOException {
        int declared = transitions.isStorm() ? -1 : readHeader(ofStates);
        section.forEachLine(ofStates ? this::readStateLine : this::readTransitionLine);
        if (declared >= 0) {
            AnnouncedCounts.requireCount(lines.file(), "rewards", declared, entries);
        }
        withParallels.stream().forEach(this::requireParallelsAlike);
    }

    private int readHeader(boolean ofStates) throws IOException {
        section.start("the numbers of states and rewards");
        int states = lines.count("the number of states");
        if (states != draft.stateCount()) {
            throw lines.error("this is for " + states + " states, but " + draft.file + " has " + draft.stateCount());
        }
        if (!ofStates && transitions.hasChoices()) {
            lines.count("the number of choices");
        }
        int declared = lines.count("the number of rewards");
        lines.expectEnd();
        return declared;
    }

    private void readStateLine() {
        rewards.byState().setSparse(StateFiles.newState(lines, draft, listed), value(""));
    }

    private int value(String stops) {
        entries++;
        return lines.token("a reward", draft.numberTokens, stops);
    }

    private void readTransitionLine() {
        int state = lines.state(draft.stateCount());
        if (!transitions.isStorm() && (lines.has(':') || !lines.more())) {
            readRow(state);
            return;
        }
        int choice = choice(state, transitions.hasChoices() ? lines.count("a choice") : 0);
        rewards.byBranch().setSparse(branch(state, choice), value(""));
    }

    private void readRow(int state) {
        lastChoice = transitions.hasChoices() && state == lastState ? lastChoice + 1 : 0;
        lastState = state;
        int choice = choice(state, lastChoice);
        while (lines.more()) {
            int value = value(":");
            lines.expect(':');
            rewards.byBranch().setSparse(branch(state, choice), value);
        }
    }

    private int choice(int state, int number) {
        int choice = transitions.choice(state, number);
        if (choice < 0) {
            throw lines.error("in " + draft.file + ", state " + state + " has no such choice");
        }
        return choice;
    }

    /** Reads a successor, and takes the first branch to it that has no reward yet. */
    private int branch(int state, int choice) {
        int next = lines.state(draft.stateCount());
        index(choice);
        int branch = firstTo.getOrZero(next) - 1;
        if (branch < 0) {
            throw lines.error(draft.file + " has no such transition from " + state + " to " + next);
        }
        while (branch >= 0 && listed.get(branch)) {
            branch = parallelTo(branch);
        }
        if (branch < 0) {
            throw lines.error("the transition from " + state + " to " + next + " has a reward already");
        }
        listed.set(branch);
        if (parallelTo(branch) >= 0) {
            withParallels.set(choice);
        }
        return branch;
    }

    private int parallelTo(int branch) {
        return nextParallel.getOrZero(branch - draft.firstBranch.get(indexed)) - 1;
    }

    private void index(int choice) {
        if (choice == indexed) {
            return;
        }
        if (indexed >= 0) {
            for (int branch = draft.firstBranch.get(indexed); branch < draft.firstBranch.get(indexed + 1); branch++) {
                firstTo.setSparse(draft.successor.get(branch), 0);
            }
        }
        indexed = choice;
        int first = draft.firstBranch.get(choice);
        for (int branch = draft.firstBranch.get(choice + 1) - 1; branch >= first; branch--) {
            nextParallel.setSparse(branch - first, firstTo.getOrZero(draft.successor.get(branch)));
            firstTo.setSparse(draft.successor.get(branch), branch + 1);
        }
    }

    /** A reward file leaves out zeros and actions, so it cannot say which of two parallel transitions it means. */
    private void requireParallelsAlike(int choice) {
        index(choice);
        for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
            if (listed.get(branch) && parallelTo(branch) >= 0 && !listed.get(parallelTo(branch))) {
                throw draft.error(
                        choice,
                        "several transitions lead to state " + draft.successor.get(branch) + ", and " + lines.file()
                                + " does not say which of them earn its reward; give the model itself, or export it as UMB with PRISM's -explicit engine");
            }
        }
    }
}
