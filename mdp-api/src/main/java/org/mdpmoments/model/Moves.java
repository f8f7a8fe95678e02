package org.mdpmoments.model;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** What a run does under a policy: the one place that fills a policy's gaps and checks what it says. */
public final class Moves {
    private Moves() {}

    /**
     * The moves made in a state that is not a target; empty only at a deadlock.
     *
     * @throws InputException if the policy leaves a real choice open, or its moves do not fit the model
     */
    public static List<Policy.Move> of(Model model, Policy policy, int state, int memory) {
        List<Policy.Move> moves = policy.moves(state, memory);
        if (moves.isEmpty()) {
            return switch (model.choiceCount(state)) {
                case 0 -> moves;
                case 1 -> List.of(new Policy.Move(model.firstChoice(state), Rational.ONE, memory));
                default ->
                    throw new InputException("the policy can reach " + place(model, policy, state, memory)
                            + " but gives no action for it");
            };
        }
        Rational sum = Rational.ZERO;
        for (Policy.Move move : moves) {
            if (move.choice() < model.firstChoice(state)
                    || move.choice() >= model.firstChoice(state + 1)
                    || move.nextMemory() < 0
                    || move.nextMemory() >= policy.memoryCount()
                    || move.probability().signum() <= 0) {
                throw new InputException(
                        "the policy's " + move + " is not possible in " + place(model, policy, state, memory));
            }
            sum = sum.add(move.probability());
        }
        if (!sum.isOne()) {
            throw new InputException("the policy's probabilities in " + place(model, policy, state, memory) + " sum to "
                    + sum + ", not 1");
        }
        return moves;
    }

    private static String place(Model model, Policy policy, int state, int memory) {
        String name = "state '" + model.stateName(state) + "'";
        return policy.memoryCount() == 1 ? name : name + " with memory '" + policy.memoryName(memory) + "'";
    }
}
