package org.mdpmoments.internal.ties;

import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.spi.OrderOptimiser;

/** An optimiser that can say what each rival would gain, which spares the solver an evaluation for finding that out. */
public interface ProvingOptimiser extends OrderOptimiser, Gains {
    /** From now on it works to the last digit that it can get, also where that is slow. */
    void spareNoEffort();

    /** From now on it may leave gains of mere rounding size alone, as among actions that are in doubt anyway. */
    void neglectTinyGains();

    /** What it has learnt about the cost of elimination in this model. */
    MethodSelector methods();
}
