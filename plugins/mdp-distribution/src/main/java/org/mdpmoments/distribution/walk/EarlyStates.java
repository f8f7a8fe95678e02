package org.mdpmoments.distribution.walk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/** Under a horizon in steps, a policy need cover only the states in which a run can still make a move. */
final class EarlyStates {
    private record Place(int state, int memory) {}

    private EarlyStates() {}

    /**
     * The policy with any action in the gaps that no run meets in time.
     *
     * @throws org.mdpmoments.InputException if a run can meet a gap
     */
    static Policy completed(Problem problem, Policy policy, BitSet stops) {
        Model model = problem.model();
        if (problem.horizon().isEmpty() || model.isContinuousTime() || model.isChain()) {
            return policy;
        }
        requireCovered(problem, policy, stops);
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                List<Move> moves = policy.moves(state, memory);
                return moves.isEmpty() && model.choiceCount(state) > 1
                        ? List.of(new Move(model.firstChoice(state), Rational.ONE, memory))
                        : moves;
            }

            @Override
            public int memoryCount() {
                return policy.memoryCount();
            }
        };
    }

    private static void requireCovered(Problem problem, Policy policy, BitSet stops) {
        Model model = problem.model();
        long steps = problem.correction()
                .steps(problem.horizon().orElseThrow().floor().longValue());
        List<BitSet> seen = new ArrayList<>(); // by memory
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            seen.add((BitSet) stops.clone());
        }
        List<Place> places = new ArrayList<>();
        for (int state : problem.start().keySet()) {
            meet(new Place(state, 0), seen, places);
        }
        for (long step = 0; step < steps && !places.isEmpty(); step++) {
            Interruption.check();
            List<Place> next = new ArrayList<>();
            for (Place place : places) {
                for (Policy.Move move : Moves.of(model, policy, place.state, place.memory)) {
                    int last = model.firstBranch(move.choice() + 1);
                    for (int branch = model.firstBranch(move.choice()); branch < last; branch++) {
                        meet(new Place(model.successor(branch), move.nextMemory()), seen, next);
                    }
                }
            }
            places = next;
        }
    }

    private static void meet(Place place, List<BitSet> seen, List<Place> fresh) {
        if (!seen.get(place.memory).get(place.state)) {
            seen.get(place.memory).set(place.state);
            fresh.add(place);
        }
    }
}
