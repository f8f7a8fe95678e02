package org.mdpmoments.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.Candidates;
import org.mdpmoments.spi.PassageModel;

/** The sets A*_0, A*_1, ... as they shrink, with the current policy and the states that are still in play. */
public final class CandidateSets implements Candidates {
    private static final short KEPT = 0;
    private static final short INADMISSIBLE = -1;
    private static final int STATES_PER_REPORT = 1 << 12;

    private final OrderedProblem problem;
    private final FlatPassageModel model;

    private final Progress progress;
    private final short[] removedAt; // by choice: the order that removed it
    private final int[] chosen; // by state; -1 where the target is missed
    private final BitSet unbounded;
    private Components components;
    private boolean onlyReachable;
    private long switches;
    private int order;
    private boolean changed;
    private int nextReport;

    /**
     * Starts with the admissible actions. Under a discount all are.
     *
     * @param onlyReachable whether to put aside the states that the candidates cannot reach from the start
     */
    public CandidateSets(
            OrderedProblem problem, AlmostSureReachability reachability, boolean onlyReachable, Progress progress) {
        this.problem = problem;
        this.onlyReachable = onlyReachable;
        this.progress = progress;
        model = problem.model();
        removedAt = new short[model.choiceCount()];
        chosen = reachability.chosen();

        unbounded = new BitSet();
        components = problem.components(onlyReachable);
        boolean discounted = model.isDiscounted();
        for (int state = 1; state < chosen.length; state++) {
            if (chosen[state] < 0 && discounted) {
                chosen[state] = model.firstChoice(state);
            }
            changed |= chosen[state] < 0;
        }
        BitSet dropped = reachability.dropped();
        for (int choice = dropped.nextSetBit(0); choice >= 0 && !discounted; choice = dropped.nextSetBit(choice + 1)) {
            removedAt[choice] = INADMISSIBLE;
            changed = true;
        }
        regroup();
    }

    private CandidateSets(CandidateSets other) {
        problem = other.problem;
        model = other.model;
        onlyReachable = other.onlyReachable;
        progress = other.progress;

        removedAt = other.removedAt.clone();
        chosen = other.chosen.clone();
        unbounded = (BitSet) other.unbounded.clone();
        components = other.components;
        order = other.order;
    }

    /** A copy to try things on. */
    public CandidateSets copy() {
        return new CandidateSets(this);
    }

    public void adoptPolicyOf(CandidateSets other) {
        System.arraycopy(other.chosen, 0, chosen, 0, chosen.length);
        switches++;
    }

    @Override
    public long switches() {
        return switches;
    }

    /** The order in hand. */
    public int order() {
        return order;
    }

    /** A copy of the chosen actions, by state. */
    public int[] policy() {
        return chosen.clone();
    }

    /** A copy of the states that are marked as unbounded. */
    public BitSet unbounded() {
        return (BitSet) unbounded.clone();
    }

    /** Takes back a removal of the order in hand. */
    public void restore(int choice) {
        removedAt[choice] = removedAt[choice] == order ? KEPT : removedAt[choice];
    }

    /** From now on no state is put aside. */
    public void keepAllStates() {
        onlyReachable = false;
    }

    public int[] statesOf(int component) {
        int[] states = new int[components.size(component)];
        for (int i = 0; i < states.length; i++) {
            states[i] = components.node(components.start(component) + i);
        }
        return states;
    }

    public void beginOrder(int next) {
        order = next;
        nextReport = 0;
    }

    /** Finds the components again after actions or states have gone. */
    public void regroup() {
        if (!changed) {
            return;
        }
        changed = false;
        boolean[] roots = new boolean[model.stateCount()];
        Arrays.fill(roots, !onlyReachable);
        for (int state : problem.startStates()) {
            roots[state] = !onlyReachable || isFinite(model.start());
        }
        components = new Regrouping(model, this, components, roots).run();
    }

    boolean hasJustLostAction(int state) {
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            if (removedAt[choice] == (order == 0 ? INADMISSIBLE : order)) {
                return true;
            }
        }
        return false;
    }

    /** The states with a finite answer that have not been put aside. */
    public BitSet statesInPlay() {
        BitSet states = new BitSet(model.stateCount());
        for (int position = 0; position < components.start(components.count()); position++) {
            int state = components.node(position);
            if (isFinite(state)) {
                states.set(state);
            }
        }
        if (problem.hasMixedStart()) {
            states.set(model.start(), isFinite(model.start()));
        }
        return states;
    }

    /** The graph of the chosen actions in some of the states. */
    public Digraph policyGraph(BitSet states) {
        int[] firstEdge = new int[model.stateCount() + 1];
        IntList target = new IntList();
        for (int state = 0; state < model.stateCount(); state++) {
            if (states.get(state)) {
                for (int branch = model.firstBranch(chosen[state]);
                        branch < model.firstBranch(chosen[state] + 1);
                        branch++) {
                    target.add(model.successor(branch));
                }
            }
            firstEdge[state + 1] = target.size();
        }
        return new Digraph(model.stateCount(), firstEdge, target.drain());
    }

    /** The states that the chosen actions lead to from the start; none if it has no finite answer. */
    public BitSet reachedByPolicy() {
        BitSet reached = new BitSet(model.stateCount());
        IntList queue = new IntList();
        if (model.start() != PassageModel.TARGET && isFinite(model.start())) {
            reached.set(model.start());
            queue.add(model.start());
        }
        for (int head = 0; head < queue.size(); head++) {
            int choice = chosen[queue.get(head)];
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = model.successor(branch);
                if (next != PassageModel.TARGET && !reached.get(next)) {
                    reached.set(next);
                    queue.add(next);
                }
            }
        }
        return reached;
    }

    /** Whether the choice is in A*_k; A*_0 holds the admissible ones. */
    public boolean survives(int choice, int k) {
        return removedAt[choice] == KEPT || removedAt[choice] > k;
    }

    public boolean missesTarget(int state) {
        return chosen[state] < 0;
    }

    public boolean isUnbounded(int state) {
        return unbounded.get(state)
                || (state == model.start()
                        && problem.hasMixedStart()
                        && !missesTarget(state)
                        && leadsToUnbounded(state));
    }

    @Override
    public boolean isFinite(int state) {
        return !missesTarget(state) && !isUnbounded(state);
    }

    private boolean leadsToUnbounded(int state) {
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            for (int branch = model.firstBranch(choice);
                    contains(choice) && branch < model.firstBranch(choice + 1);
                    branch++) {
                if (unbounded.get(model.successor(branch))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The chosen actions' chain on some states, in this model or one with other rewards; see {@link FlatPassageModel#chain}. */
    public FlatPassageModel chain(FlatPassageModel paying, BitSet states, int[] renumbering) {
        return paying.chain(states, chosen, renumbering);
    }

    @Override
    public int componentCount() {
        return components.count();
    }

    @Override
    public int componentStart(int component) {
        return components.start(component);
    }

    @Override
    public int stateAt(int position) {
        return components.node(position);
    }

    @Override
    public boolean contains(int choice) {
        return removedAt[choice] == KEPT;
    }

    @Override
    public void remove(int choice) {
        if (contains(choice)) {
            removedAt[choice] = (short) order;
            changed = true;
        }
    }

    @Override
    public int chosen(int state) {
        return chosen[state];
    }

    @Override
    public void choose(int state, int choice) {
        if (choice < model.firstChoice(state) || choice >= model.firstChoice(state + 1) || !contains(choice)) {
            throw new IllegalArgumentException("choice " + choice + " is no candidate of state " + state);
        }
        switches += chosen[state] == choice ? 0 : 1;
        chosen[state] = choice;
    }

    @Override
    public void markUnbounded(int component) {
        for (int position = components.start(component); position < components.start(component + 1); position++) {
            unbounded.set(components.node(position));
        }
        changed = true;
    }

    @Override
    public boolean enter(int component) {
        if (components.start(component) >= nextReport) {
            Interruption.check();
            nextReport = components.start(component) + STATES_PER_REPORT;
            progress.report(
                    "optimising order " + order, components.start(component), components.start(components.count()));
        }
        if (order > 1 || unbounded.isEmpty()) {
            return true;
        }
        for (int position = components.start(component); position < components.start(component + 1); position++) {
            if (unbounded.get(components.node(position)) || leadsToUnbounded(components.node(position))) {
                markUnbounded(component);
                return false;
            }
        }
        return true;
    }
}
