package org.mdpmoments.spi;

import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** An evaluator's answer for the states of a chain. It is never asked about the target. */
@FunctionalInterface
public interface MomentTable {
    /** The moments of the return from a state; in a chain with lost branches, given that none is taken. */
    Moments at(int state);

    /** The probability that no lost branch is taken. */
    default Moment reachProbability(int state) {
        return Moment.ONE;
    }
}
