package org.mdpmoments.internal.proof;

import org.mdpmoments.LimitException;

/** Says why a certificate is false. */
public final class Rejection extends LimitException {
    private static final long serialVersionUID = 1;

    public Rejection(String reason) {
        super(reason);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Rejection(reason);
        }
    }
}
