package org.mdpmoments.distribution.risk;

import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.solve.Moment;

/** An objective on the amount, as {@link AmountSearch} needs it. */
interface Aim {
    /** Whether greater values of the objective are better. */
    boolean maximises();

    /** Whether greater amounts are worse for it. */
    boolean fearsMore();

    /** Whether an axis with this sign may charge in advance; see {@link AmountAxis}. */
    boolean allowsCharges(int sign, boolean rounded);

    /** The highest layer that can matter, from -1. */
    long top(AmountAxis axis);

    /** Finds the objective's best value and the policy, and with an order above 0 its moments. */
    Finding pursue(AmountSearch search, AmountAxis axis, Attempt attempt, int order);

    /** What the optimum cannot beat, given the optimum where each step is rounded in its favour. */
    default Moment limit(Moment hopeful, AmountAxis axis) {
        return hopeful;
    }
}
