package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;

/**
 * The chain that a policy makes of a model, as far as a run can reach. A node is a state with a memory, and a transition
 * is a move with a branch. Two nodes are added: one for all targets, and one whose transitions draw the start.
 */
final class PolicyChain {
    static final int TARGET = 0;
    static final int START = 1;

    /** A reward with the holding time that it accrues over. */
    record Pay(Reward reward, Distribution time) {
        /** Empty if it is random. */
        Optional<Rational> fixedAmount() {
            if (!(reward.lump() instanceof Distribution.Constant lump)) {
                return Optional.empty();
            }
            if (time instanceof Distribution.Constant fixed) {
                return Optional.of(lump.value().add(reward.rate().multiply(fixed.value())));
            }
            return reward.rate().isZero() ? Optional.of(lump.value()) : Optional.empty();
        }
    }

    final List<Pay> pays = new ArrayList<>(List.of(new Pay(Reward.ZERO, new Distribution.Constant(Rational.ZERO))));

    int nodes = 2;
    int[] firstTransition = new int[16]; // nodes + 1

    int transitions;
    int[] next = new int[16];
    int[] pay = new int[16];
    double[] probability = new double[16];

    private final Problem problem;
    private final Model model;
    private final RewardStructure rewards;
    private final double[] pooledProbability; // 0 until needed
    private final int[] nodeInFirstMemory; // by state; 0 until found
    private final Map<Long, Integer> nodeInOtherMemory = new HashMap<>();
    private final Map<Long, Integer> payIndex = new HashMap<>();
    private long[] place = new long[16]; // by node: memory * states + state

    PolicyChain(Problem problem, Policy policy) {
        this.problem = problem;
        model = problem.model();
        rewards = problem.reward();
        pooledProbability = new double[model.probabilityPool().size()];
        nodeInFirstMemory = new int[model.stateCount()];
        problem.start().forEach((state, weight) -> add(node(state, 0), weight.doubleValue(), 0));
        for (int node = START + 1; node < nodes; node++) {
            firstTransition[node] = transitions;
            int state = (int) (place[node] % model.stateCount());
            for (Policy.Move move : Moves.of(model, policy, state, (int) (place[node] / model.stateCount()))) {
                addBranches(move);
            }
        }
        firstTransition[nodes] = transitions;
    }

    /** The nodes from which the target can be reached. */
    BitSet hopeful() {
        BitSet target = new BitSet();
        target.set(TARGET);
        return Graphs.canReach(target, nodes, node -> firstTransition[node], transition -> next[transition]);
    }

    int outcomes(int node) {
        return firstTransition[node + 1] - firstTransition[node];
    }

    private void addBranches(Policy.Move move) {
        double share = move.probability().doubleValue();
        int choice = move.choice();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int pooled = model.probabilityIndex(branch);
            if (pooledProbability[pooled] == 0) {
                pooledProbability[pooled] = model.probability(branch).doubleValue();
            }
            int node = node(model.successor(branch), move.nextMemory());
            add(node, share * pooledProbability[pooled], pay(choice, branch));
        }
    }

    private int pay(int choice, int branch) {
        long key = (long) model.holdingTimeIndex(choice) * rewards.pool().size() + rewards.rewardIndex(branch);
        Integer known = payIndex.get(key);
        if (known != null) {
            return known;
        }
        payIndex.put(key, pays.size());
        pays.add(new Pay(rewards.reward(branch), model.holdingTime(choice)));
        return pays.size() - 1;
    }

    private int node(int state, int memory) {
        if (problem.isTarget(state)) {
            return TARGET;
        }
        if (memory != 0) {
            return nodeInOtherMemory.computeIfAbsent((long) memory * model.stateCount() + state, this::newNode);
        }
        if (nodeInFirstMemory[state] == 0) {
            nodeInFirstMemory[state] = newNode(state);
        }
        return nodeInFirstMemory[state];
    }

    private int newNode(long key) {
        if (nodes + 1 == place.length) {
            place = Arrays.copyOf(place, 2 * nodes);
            firstTransition = Arrays.copyOf(firstTransition, 2 * nodes);
        }
        place[nodes] = key;
        return nodes++;
    }

    private void add(int node, double chance, int payNumber) {
        if (transitions == next.length) {
            if (transitions == AliasTable.MAX_TRANSITIONS) {
                throw new LimitException(
                        "the policy can reach more than the simulator's limit of " + transitions + " transitions");
            }
            next = Arrays.copyOf(next, 2 * transitions);
            pay = Arrays.copyOf(pay, 2 * transitions);
            probability = Arrays.copyOf(probability, 2 * transitions);
        }
        next[transitions] = node;
        pay[transitions] = payNumber;
        probability[transitions++] = chance;
    }
}
