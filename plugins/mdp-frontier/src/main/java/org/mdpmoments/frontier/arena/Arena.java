package org.mdpmoments.frontier.arena;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.PassageModel;

/**
 * Some of the states and choices of a model, always posed as a reward to maximise. State 0 is the end of a run, and
 * stands for every state that is left out. The last is an added state, whose one choice draws the start.
 */
public final class Arena {
    public static final int END = 0;

    private static final long BYTES_A_BRANCH = 2000;

    public final int states;
    public final int[] firstChoice; // states + 1
    public final int[] firstBranch; // choices + 1
    public final int[] successor; // branches

    /** Whether every policy has a finite return. */
    public final boolean alwaysEnds;

    private final PassageModel model;
    private final Direction direction;
    private final int[] kept;
    private final int[] modelChoice; // by choice; -1 for the draw of a single start
    private final StepLaw[] laws; // by the model's number, filled on demand

    /**
     * Copies a part of the model of a problem.
     *
     * @param kept the states, in their new order from 1; not the one that draws a mixed start
     * @param choices an edge from each state of the model to each of its choices to keep
     */
    public Arena(Problem problem, PassageModel model, int[] kept, Digraph choices, boolean alwaysEnds) {
        this.model = model;
        this.kept = kept;
        this.alwaysEnds = alwaysEnds;
        direction = problem.direction();
        laws = new StepLaw[model.rewardCount()];
        states = kept.length + 2;
        int[] number = new int[model.stateCount()];
        firstChoice = new int[states + 1];
        modelChoice = new int[choices.edges() + 1];
        int count = 0;
        for (int state = 1; state < start(); state++) {
            int own = kept[state - 1];
            number[own] = state;
            for (int edge = choices.firstEdge()[own]; edge < choices.firstEdge()[own + 1]; edge++) {
                modelChoice[count++] = choices.target()[edge];
            }
            firstChoice[state + 1] = count;
        }
        modelChoice[count++] = problem.start().size() > 1 ? model.firstChoice(model.start()) : -1;
        firstChoice[states] = count;
        firstBranch = new int[count + 1];
        for (int choice = 0; choice < count; choice++) {
            int own = modelChoice[choice];
            firstBranch[choice + 1] =
                    firstBranch[choice] + (own < 0 ? 1 : model.firstBranch(own + 1) - model.firstBranch(own));
        }
        successor = new int[firstBranch[count]];
        for (int choice = 0; choice < count; choice++) {
            Interruption.check();
            for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
                successor[branch] =
                        number[modelChoice[choice] < 0 ? model.start() : model.successor(modelBranch(choice, branch))];
            }
        }
    }

    /** The added state. */
    public int start() {
        return states - 1;
    }

    public int choiceCount() {
        return firstChoice[states];
    }

    public int choiceCount(int state) {
        return firstChoice[state + 1] - firstChoice[state];
    }

    /** How many policies to work on at once: one a core, as far as the memory holds their factors. */
    public int threads() {
        Runtime runtime = Runtime.getRuntime();
        long room = runtime.maxMemory() / BYTES_A_BRANCH / branchesOfAPolicy();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), room));
    }

    /** On average, and at least 1. */
    public long branchesOfAPolicy() {
        return (long) successor.length * states / choiceCount();
    }

    public Rational probability(int choice, int branch) {
        return modelChoice[choice] < 0 ? Rational.ONE : model.probability(modelBranch(choice, branch));
    }

    /** Branches with the same law in the model get the same object. */
    public StepLaw law(int choice, int branch) {
        if (choice == firstChoice[start()]) {
            return StepLaw.DRAW;
        }
        int index = model.rewardIndex(modelBranch(choice, branch));
        if (laws[index] == null) {
            laws[index] = StepLaw.of(model, index, direction);
        }
        return laws[index];
    }

    private int modelBranch(int choice, int branch) {
        return model.firstBranch(modelChoice[choice]) + branch - firstBranch[choice];
    }

    public int modelState(int state) {
        return kept[state - 1];
    }

    int modelChoice(int choice) {
        return modelChoice[choice];
    }

    /** The policy that makes the first choice in each state. */
    public int[] firstChoices() {
        return Arrays.copyOf(firstChoice, states);
    }

    /** The states that a policy reaches, the end and the added state among them. */
    public BitSet reachedBy(int[] choices) {
        BitSet start = new BitSet();
        start.set(start());
        return graphOf(choices).reachedFrom(start);
    }

    /** The states with a real choice that a policy reaches. */
    public int[] decisionsOf(int[] choices) {
        return reachedBy(choices).stream()
                .filter(state -> choiceCount(state) > 1)
                .toArray();
    }

    /** The branches of a policy. */
    public Digraph graphOf(int[] choices) {
        return Digraph.of(states, edges -> {
            for (int state = 1; state < states; state++) {
                for (int branch = firstBranch[choices[state]]; branch < firstBranch[choices[state] + 1]; branch++) {
                    edges.add(state, successor[branch]);
                }
            }
        });
    }
}
