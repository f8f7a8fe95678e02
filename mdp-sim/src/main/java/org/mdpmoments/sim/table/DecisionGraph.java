package org.mdpmoments.sim.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Policy.Move;
import org.mdpmoments.sim.engine.RunState;

/** The nodes of a {@link PolicyChain}, for runs that must know where they are: to ask the policy, or to pass a target. */
final class DecisionGraph implements Serializable {
    private static final long serialVersionUID = 1L;

    final int[] firstTransition; // nodes + 1
    final int[] next; // by transition
    final long[] addresses; // by node, in the alias tables
    final int[] states; // by node
    final BitSet decisions;
    final BitSet earlyTargets;

    private final int[] firstChoices; // by node

    @SuppressWarnings("serial") // A runner that serialises its work refuses a policy that cannot be.
    private final @Nullable Policy policy;

    DecisionGraph(PolicyChain chain, long[] addresses) {
        this.addresses = addresses;
        firstTransition = chain.firstTransition;
        next = chain.next;
        decisions = chain.decisions;
        earlyTargets = chain.earlyTargets;
        states = IntStream.range(0, chain.nodes).map(chain::state).toArray();
        firstChoices =
                Arrays.stream(states).map(chain.problem.model()::firstChoice).toArray();
        policy = chain.options.isEmpty() ? null : chain.policy;
    }

    int outcomes(int node) {
        return firstTransition[node + 1] - firstTransition[node];
    }

    /** The node of a choice at a decision. */
    int option(int node, int choice) {
        return next[firstTransition[node] + choice - firstChoices[node]];
    }

    /** What the policy does at a decision. */
    List<Move> moves(int node, int memory, RunState run) {
        List<Move> moves = policy == null || outcomes(node) == 0 ? List.of() : policy.moves(states[node], memory, run);
        return moves.isEmpty() && outcomes(node) == 1
                ? List.of(new Move(firstChoices[node], Rational.ONE, memory))
                : moves;
    }

    /** Whether the moves are a distribution over the choices of a decision and the policy's memories. */
    boolean areProper(int node, List<Move> moves) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < moves.size() && policy != null; i++) {
            Move move = moves.get(i);
            if (move.choice() < firstChoices[node]
                    || move.choice() >= firstChoices[node] + outcomes(node)
                    || move.nextMemory() < 0
                    || move.nextMemory() >= policy.memoryCount()
                    || move.probability().signum() <= 0) {
                return false;
            }
            sum = i == 0 ? move.probability() : sum.add(move.probability());
        }
        return sum.isOne();
    }

    boolean isSettled(int node, int memory, RunState run, boolean mayRise, boolean mayFall) {
        return policy != null && policy.isSettled(states[node], memory, run, mayRise, mayFall);
    }
}
