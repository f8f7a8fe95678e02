package org.mdpmoments.sim.table;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.engine.RunState;

/** A run came where the policy gives no proper move. A block may run far from the model, so it knows only numbers. */
public final class PolicyFault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int DIGITS = 12;

    private final int node;
    private final long step;
    private final double amount;

    PolicyFault(int node, RunState run, List<Policy.Move> moves) {
        super(
                moves.isEmpty()
                        ? "gives no action for it"
                        : "its moves there are not possible, or do not sum to 1: " + moves);
        this.node = node;
        step = run.steps();
        amount = run.collected();
    }

    /** The error for the user. */
    public InputException in(PolicyChain chain) {
        boolean watches = chain.policy.inputs().contains(Policy.Input.AMOUNT);
        return new InputException("the policy can reach state '"
                + chain.problem.model().stateName(chain.state(node)) + "' at step " + step
                + (watches ? " with the amount " + NumberText.rounded(amount, DIGITS) : "")
                + " but " + getMessage());
    }
}
