package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.PassageModel;

/**
 * The places that a run can be in, but for what the layers count. A node is a state, perhaps at a step or with a
 * memory. {@link #START} has one choice, which picks the first state and takes no step.
 */
public final class RunGraph {
    public static final int START = 0;

    /** The state of a node that stands for none, or for several. */
    public static final int NO_STATE = -1;

    final int[] firstChoice; // nodes + 1
    final int[] firstBranch; // choices + 1
    final int[] next;
    final int[] weight;
    final int[] pay;
    final Weights weights;
    final List<Rational> probabilities;
    private final int[] state;
    private final int[] step;
    private final int[] original; // by choice
    private final StepOutcomes outcomes;
    private final IntFunction<List<Pay>> pays;

    /** Takes the branches of each choice, and the choices of each node, in turn. */
    static final class Builder {
        final IntList state = new IntList();
        final IntList step = new IntList();
        private final IntList firstChoice = new IntList();
        private final IntList firstBranch = new IntList();
        private final IntList next = new IntList();
        private final IntList weight = new IntList();
        private final IntList pay = new IntList();
        private final IntList original = new IntList();

        Builder() {
            firstChoice.add(0);
            firstBranch.add(0);
            newNode(NO_STATE, 0);
        }

        int newNode(int ofState, int atStep) {
            state.add(ofState);
            step.add(atStep);
            return state.size() - 1;
        }

        void addBranch(int node, int weightIndex, int payIndex) {
            next.add(node);
            weight.add(weightIndex);
            pay.add(payIndex);
        }

        void endChoice(int choiceOfModel) {
            original.add(choiceOfModel);
            firstBranch.add(next.size());
        }

        void endNode() {
            firstChoice.add(original.size());
        }

        int branchCount() {
            return next.size();
        }
    }

    RunGraph(Builder built, List<Rational> probabilities, StepOutcomes outcomes, IntFunction<List<Pay>> pays) {
        firstChoice = built.firstChoice.drain();
        firstBranch = built.firstBranch.drain();
        next = built.next.drain();
        weight = built.weight.drain();
        pay = built.pay.drain();
        state = built.state.drain();
        step = built.step.drain();
        original = built.original.drain();
        this.probabilities = probabilities;
        weights = new Weights(probabilities);
        this.outcomes = outcomes;
        this.pays = pays;
    }

    /** The chain of a policy. Its state n becomes node n + 1, so node 1 stands for all targets. */
    public static RunGraph of(Problem problem, InducedChain induced) {
        PassageModel chain = induced.model();
        List<Rational> probabilities = new ArrayList<>(chain.probabilityPool());
        probabilities.add(Rational.ONE);
        Builder built = new Builder();
        boolean mixed = problem.start().size() > 1;
        if (mixed) {
            copyBranches(chain, chain.firstChoice(chain.start()), built);
        } else {
            built.addBranch(chain.start() + 1, probabilities.size() - 1, StepRewards.NOTHING);
        }
        built.endChoice(-1);
        built.endNode();
        for (int node = 0; node < chain.stateCount(); node++) {
            boolean isState = node != PassageModel.TARGET && !(mixed && node == chain.start());
            built.newNode(isState ? induced.stateOf(node) : NO_STATE, 0);
            if (isState && chain.firstChoice(node) < chain.firstChoice(node + 1)) {
                copyBranches(chain, chain.firstChoice(node), built);
                built.endChoice(-1);
            }
            built.endNode();
        }
        return new RunGraph(built, probabilities, new StepOutcomes(null, 0), order -> {
            List<Pay> laws = new ArrayList<>();
            for (int law = 0; law < chain.rewardCount(); law++) {
                laws.add(new Pay(chain.rewardMoments(law, order)));
            }
            return laws;
        });
    }

    private static void copyBranches(PassageModel chain, int choice, Builder built) {
        for (int branch = chain.firstBranch(choice); branch < chain.firstBranch(choice + 1); branch++) {
            built.addBranch(chain.successor(branch) + 1, chain.probabilityIndex(branch), chain.rewardIndex(branch));
        }
    }

    public int nodeCount() {
        return state.length;
    }

    public int branchCount() {
        return next.length;
    }

    public int state(int node) {
        return state[node];
    }

    /** The step, where the graph is unrolled, and otherwise 0. */
    public int step(int node) {
        return step[node];
    }

    /** Whether the node has no choice. */
    public boolean isEnd(int node) {
        return firstChoice[node] == firstChoice[node + 1];
    }

    /** Whether some node has several choices. */
    public boolean offersChoices() {
        return mostChoices() > 1;
    }

    int mostChoices() {
        int most = 0;
        for (int node = 0; node < nodeCount(); node++) {
            most = Math.max(most, firstChoice[node + 1] - firstChoice[node]);
        }
        return most;
    }

    /** The model's number for a choice of the graph. */
    public int original(int choice) {
        return original[choice];
    }

    /** The node's choice that the model numbers so, or -1. */
    public int choiceFor(int node, int choiceOfModel) {
        for (int choice = firstChoice[node]; choice < firstChoice[node + 1]; choice++) {
            if (original[choice] == choiceOfModel) {
                return choice;
            }
        }
        return -1;
    }

    /** The values that branches pay, where each pays one; see {@link Unrolling#amounts}. */
    public List<Rational> amounts() {
        return outcomes.amounts();
    }

    /** The lattice at which rewards with a density were cut; an amount may then stand for a whole bin. */
    public Optional<Lattice> bins() {
        return outcomes.bins();
    }

    /** The relative error of the chances and pays; 0 if they are exact. */
    public double error() {
        return outcomes.error();
    }

    /** The position of what a branch pays among the {@link #amounts}. */
    public int payIndex(int branch) {
        return pay[branch];
    }

    Pay[] pays(int order) {
        return order == 0 ? new Pay[0] : pays.apply(order).toArray(Pay[]::new);
    }

    /** Edge by branch. */
    public Digraph digraph() {
        return FlatPassageModel.graphOf(nodeCount(), firstChoice, firstBranch, next);
    }
}
