package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.PassageModel;

/**
 * The places that a run can be in, but for what the layers count. A node is a state, perhaps at a step or with a
 * memory, and a branch's label numbers what it pays. {@link #START} has one choice, which picks the first state and
 * takes no step.
 */
public final class RunGraph extends SparseMdp {
    public static final int START = 0;

    /** The state of a node that stands for none, or for several. */
    public static final int NO_STATE = -1;

    final Weights weights;

    private final Origins origins;
    private final StepOutcomes outcomes;
    private final IntFunction<Stream<Pay>> pays; // by order

    /**
     * Where the parts of the graph are in the model.
     *
     * @param state by node
     * @param step by node
     * @param choice by choice
     * @param probabilities how many of the pool are the model's own
     */
    record Origins(IntList state, IntList step, IntList choice, int probabilities) {}

    RunGraph(SparseMdp rows, Origins origins, StepOutcomes outcomes, IntFunction<Stream<Pay>> pays) {
        super(rows);
        this.origins = origins;
        this.outcomes = outcomes;
        this.pays = pays;
        weights = new Weights(probabilities, outcomes.error());
    }

    /** The chain of a policy. Its state n becomes node n + 1, so node 1 stands for all targets. */
    public static RunGraph of(Problem problem, InducedChain induced) {
        PassageModel chain = induced.model();
        List<Rational> pool = new ArrayList<>(chain.probabilityPool());
        Origins origins = new Origins(new IntList(), new IntList(), new IntList(), pool.size());
        SparseMdp.Builder rows = new SparseMdp.Builder();
        problem.start().forEach((state, share) -> {
            rows.addBranch(induced.numberOf(state) + 1, pool.size(), StepRewards.NOTHING);
            pool.add(share);
        });
        rows.endChoice();
        rows.endState();
        origins.state.add(NO_STATE);
        for (int node = 0; node < chain.stateCount(); node++) {
            boolean isState = node != PassageModel.TARGET
                    && (node != chain.start() || problem.start().size() == 1);
            origins.state.add(isState ? induced.stateOf(node) : NO_STATE);
            int choice = chain.firstChoice(node);
            if (isState && choice < chain.firstChoice(node + 1)) {
                for (int branch = chain.firstBranch(choice); branch < chain.firstBranch(choice + 1); branch++) {
                    rows.addBranch(
                            chain.successor(branch) + 1, chain.probabilityIndex(branch), chain.rewardIndex(branch));
                }
                rows.endChoice();
            }
            rows.endState();
        }
        return new RunGraph(
                rows.build(pool),
                origins,
                StepOutcomes.none(),
                order -> IntStream.range(0, chain.rewardCount())
                        .mapToObj(law -> Pay.ofRaw(chain.rewardMoments(law, order))));
    }

    /** The set of just {@link #START}. */
    public static BitSet start() {
        return BitSet.valueOf(new long[] {1 << START});
    }

    public int state(int node) {
        return origins.state.get(node);
    }

    /** The step, where the graph is unrolled, and otherwise 0. */
    public int step(int node) {
        return origins.step.get(node);
    }

    /** Whether the node has no choice. */
    public boolean isEnd(int node) {
        return firstChoice[node] == firstChoice[node + 1];
    }

    /** The most choices that a node has. */
    public int mostChoices() {
        return IntStream.range(0, stateCount())
                .map(node -> firstChoice[node + 1] - firstChoice[node])
                .max()
                .orElse(0);
    }

    /** Of a choice; none if it is negative. */
    public IntStream branches(int choice) {
        return choice < 0 ? IntStream.empty() : IntStream.range(firstBranch[choice], firstBranch[choice + 1]);
    }

    /** The model's number for a choice of the graph. */
    public int original(int choice) {
        return origins.choice.get(choice);
    }

    /** The node's choice that the model numbers so, or -1. */
    public int choiceFor(int node, int choiceOfModel) {
        for (int choice = firstChoice[node]; choice < firstChoice[node + 1]; choice++) {
            if (original(choice) == choiceOfModel) {
                return choice;
            }
        }
        return -1;
    }

    /** What the labels stand for, in a graph from {@link Unrolling#amounts}. */
    public StepOutcomes outcomes() {
        return outcomes;
    }

    Rational amount(int branch) {
        return outcomes.amounts().get(label[branch]);
    }

    /** Whether the branch may be one of several outcomes of a random reward. */
    boolean isSplit(int branch) {
        return probabilityIndex[branch] >= origins.probabilities;
    }

    /** By label; none for order 0. */
    public Pay[] pays(int order) {
        return order == 0 ? new Pay[0] : pays.apply(order).toArray(Pay[]::new);
    }
}
