package org.mdpmoments.frontier.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.PassageModel;

/**
 * Some of the states and choices of a model, always posed as a reward to maximise. State 0 is the end of a run, and
 * stands for every state that is left out. The last is an added state, whose one choice draws the start.
 */
public final class ReducedMdp extends SparseMdp {
    public static final int END = 0;

    private static final long BYTES_A_BRANCH = 2000;

    /** Whether every policy has a finite return. */
    public final boolean alwaysEnds;

    private final int[] kept;
    private final int[] modelChoices; // by choice, but for the draw of the start
    private final StepLaw[] laws; // by label

    /**
     * Copies a part of the model of a problem.
     *
     * @param kept the states, in their new order from 1; not the one that draws a mixed start
     * @param choices an edge from each state of the model to each of its choices to keep
     */
    public ReducedMdp(Problem problem, PassageModel model, int[] kept, Digraph choices, boolean alwaysEnds) {
        super(copy(problem, model, kept, choices));
        this.kept = kept;
        this.alwaysEnds = alwaysEnds;
        modelChoices = Arrays.stream(kept)
                .flatMap(state ->
                        Arrays.stream(choices.target(), choices.firstEdge()[state], choices.firstEdge()[state + 1]))
                .toArray();
        laws = new StepLaw[model.rewardCount() + 1];
        laws[model.rewardCount()] = StepLaw.DRAW;
        for (int law : label) {
            Interruption.check();
            laws[law] = laws[law] == null ? StepLaw.of(model, law, problem.direction()) : laws[law];
        }
    }

    private static SparseMdp copy(Problem problem, PassageModel model, int[] kept, Digraph choices) {
        int[] number = new int[model.stateCount()];
        for (int position = 0; position < kept.length; position++) {
            number[kept[position]] = position + 1;
        }
        Builder builder = new Builder();
        builder.endState();
        for (int state : kept) {
            Interruption.check();
            for (int edge = choices.firstEdge()[state]; edge < choices.firstEdge()[state + 1]; edge++) {
                copyChoice(model, choices.target()[edge], number, model::rewardIndex, builder);
            }
            builder.endState();
        }
        List<Rational> pool = new ArrayList<>(model.probabilityPool());
        if (problem.start().size() > 1) {
            copyChoice(model, model.firstChoice(model.start()), number, branch -> model.rewardCount(), builder);
        } else {
            builder.addBranch(number[model.start()], pool.size(), model.rewardCount());
            builder.endChoice();
            pool.add(Rational.ONE);
        }
        builder.endState();
        return builder.build(pool);
    }

    private static void copyChoice(
            PassageModel model, int choice, int[] number, IntUnaryOperator law, Builder builder) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            builder.addBranch(number[model.successor(branch)], model.probabilityIndex(branch), law.applyAsInt(branch));
        }
        builder.endChoice();
    }

    /** The added state. */
    public int start() {
        return stateCount() - 1;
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
        return (long) successor.length * stateCount() / choiceCount();
    }

    /** Branches with the same law in the model get the same object. */
    public StepLaw law(int branch) {
        return laws[label[branch]];
    }

    public int modelState(int state) {
        return kept[state - 1];
    }

    int modelChoice(int choice) {
        return modelChoices[choice];
    }

    /** The policy that makes the first choice in each state. */
    public int[] firstChoices() {
        return Arrays.copyOf(firstChoice, stateCount());
    }

    /** The states that a policy reaches, the end and the added state among them. */
    public BitSet reachedBy(int[] choices) {
        BitSet start = new BitSet();
        start.set(start());
        return graphOf(choices).reachedFrom(start);
    }

    /** The branches of a policy. */
    public Digraph graphOf(int[] choices) {
        return Digraph.of(stateCount(), edges -> {
            for (int state = 1; state < stateCount(); state++) {
                for (int branch = firstBranch[choices[state]]; branch < firstBranch[choices[state] + 1]; branch++) {
                    edges.add(state, successor[branch]);
                }
            }
        });
    }
}
