package org.mdpmoments.distribution.chain;

import java.util.List;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RangePolicy;

/**
 * A policy's rules in terms of the nodes and choices of a {@link PolicyChain}.
 *
 * @param origin by choice of the chain, the model's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ChainRules(Model model, RangePolicy policy, SparseMdp chain, int[] stateOf, int[] origin) {
    /** Stands where the policy says nothing. */
    public static final int NONE = -1;

    /** The chain's choice in a node that has one, or {@link #NONE}. */
    public int choice(int node, long step, Rational amount) {
        int made = policy.choice(stateOf[node], step, amount);
        for (int choice = chain.firstChoice[node]; choice < chain.firstChoice[node + 1]; choice++) {
            if (origin[choice] == made || model.choiceCount(stateOf[node]) == 1) {
                return choice;
            }
        }
        return NONE;
    }

    /** The same where a run really is; an {@link InputException} if the policy says nothing there. */
    public int choiceMade(int node, long step, Rational amount) {
        int choice = choice(node, step, amount);
        return choice != NONE ? choice : policy.choiceMade(stateOf[node], step, amount);
    }

    /** The amounts, ascending, at which the node's choice may differ from the choice just above. */
    public List<Rational> cuts(int node) {
        return policy.rules(stateOf[node]).stream()
                .flatMap(rule -> Stream.concat(rule.above().stream(), rule.upTo().stream()))
                .distinct()
                .sorted()
                .toList();
    }
}
