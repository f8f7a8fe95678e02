package org.mdpmoments.distribution.flow;

import org.mdpmoments.LimitException;

/** A free cycle is too dense to be factored, so its steps must be taken one by one. */
public final class EntangledException extends LimitException {
    private static final long serialVersionUID = 1L;

    EntangledException(int size) {
        super("the steps that pay nothing join " + size + " states too densely to be solved at once");
    }
}
