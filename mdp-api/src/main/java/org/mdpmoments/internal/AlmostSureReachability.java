package org.mdpmoments.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;

/**
 * Finds the actions that keep reaching the target certain, one policy that does reach it, and the end components.
 *
 * <p>The usual nested fixed point for probability-1 reachability (Baier and Katoen, Principles of Model Checking,
 * 10.6.1), run on one strongly connected component at a time. Each round is linear, and one or two are typical.
 */
public final class AlmostSureReachability {
    private final FlatPassageModel model;
    private final int[] chosen; // -1 where no policy is sure to reach the target; 0 at the target
    private final BitSet dropped = new BitSet();
    private final BitSet trapped = new BitSet();
    private final ProgressChooser chooser;

    // The component in hand: its states, and for each the choices of the component that lead to it.
    private int from;
    private int to;
    private int[] firstIncoming = new int[0];
    private int[] incomingChoice = new int[0];
    private int[] owners = new int[0]; // by choice, from the component's first
    private int[] queue = new int[0];
    private int[] counts = new int[0];

    public AlmostSureReachability(OrderedProblem problem) {
        model = problem.model();
        chosen = new int[model.stateCount()];
        chooser = new ProgressChooser(model, choice -> !dropped.get(choice), state -> chosen[state] >= 0);
        for (int component = 0; component < problem.componentCount(); component++) {
            from = problem.firstState(component);
            to = problem.firstState(component + 1);
            if (to - from == 1) {
                analyseSingle(from);
            } else if (!alwaysProgresses()) {
                analyseCyclic();
            }
        }
        if (problem.hasMixedStart()) {
            analyseSingle(model.start());
        }
    }

    /** A choice for each state that is sure to reach the target, and -1 for the others. */
    int[] chosen() {
        return chosen;
    }

    /** The states from which no policy is sure to reach the target; none under a discount, where that does not matter. */
    public BitSet missing() {
        BitSet missing = new BitSet();
        IntStream.range(0, model.isDiscounted() ? 0 : chosen.length)
                .filter(state -> chosen[state] < 0)
                .forEach(missing::set);
        return missing;
    }

    /** The choices that risk never reaching the target. */
    BitSet dropped() {
        return dropped;
    }

    /** The states from which some policy stays for ever in the state's own component; deadlocks too. */
    public BitSet trapped() {
        return trapped;
    }

    private void analyseSingle(int state) {
        int first = -1;
        for (int choice = model.firstChoice(state + 1) - 1; choice >= model.firstChoice(state); choice--) {
            boolean leaves = false;
            boolean risky = false;
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = model.successor(branch);
                leaves |= next != state;
                risky |= chosen[next] < 0;
            }
            if (risky) {
                dropped.set(choice);
            } else if (leaves) {
                first = choice;
            } else {
                trapped.set(state);
            }
        }
        chosen[state] = first;
        if (first < 0) {
            dropped.set(model.firstChoice(state), model.firstChoice(state + 1));
        }
        if (model.firstChoice(state) == model.firstChoice(state + 1)) {
            trapped.set(state);
        }
    }

    /**
     * Whether every choice may lead to an earlier state and none to a lost one, as is common in an {@link ExitOrder}. Then
     * every policy gets out, and one pass picks a good one.
     */
    private boolean alwaysProgresses() {
        for (int state = from; state < to; state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                int earliest = state;
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    earliest = Math.min(earliest, model.successor(branch));
                    if (model.successor(branch) < from && chosen[model.successor(branch)] < 0) {
                        return false;
                    }
                }
                if (earliest == state) {
                    return false;
                }
            }
        }
        Arrays.fill(chosen, from, to, -1);
        for (int state = from; state < to; state++) {
            chosen[state] = chooser.choose(state);
        }
        return true;
    }

    private void analyseCyclic() {
        indexIncoming();
        findTrapped();
        for (int choice = model.firstChoice(from); choice < model.firstChoice(to); choice++) {
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                if (chosen[model.successor(branch)] < 0) {
                    dropped.set(choice);
                }
            }
        }
        int alive = to - from;
        for (int reached = reachBackwards(); reached < alive; reached = reachBackwards()) {
            alive = dropUnreached();
        }
    }

    private void indexIncoming() {
        int base = model.firstChoice(from);
        int end = model.firstChoice(to);
        if (queue.length < to - from) {
            queue = new int[to - from];
            counts = new int[to - from];
        }
        owners = owners.length < end - base ? new int[end - base] : owners;
        for (int state = from; state < to; state++) {
            Arrays.fill(owners, model.firstChoice(state) - base, model.firstChoice(state + 1) - base, state - from);
        }
        Digraph incoming = Digraph.of(to - from, edges -> {
            for (int choice = base; choice < end; choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    if (model.successor(branch) >= from) {
                        edges.add(model.successor(branch) - from, choice);
                    }
                }
            }
        });
        firstIncoming = incoming.firstEdge();
        incomingChoice = incoming.target();
    }

    /** The state, counted from the component's first, that has the choice in this slot. */
    private int owner(int slot) {
        return owners[incomingChoice[slot] - model.firstChoice(from)];
    }

    private boolean leavesComponent(int choice) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (model.successor(branch) < from) {
                return true;
            }
        }
        return false;
    }

    private void findTrapped() {
        int base = model.firstChoice(from);
        BitSet leaving = new BitSet();
        for (int choice = base; choice < model.firstChoice(to); choice++) {
            if (leavesComponent(choice)) {
                leaving.set(choice - base);
            }
        }
        discardStatesWithOnly(leaving);
        for (int state = from; state < to; state++) {
            if (counts[state - from] > 0) {
                trapped.set(state);
            }
        }
    }

    /**
     * Discards, until nothing changes, the states whose choices are all in the set, and adds the choices that lead to
     * them. The set counts from the component's first choice. Leaves each state's number of other choices in counts.
     */
    private int discardStatesWithOnly(BitSet choices) {
        int base = model.firstChoice(from);
        int tail = 0;
        for (int state = from; state < to; state++) {
            int others = 0;
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                others += choices.get(choice - base) ? 0 : 1;
            }
            counts[state - from] = others;
            if (others == 0) {
                queue[tail++] = state - from;
            }
        }
        for (int head = 0; head < tail; head++) {
            for (int slot = firstIncoming[queue[head]]; slot < firstIncoming[queue[head] + 1]; slot++) {
                if (!choices.get(incomingChoice[slot] - base)) {
                    choices.set(incomingChoice[slot] - base);
                    if (--counts[owner(slot)] == 0) {
                        queue[tail++] = owner(slot);
                    }
                }
            }
        }
        return tail;
    }

    /** Searches backwards from the exits, choosing as it goes, and returns the number of states reached. */
    private int reachBackwards() {
        Interruption.check();
        Arrays.fill(chosen, from, to, -1);
        Arrays.fill(counts, 0, to - from, 0); // 1 once queued
        int tail = 0;
        for (int state = from; state < to; state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (counts[state - from] == 0 && !dropped.get(choice) && leavesComponent(choice)) {
                    counts[state - from] = 1;
                    queue[tail++] = state - from;
                }
            }
        }
        for (int head = 0; head < tail; head++) {
            int local = queue[head];
            chosen[from + local] = chooser.choose(from + local);
            for (int slot = firstIncoming[local]; slot < firstIncoming[local + 1]; slot++) {
                if (counts[owner(slot)] == 0 && !dropped.get(incomingChoice[slot])) {
                    counts[owner(slot)] = 1;
                    queue[tail++] = owner(slot);
                }
            }
        }
        return tail;
    }

    /** Drops the states that the search missed and whatever cannot avoid them; returns the number of states left. */
    private int dropUnreached() {
        int base = model.firstChoice(from);
        for (int state = from; state < to; state++) {
            if (chosen[state] < 0) {
                dropped.set(model.firstChoice(state), model.firstChoice(state + 1));
            }
        }
        BitSet choices = dropped.get(base, model.firstChoice(to));
        int discarded = discardStatesWithOnly(choices);
        for (int choice = choices.nextSetBit(0); choice >= 0; choice = choices.nextSetBit(choice + 1)) {
            dropped.set(base + choice);
        }
        return to - from - discarded;
    }
}
