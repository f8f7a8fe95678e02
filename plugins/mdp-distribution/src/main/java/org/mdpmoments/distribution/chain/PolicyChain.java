package org.mdpmoments.distribution.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/**
 * What the start of a problem can reach under a policy. A run finishes in {@link #END}, or fails in {@link #MISSED}; no
 * other node that it can reach is without a choice. Only under a policy with {@link #rules} has a node several choices.
 * A branch's label is a position in {@link #laws}.
 */
public final class PolicyChain extends SparseMdp {
    public static final int END = 0;
    public static final int MISSED = 1;

    /** The model's state behind each of the first nodes, or -1; later nodes are moves that a policy drew. */
    public final int[] stateOf;

    /** How long each choice is held, as a position in {@link #times}. */
    public final int[] holding;

    public final List<Distribution> times;
    public final List<StepReward> laws;

    /** The chance of starting in each node. */
    public final Map<Integer, Rational> starts;

    public final Optional<ChainRules> rules;

    private @Nullable List<StepPay> pays;

    PolicyChain(SparseMdp rows, PolicyChainBuilder built) {
        super(rows);
        stateOf = built.stateOf;
        holding = built.holding.drain();
        times = built.times;
        laws = built.rewards.laws();
        starts = built.starts;
        rules = built.rules.map(policy -> new ChainRules(built.model, policy, rows, stateOf, built.origin.drain()));
    }

    /** The same nodes and choices, with other branches and laws. */
    public PolicyChain(PolicyChain chain, SparseMdp rows, List<StepReward> laws) {
        super(rows);
        stateOf = chain.stateOf;
        holding = chain.holding;
        times = chain.times;
        this.laws = laws;
        starts = chain.starts;
        rules = chain.rules;
    }

    /**
     * Follows a policy.
     *
     * @param avoided the states in which a run fails, unless they are targets
     * @param needsTarget whether only a target ends a run; if not, so does a deadlock, and a run may go on for ever
     * @throws InputException if a policy without rules leaves a choice open that a run can meet
     */
    public static PolicyChain of(Problem problem, Policy policy, BitSet avoided, boolean needsTarget) {
        return new PolicyChainBuilder(problem, policy, avoided, needsTarget).build();
    }

    /** Where the branches of all the choices of a node begin; also defined for {@link #stateCount}. */
    public int firstBranchOf(int node) {
        return firstBranch[firstChoice[node]];
    }

    /** Whether a start or a branch leads to the node. */
    public boolean enters(int node) {
        return starts.containsKey(node) || Arrays.stream(successor).anyMatch(next -> next == node);
    }

    public boolean watches(Policy.Input input) {
        return rules.isPresent() && rules.get().policy().inputs().contains(input);
    }

    /** What each of the laws pays; an {@link InputException} if one is known only by its moments. */
    public List<StepPay> pays() {
        if (pays == null) {
            pays = laws.stream().map(StepPay::of).toList();
        }
        return pays;
    }

    /** The span of all the pays, 0 included. */
    public StepSpan span() {
        return pays().stream().map(StepSpan::of).reduce(StepSpan.NONE, StepSpan::union);
    }

    /** The probabilities by branch, rounded to nearest, in a new array. */
    public double[] chances() {
        double[] rounded =
                probabilities.stream().mapToDouble(Rational::doubleValue).toArray();
        return Arrays.stream(probabilityIndex).mapToDouble(i -> rounded[i]).toArray();
    }

    /** Roughly the expected number of times that each branch is taken in these steps, for a chain without rules. */
    public double[] uses(long firstStep, long endStep) {
        double[] chance = chances();
        double[] uses = new double[chance.length];
        double[] mass = new double[stateCount()];
        for (Map.Entry<Integer, Rational> start : starts.entrySet()) {
            mass[start.getKey()] = start.getValue().doubleValue();
        }
        for (long step = 0; step < endStep; step++) {
            double[] next = new double[mass.length];
            for (int node = 0; node < mass.length; node++) {
                for (int at = firstBranchOf(node); at < firstBranchOf(node + 1) && mass[node] > 1e-100; at++) {
                    next[successor[at]] += mass[node] * chance[at];
                    uses[at] += step < firstStep ? 0 : mass[node] * chance[at];
                }
            }
            mass = next;
        }
        return uses;
    }
}
