package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;
import org.mdpmoments.spi.PassageModel;

/**
 * The Markov chain that a policy makes of a problem, on pairs of state and memory (Theorem 2.1). Each move keeps its
 * own branches and rewards. A deadlock, or a state that the policy leaves open, has no choice.
 */
public final class InducedChain {
    private final Problem problem;
    private final Model original;
    private final Policy policy;
    private final int[] numbers; // by state and memory; 0 until seen
    private final IntList pairs = new IntList(); // by number
    private final SparseMdp.Builder rows = FlatPassageModel.afterTarget();
    private final List<Rational> probabilities;
    private final Pool<Rational> products = new Pool<>();
    private final StepRewards rewards;
    private final BitSet leftOpen = new BitSet();
    private final FlatPassageModel chain;

    /** Covers what the start can reach and, if asked, what every state can reach from memory 0. */
    public InducedChain(Problem problem, Policy policy, boolean everyState) {
        this.problem = problem;
        this.policy = policy;
        original = problem.model();
        Discounting.requireTimePasses(problem);
        if ((long) original.stateCount() * policy.memoryCount() > Integer.MAX_VALUE - 8) {
            throw new LimitException("states times memories is past the limit of 2^31");
        }
        numbers = new int[original.stateCount() * policy.memoryCount()];
        probabilities = new ArrayList<>(original.probabilityPool());
        rewards = new StepRewards(problem);
        pairs.add(-1);

        int start = addStart();
        expand(true);
        for (int state = 0; everyState && state < original.stateCount(); state++) {
            number(state, 0);
        }
        expand(false);
        probabilities.addAll(products.toList());
        chain = new FlatPassageModel(rows.build(probabilities), start, rewards.laws(), Discounting.of(problem));
    }

    private int addStart() {
        if (problem.start().size() == 1) {
            return number(problem.start().firstKey(), 0);
        }
        pairs.add(-1);
        for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
            rows.addBranch(number(start.getKey(), 0), indexOf(start.getValue()), StepRewards.NOTHING);
        }
        rows.endChoice();
        rows.endState();
        return 1;
    }

    private int number(int state, int memory) {
        int pair = memory * original.stateCount() + state;
        if (numbers[pair] == 0 && !OrderedProblem.endsRun(problem, state)) {
            numbers[pair] = pairs.size();
            pairs.add(pair);
        }
        return numbers[pair];
    }

    private int indexOf(Rational product) {
        return original.probabilityPool().size() + products.indexOf(product);
    }

    private void expand(boolean reachable) {
        for (int node = rows.stateCount(); node < pairs.size(); node++) {
            int state = pairs.get(node) % original.stateCount();
            int memory = pairs.get(node) / original.stateCount();
            int before = rows.branchCount();
            if (!reachable
                    && original.choiceCount(state) > 1
                    && policy.moves(state, memory).isEmpty()) {
                leftOpen.set(node);
            } else {
                for (Policy.Move move : Moves.of(original, policy, state, memory)) {
                    addMove(move);
                }
            }
            if (rows.branchCount() > before) {
                rows.endChoice();
            }
            rows.endState();
        }
    }

    private void addMove(Policy.Move move) {
        for (int branch = original.firstBranch(move.choice());
                branch < original.firstBranch(move.choice() + 1);
                branch++) {
            int probability = move.probability().isOne()
                    ? original.probabilityIndex(branch)
                    : indexOf(move.probability().multiply(original.probability(branch)));
            rows.addBranch(
                    number(original.successor(branch), move.nextMemory()),
                    probability,
                    rewards.indexOf(move.choice(), branch));
        }
    }

    public FlatPassageModel model() {
        return chain;
    }

    /** The chain's state for an original one in memory 0, or -1 if it was not covered. */
    public int numberOf(int state) {
        if (OrderedProblem.endsRun(problem, state)) {
            return PassageModel.TARGET;
        }
        return numbers[state] == 0 ? -1 : numbers[state];
    }

    /** The original state behind one of the chain's, or -1 for the target and for the draw of a start. */
    public int stateOf(int node) {
        return pairs.get(node) < 0 ? -1 : pairs.get(node) % original.stateCount();
    }

    /** The policy's memory in one of the chain's states. */
    public int memoryOf(int node) {
        return pairs.get(node) / original.stateCount();
    }

    /** The chain's states, none of them reachable from the start, where the policy leaves a real choice open. */
    public BitSet leftOpen() {
        return leftOpen;
    }
}
