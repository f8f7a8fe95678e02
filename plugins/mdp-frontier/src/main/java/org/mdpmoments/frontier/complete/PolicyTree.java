package org.mdpmoments.frontier.complete;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * Walks through every policy that is sure to end, once each. A policy decides only the states that it reaches.
 *
 * <p>The walk is depth first, and takes a choice only if the policy can still be completed, so there are no dead ends:
 * the cost is in proportion to the number of policies, however many others would circle for ever. The first policy is
 * the optimal one.
 */
public final class PolicyTree {
    private static final long MOST_WORK_WHILE_FEW = 1_500_000_000;
    private static final long MOST_WORK = 200_000_000;
    private static final int OPEN = -1;

    private final ReducedMdp mdp;
    private final Budget deadline;
    private final int[] @Nullable [] nextDecisions; // by choice, filled on demand
    private final int[] chosen; // by state
    private final int[] queue; // the states with a real choice that are reached; the first few are decided
    private final int[] queueLength; // by depth, before its decision
    private final boolean[] queued;
    private final Marks behindChoice;
    private final Marks towardsEnd;
    private int tail;
    private long work;
    private long workLimit = Long.MAX_VALUE;

    /** A decision, with all those before it. The root decides the added start state. Compared by identity. */
    static final class Decision {
        final @Nullable Decision before;
        final int state;
        final int choice;
        final int depth;
        final int changes;

        private Decision(@Nullable Decision before, int state, int choice, boolean changed) {
            this.before = before;
            this.state = state;
            this.choice = choice;
            depth = before == null ? 0 : before.depth + 1;
            changes = (before == null ? 0 : before.changes) + (changed ? 1 : 0);
        }

        int[] choices(ReducedMdp mdp) {
            int[] choices = mdp.firstChoices();
            for (Decision decision = this; decision != null; decision = decision.before) {
                choices[decision.state] = decision.choice;
            }
            return choices;
        }
    }

    /** The stack and the visited states of one graph search after another. */
    private static final class Marks {
        final int[] stack;
        private final long[] round;
        private long current;
        int size;

        Marks(int states) {
            stack = new int[states];
            round = new long[states];
        }

        void restart() {
            current++;
            size = 0;
        }

        void push(int state) {
            if (round[state] != current) {
                round[state] = current;
                stack[size++] = state;
            }
        }
    }

    public PolicyTree(ReducedMdp mdp, Budget deadline) {
        this.mdp = mdp;
        this.deadline = deadline;
        nextDecisions = new int[mdp.choiceCount()][];
        chosen = new int[mdp.stateCount()];
        queue = new int[mdp.stateCount()];
        queueLength = new int[mdp.stateCount()];
        queued = new boolean[mdp.stateCount()];
        behindChoice = new Marks(mdp.stateCount());
        towardsEnd = new Marks(mdp.stateCount());
    }

    /** The number of policies, or -1 if they are too many to try. */
    public long count() {
        if (Math.scalb(1.0, IndependentChoices.states(mdp)) > SizeThreshold.MOST_ENUMERATED_POLICIES.value()) {
            return -1;
        }
        long[] count = {0};
        workLimit = MOST_WORK_WHILE_FEW;
        boolean all = walk(policy -> {
            workLimit = ++count[0] > SizeThreshold.MOST_AWAITED_POLICIES.value() ? MOST_WORK : MOST_WORK_WHILE_FEW;
            return count[0] <= SizeThreshold.MOST_ENUMERATED_POLICIES.value();
        });
        workLimit = Long.MAX_VALUE;
        return all ? count[0] : -1;
    }

    /** Shows the visitor the last decision of each policy while it returns true; tells whether it saw them all. */
    boolean walk(Predicate<Decision> visitor) {
        Arrays.fill(chosen, OPEN);
        Arrays.fill(queued, false);
        queue[0] = mdp.start();
        tail = 1;
        Decision last = take(null, mdp.start(), mdp.firstChoice[mdp.start()]);
        for (long steps = 0; last != null; steps++) {
            if (steps % 16 == 0) {
                deadline.checkTime();
            }
            int open = tail - last.depth - 1;
            if (work > workLimit
                    || (mdp.alwaysEnds && Math.scalb(1.0, open) > SizeThreshold.MOST_ENUMERATED_POLICIES.value())) {
                return false;
            }
            if (open > 0) {
                int state = queue[last.depth + 1];
                last = take(last, state, nextChoice(state, mdp.firstChoice[state]));
            } else if (visitor.test(last)) {
                last = backtrack(last);
            } else {
                return false;
            }
        }
        return true;
    }

    private @Nullable Decision backtrack(Decision leaf) {
        for (Decision last = leaf; last.before != null; last = last.before) {
            while (tail > queueLength[last.depth]) {
                queued[queue[--tail]] = false;
            }
            chosen[last.state] = OPEN;
            int choice = nextChoice(last.state, last.choice + 1);
            if (choice < mdp.firstChoice[last.state + 1]) {
                return take(last.before, last.state, choice);
            }
        }
        return null;
    }

    private Decision take(@Nullable Decision before, int state, int choice) {
        Decision decision = new Decision(before, state, choice, choice != mdp.firstChoice[state]);
        chosen[state] = choice;
        queueLength[decision.depth] = tail;
        for (int next : nextDecisions(choice)) {
            work++;
            if (next != ReducedMdp.END && !queued[next]) {
                queued[next] = true;
                queue[tail++] = next;
            }
        }
        return decision;
    }

    private int nextChoice(int state, int from) {
        int choice = from;
        while (choice < mdp.firstChoice[state + 1] && !mdp.alwaysEnds && !canEnd(state, choice)) {
            choice++;
        }
        return choice;
    }

    /** Every state could reach the end before this choice, so all still can if this state can. */
    private boolean canEnd(int state, int choice) {
        towardsEnd.restart();
        towardsEnd.push(state);
        while (towardsEnd.size > 0) {
            int at = towardsEnd.stack[--towardsEnd.size];
            int fixed = at == state ? choice : chosen[at];
            int first = fixed == OPEN ? mdp.firstChoice[at] : fixed;
            // The optimal choice goes on the stack last, since it leads to the end.
            for (int option = fixed == OPEN ? mdp.firstChoice[at + 1] - 1 : fixed; option >= first; option--) {
                for (int next : nextDecisions(option)) {
                    work++;
                    // Past the limit the answer does not matter, since the walk stops.
                    if (next == ReducedMdp.END || work > workLimit) {
                        return true;
                    }
                    towardsEnd.push(next);
                }
            }
        }
        return false;
    }

    /** The states with a real choice, and the end, that can come first after a choice. */
    private int[] nextDecisions(int choice) {
        int[] known = nextDecisions[choice];
        if (known != null) {
            return known;
        }
        deadline.checkTime();
        behindChoice.restart();
        pushSuccessors(choice);
        for (int head = 0; head < behindChoice.size; head++) {
            if (mdp.choiceCount(behindChoice.stack[head]) == 1) {
                pushSuccessors(mdp.firstChoice[behindChoice.stack[head]]);
            }
        }
        int[] found = Arrays.stream(behindChoice.stack, 0, behindChoice.size)
                .filter(state -> mdp.choiceCount(state) != 1)
                .toArray();
        // Charged as more than a step each, because the result takes memory.
        work += 32L * found.length;
        nextDecisions[choice] = found;
        return found;
    }

    private void pushSuccessors(int choice) {
        for (int branch = mdp.firstBranch[choice]; branch < mdp.firstBranch[choice + 1]; branch++) {
            work++;
            behindChoice.push(mdp.successor[branch]);
        }
    }
}
