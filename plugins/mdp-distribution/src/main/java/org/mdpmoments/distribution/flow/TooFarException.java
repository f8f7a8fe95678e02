package org.mdpmoments.distribution.flow;

import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.layer.Workload;

/** A point lies too many layers away. The caller knows what was asked, and words the refusal. */
public final class TooFarException extends LimitException {
    private static final long serialVersionUID = 1L;

    private final double operations;
    private final double bytes;

    /** For a workload that does not fit. */
    public TooFarException(Workload workload) {
        super("the distribution would take too long to compute");
        operations = workload.operations();
        bytes = workload.bytes();
    }

    /** Throws one unless the workload fits. */
    public static void require(Workload workload) {
        if (!workload.fits()) {
            throw new TooFarException(workload);
        }
    }

    public Workload workload() {
        return new Workload(operations, bytes);
    }
}
