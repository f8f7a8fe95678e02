package org.mdpmoments.distribution.walk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/**
 * What the start of a problem can reach under a policy. A run finishes in {@link #END}, or fails in {@link #MISSED}.
 * Only under a policy with {@link #ranges} has a node several choices. The arrays are shared and must not be changed.
 *
 * @param stateOf the model's state behind each of the first nodes, or -1; later nodes are moves that a policy drew
 * @param firstChoice by node, and one more; a node from which the end cannot be reached has no choice
 * @param firstBranch by choice, and one more
 * @param holding how long each choice is held, as a position in {@code times}
 * @param probability by branch, a position in {@code pool}
 * @param law by branch, a position in {@code laws}
 * @param starts the chance of starting in each node
 * @param mayMiss whether any branch or start leads to {@link #MISSED}
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record Walk(
        int[] stateOf,
        int[] firstChoice,
        int[] firstBranch,
        int[] holding,
        int[] successor,
        int[] probability,
        int[] law,
        List<Rational> pool,
        List<StepReward> laws,
        List<Distribution> times,
        Map<Integer, Rational> starts,
        Optional<Ranges> ranges,
        boolean mayMiss) {
    public static final int END = 0;
    public static final int MISSED = 1;

    /**
     * Follows a policy.
     *
     * @param avoided the states in which a run fails, unless they are targets
     * @param needsTarget whether only a target ends a run; if not, so does a deadlock, and a run may go on for ever
     * @throws org.mdpmoments.InputException if a policy without ranges leaves a choice open
     */
    public static Walk of(Problem problem, Policy policy, BitSet avoided, boolean needsTarget) {
        return new WalkBuilder(problem, policy, avoided, needsTarget).build();
    }

    public int nodeCount() {
        return firstChoice.length - 1;
    }

    public int branchCount() {
        return successor.length;
    }

    /** Where the branches of all the choices of a node begin; also defined for {@link #nodeCount}. */
    public int firstBranchOf(int node) {
        return firstBranch[firstChoice[node]];
    }

    public Rational probabilityOf(int branch) {
        return pool.get(probability[branch]);
    }

    /** The same walk with other laws in their places. */
    public Walk paying(List<StepReward> others) {
        return new Walk(
                stateOf,
                firstChoice,
                firstBranch,
                holding,
                successor,
                probability,
                law,
                pool,
                others,
                times,
                starts,
                ranges,
                mayMiss);
    }

    /** The probabilities by branch, rounded to nearest, in a new array. */
    public double[] chances() {
        double[] rounded = pool.stream().mapToDouble(Rational::doubleValue).toArray();
        return Arrays.stream(probability).mapToDouble(index -> rounded[index]).toArray();
    }

    /** All branches, edge by branch. */
    public Digraph graph() {
        int[] firstEdge = new int[firstChoice.length];
        for (int node = 0; node < firstEdge.length; node++) {
            firstEdge[node] = firstBranchOf(node);
        }
        return new Digraph(nodeCount(), firstEdge, successor);
    }
}
