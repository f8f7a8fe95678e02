package org.mdpmoments.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/** The places, pairs of state and memory, where the realisable histories of a policy end, in breadth-first order. */
final class ReachedMoves {
    private static final int TARGET = -1;

    private final Problem problem;
    private final Model model;
    private final Policy policy;
    private final int[] placeOfPair; // one more than the place; 0 until seen
    private int[] pairs = new int[16]; // by place
    private int count;
    private @Nullable BitSet hopeful;

    ReachedMoves(Problem problem, Policy policy) {
        this.problem = problem;
        this.policy = policy;
        model = problem.model();
        placeOfPair = new int[Math.multiplyExact(model.stateCount(), policy.memoryCount())];
        problem.start().keySet().forEach(state -> place(state, 0));
        for (int place = 0; place < count; place++) {
            visitSuccessors(place, next -> {});
        }
    }

    private int place(int state, int memory) {
        if (problem.isTarget(state)) {
            return TARGET;
        }
        int pair = memory * model.stateCount() + state;
        if (placeOfPair[pair] == 0) {
            if (count == pairs.length) {
                pairs = Arrays.copyOf(pairs, 2 * count);
            }
            pairs[count++] = pair;
            placeOfPair[pair] = count;
        }
        return placeOfPair[pair] - 1;
    }

    private void visitSuccessors(int place, IntConsumer visitor) {
        for (Policy.Move move : moves(place)) {
            for (int branch = model.firstBranch(move.choice());
                    branch < model.firstBranch(move.choice() + 1);
                    branch++) {
                visitor.accept(place(model.successor(branch), move.nextMemory()));
            }
        }
    }

    int count() {
        return count;
    }

    int state(int place) {
        return pairs[place] % model.stateCount();
    }

    int memory(int place) {
        return pairs[place] / model.stateCount();
    }

    List<Policy.Move> moves(int place) {
        return Moves.of(model, policy, state(place), memory(place));
    }

    /** Whether the policy cannot reach the target from the place. */
    boolean isHopeless(int place) {
        if (hopeful == null) {
            hopeful = reachingTarget();
        }
        return !hopeful.get(place);
    }

    private BitSet reachingTarget() {
        List<List<Integer>> predecessors = new ArrayList<>();
        for (int place = 0; place < count; place++) {
            predecessors.add(new ArrayList<>(2));
        }
        Deque<Integer> pending = new ArrayDeque<>();
        for (int place = 0; place < count; place++) {
            Integer from = place;
            visitSuccessors(place, next -> (next == TARGET ? pending : predecessors.get(next)).add(from));
        }
        BitSet reaching = new BitSet();
        while (!pending.isEmpty()) {
            int place = pending.remove();
            if (!reaching.get(place)) {
                reaching.set(place);
                pending.addAll(predecessors.get(place));
            }
        }
        return reaching;
    }
}
