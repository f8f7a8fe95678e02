package org.mdpmoments.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.numerics.store.IntList;

/**
 * What a model's graph alone says about reaching a set of states (Baier and Katoen, Principles of Model Checking,
 * 10.6.1). Each search takes linear time.
 */
public final class ChoiceGraph {
    public final Transitions model;

    /** For each state, the choice of every branch that leads to it. */
    public final Digraph entering;

    private final int[] owner; // by choice

    public ChoiceGraph(Transitions model) {
        this.model = model;
        owner = new int[model.firstChoice(model.stateCount())];
        for (int state = 0; state < model.stateCount(); state++) {
            Arrays.fill(owner, model.firstChoice(state), model.firstChoice(state + 1), state);
        }
        entering = Digraph.of(model.stateCount(), edges -> {
            for (int choice = 0; choice < owner.length; choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    edges.add(model.successor(branch), choice);
                }
            }
        });
    }

    public int owner(int choice) {
        return owner[choice];
    }

    /** Whether some state has more than one choice. */
    public boolean offersChoice() {
        return IntStream.range(1, owner.length).anyMatch(choice -> owner[choice] == owner[choice - 1]);
    }

    public BitSet allStates() {
        return complement(new BitSet());
    }

    public BitSet complement(BitSet states) {
        BitSet others = (BitSet) states.clone();
        others.flip(0, model.stateCount());
        return others;
    }

    public BitSet choicesOf(BitSet states) {
        BitSet choices = new BitSet(owner.length);
        states.stream().forEach(state -> choices.set(model.firstChoice(state), model.firstChoice(state + 1)));
        return choices;
    }

    /** The choices of these states that cannot lead out of the region. */
    public BitSet staying(BitSet states, BitSet region) {
        return filter(choicesOf(states), choice -> everyBranch(choice, branch -> region.get(model.successor(branch))));
    }

    public boolean everyBranch(int choice, IntPredicate test) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (!test.test(branch)) {
                return false;
            }
        }
        return true;
    }

    public static BitSet filter(BitSet members, IntPredicate test) {
        BitSet kept = new BitSet(members.length());
        members.stream().filter(test).forEach(kept::set);
        return kept;
    }

    /** The edges that these choices give. */
    public Digraph along(BitSet choices) {
        return Digraph.of(model.stateCount(), edges -> {
            for (int choice = choices.nextSetBit(0); choice >= 0; choice = choices.nextSetBit(choice + 1)) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    edges.add(owner[choice], model.successor(branch));
                }
            }
        });
    }

    /** The states that these choices can lead to from the problem's start. */
    public BitSet reachedFromStart(Problem problem, BitSet choices) {
        BitSet starts = new BitSet();
        problem.start().keySet().forEach(starts::set);
        return along(choices).reachedFrom(starts);
    }

    /** The states from which these choices can lead to the goal, the goal included. */
    public BitSet canReach(BitSet goal, BitSet choices) {
        BitSet reached = new BitSet();
        IntList order = backwardsFrom(goal, choices);
        for (int i = 0; i < order.size(); i++) {
            reached.set(order.get(i));
        }
        return reached;
    }

    private IntList backwardsFrom(BitSet goal, BitSet choices) {
        BitSet seen = (BitSet) goal.clone();
        IntList queue = new IntList();
        goal.stream().forEach(queue::add);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            for (int edge = entering.firstEdge()[state]; edge < entering.firstEdge()[state + 1]; edge++) {
                int choice = entering.target()[edge];
                if (choices.get(choice) && !seen.get(owner[choice])) {
                    seen.set(owner[choice]);
                    queue.add(owner[choice]);
                }
            }
        }
        return queue;
    }

    /**
     * One of these choices for each state that can reach the goal, such that no run circles among those states for
     * ever; {@link StationaryPolicy#NONE} for the others.
     */
    public int[] headingFor(BitSet goal, BitSet choices) {
        int[] chosen = new int[model.stateCount()];
        Arrays.fill(chosen, StationaryPolicy.NONE);
        BitSet nearer = (BitSet) goal.clone();
        ProgressChooser chooser = new ProgressChooser(model, choices::get, nearer::get);
        IntList order = backwardsFrom(goal, choices);
        for (int i = goal.cardinality(); i < order.size(); i++) {
            int state = order.get(i);
            chosen[state] = chooser.choose(state);
            nearer.set(state);
        }
        return chosen;
    }

    /**
     * The states from which the goal may be reached whichever of these choices are made, the goal included. Each end
     * component counts as one state, with the choices of all its members.
     */
    public BitSet cannotAvoid(BitSet goal, BitSet choices, EndComponents merged) {
        BitSet open = (BitSet) choices.clone();
        int[] left = new int[model.stateCount()];
        choices.stream().forEach(choice -> left[merged.leader(owner[choice])]++);
        BitSet caught = (BitSet) goal.clone();
        IntList queue = new IntList();
        goal.stream().forEach(queue::add);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            for (int edge = entering.firstEdge()[state]; edge < entering.firstEdge()[state + 1]; edge++) {
                int choice = entering.target()[edge];
                int leader = merged.leader(owner[choice]);
                if (open.get(choice) && !caught.get(leader) && --left[leader] == 0) {
                    for (int member = leader; member >= 0; member = merged.nextMember(member)) {
                        caught.set(member);
                        queue.add(member);
                    }
                }
                open.clear(choice);
            }
        }
        return caught;
    }
}
