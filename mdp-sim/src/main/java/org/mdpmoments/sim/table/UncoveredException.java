package org.mdpmoments.sim.table;

import org.mdpmoments.InputException;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.text.NumberText;

/** A run came where the policy says nothing. A block may run far from the model, so it knows only numbers. */
public final class UncoveredException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int DIGITS = 12;

    private final int node;
    private final long step;
    private final double amount;

    UncoveredException(int node, long step, double amount) {
        this.node = node;
        this.step = step;
        this.amount = amount;
    }

    /** The error for the user. */
    public InputException in(PolicyChain chain) {
        boolean watches = chain.policy instanceof RangePolicy ranged && ranged.dependsOnAmount();
        return new InputException("the policy can reach state '"
                + chain.problem.model().stateName(chain.state(node)) + "' at step " + step
                + (watches ? " with the amount " + NumberText.rounded(amount, DIGITS) : "")
                + " but gives no action for it");
    }
}
