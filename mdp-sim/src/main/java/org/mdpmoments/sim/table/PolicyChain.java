package org.mdpmoments.sim.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.draw.Payment;
import org.mdpmoments.sim.engine.ReturnRules;

/**
 * The chain that a policy makes of a model, as far as a run can reach. A node is a state with a memory, and a transition
 * is a move with a branch. Two nodes are added: one for all targets, and one whose transitions draw the start.
 *
 * <p>Where the choice depends on the run so far, the state is a <i>decision</i>. Its transitions are never drawn; they
 * lead to one <i>option</i> node for each choice, and the run asks the policy which to take. The memory of such a policy
 * is kept by the run, not in the nodes.
 */
public final class PolicyChain {
    static final int TARGET = 0;
    static final int START = 1;

    private static final Policy.RunSoFar AT_START = Policy.RunSoFar.of(0, 0);

    public final Problem problem;
    final Policy policy;
    /** Whether the policy looks at the run so far. */
    final boolean adaptive;

    public final ReturnRules rules;
    final List<Payment> pays =
            new ArrayList<>(List.of(Payment.of(Reward.ZERO, new Distribution.Constant(Rational.ZERO))));

    /** Nodes that no run is drawn from. */
    final BitSet decisions = new BitSet();

    /** The decisions with no option, because the policy is known to say nothing there. */
    final BitSet gaps = new BitSet();

    /** The nodes that decisions lead to. */
    final BitSet options = new BitSet();

    /** Targets that count only once a lower limit is met. */
    final BitSet earlyTargets = new BitSet();

    int nodes = 2;
    int[] firstTransition = new int[16]; // nodes + 1

    int transitions;
    int[] next = new int[16];
    int[] branch = new int[16]; // of the model; for the draw of a start, that state
    int[] pay = new int[16];
    double[] probability = new double[16];

    private final Model model;
    private final AtomicReferenceArray<@Nullable List<String>> actionNames; // by state
    private final RewardStructure rewards;
    private final BitSet lost; // states where a run fails, whatever the policy says
    private final double[] pooledProbability; // 0 until needed
    private final int[] nodeInFirstMemory; // by state; 0 until found
    private final Map<Long, Integer> nodeInOtherMemory = new HashMap<>();
    private final Map<Long, Integer> payIndex = new HashMap<>();
    private long[] place = new long[16]; // by node: memory * states + state; an option has its choice for a memory

    public PolicyChain(Problem problem, Policy policy) {
        this.problem = problem;
        this.policy = policy;
        rules = new ReturnRules(problem);
        adaptive = !policy.inputs().isEmpty();
        model = problem.model();
        actionNames = new AtomicReferenceArray<>(model.stateCount());
        rewards = problem.reward();
        lost = lostStates();
        policy.requireFits(problem);
        pooledProbability = new double[model.probabilityPool().size()];
        nodeInFirstMemory = new int[model.stateCount()];
        problem.start().forEach((state, weight) -> add(node(state, 0), state, weight.doubleValue(), 0));
        for (int node = START + 1; node < nodes; node++) {
            Interruption.check();
            firstTransition[node] = transitions;
            expand(node);
        }
        firstTransition[nodes] = transitions;
        if (options.isEmpty()) {
            pays.forEach(Payment::requireDrawable);
        }
    }

    private BitSet lostStates() {
        BitSet states = new BitSet();
        if (problem.objective().isPresent() && rules.needsTarget) {
            states = Graphs.canReach(problem.target(), model);
            states.flip(0, model.stateCount());
        }
        states.or(problem.primary().avoided());
        return states;
    }

    private void expand(int node) {
        int state = state(node);
        int choices = model.choiceCount(state);
        if (lost.get(state) || choices == 0) {
            return;
        }
        if (options.get(node)) {
            addBranches(new Policy.Move(memory(node), Rational.ONE, 0));
        } else if (adaptive
                && (policy.memoryCount() > 1 || (choices > 1 && !policy.isSettled(state, 0, AT_START, true, true)))) {
            decisions.set(node);
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                add(newOption(state, choice), 0, 1, 0);
            }
        } else {
            Policy here =
                    adaptive ? (at, memory) -> choices > 1 ? policy.moves(at, memory, AT_START) : List.of() : policy;
            // The graph does not show which states a run can come to in time, or within a bound.
            boolean mayNeverCome = adaptive || rules.hasHorizon() || (rules.chanceOnly && rules.hasGoal());
            if (mayNeverCome && choices > 1 && here.moves(state, memory(node)).isEmpty()) {
                decisions.set(node);
                gaps.set(node);
            } else {
                Moves.of(model, here, state, memory(node)).forEach(this::addBranches);
            }
        }
    }

    int state(int node) {
        return (int) (place[node] % model.stateCount());
    }

    /** For an option, its choice. */
    private int memory(int node) {
        return (int) (place[node] / model.stateCount());
    }

    /** The nodes from which one of these can be reached. */
    BitSet reaching(BitSet goals) {
        return Graphs.canReach(goals, nodes, node -> firstTransition[node], transition -> next[transition]);
    }

    int outcomes(int node) {
        return firstTransition[node + 1] - firstTransition[node];
    }

    /** The state that a drawn transition leads to. */
    public int destination(int transition) {
        return transition < firstTransition[START + 1] ? branch[transition] : model.successor(branch[transition]);
    }

    /** The name of the action behind a transition that was drawn in this state. */
    public String action(int state, int transition) {
        int choice = model.firstChoice(state);
        while (model.firstBranch(choice + 1) <= branch[transition]) {
            choice++;
        }
        return actions(state).get(choice - model.firstChoice(state));
    }

    /** The names of a state's actions, made once. Any thread may ask. */
    public List<String> actions(int state) {
        List<String> names = actionNames.get(state);
        if (names == null) {
            names = IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                    .mapToObj(choice -> model.actionName(state, choice))
                    .toList();
            actionNames.set(state, names);
        }
        return names;
    }

    private void addBranches(Policy.Move move) {
        double share = move.probability().doubleValue();
        int choice = move.choice();
        for (int at = model.firstBranch(choice); at < model.firstBranch(choice + 1); at++) {
            int pooled = model.probabilityIndex(at);
            if (pooledProbability[pooled] == 0) {
                pooledProbability[pooled] = model.probability(at).doubleValue();
            }
            add(node(model.successor(at), move.nextMemory()), at, share * pooledProbability[pooled], pay(choice, at));
        }
    }

    private int pay(int choice, int at) {
        long key = (long) model.holdingTimeIndex(choice) * rewards.pool().size() + rewards.rewardIndex(at);
        Integer known = payIndex.get(key);
        if (known != null) {
            return known;
        }
        payIndex.put(key, pays.size());
        pays.add(Payment.of(rewards.reward(at), model.holdingTime(choice)));
        return pays.size() - 1;
    }

    private int node(int state, int memory) {
        if (problem.isTarget(state) && (!rules.passesTargets() || meetsLimitByWaiting(state))) {
            return TARGET;
        }
        if (memory == 0 && nodeInFirstMemory[state] == 0) {
            nodeInFirstMemory[state] = newNode(state);
        }
        int node = memory == 0
                ? nodeInFirstMemory[state]
                : nodeInOtherMemory.computeIfAbsent((long) memory * model.stateCount() + state, this::newNode);
        if (problem.isTarget(state)) {
            earlyTargets.set(node);
        }
        return node;
    }

    /** A run stays for ever in a state that has no choice, and only steps and time go on there. */
    private boolean meetsLimitByWaiting(int state) {
        return model.choiceCount(state) == 0
                && !lost.get(state)
                && rewards.equals(problem.withSteps().reward())
                && rules.horizonMeetsGoal();
    }

    private int newOption(int state, int choice) {
        options.set(nodes);
        return newNode((long) choice * model.stateCount() + state);
    }

    private int newNode(long key) {
        if (nodes + 1 == place.length) {
            place = Arrays.copyOf(place, 2 * nodes);
            firstTransition = Arrays.copyOf(firstTransition, 2 * nodes);
        }
        place[nodes] = key;
        return nodes++;
    }

    private void add(int node, int origin, double chance, int payNumber) {
        if (transitions == next.length) {
            if (transitions == AliasTable.MAX_TRANSITIONS) {
                throw new LimitException(
                        "the policy can reach more than the simulator's limit of " + transitions + " transitions");
            }
            next = Arrays.copyOf(next, 2 * transitions);
            branch = Arrays.copyOf(branch, 2 * transitions);
            pay = Arrays.copyOf(pay, 2 * transitions);
            probability = Arrays.copyOf(probability, 2 * transitions);
        }
        next[transitions] = node;
        branch[transitions] = origin;
        pay[transitions] = payNumber;
        probability[transitions++] = chance;
    }
}
