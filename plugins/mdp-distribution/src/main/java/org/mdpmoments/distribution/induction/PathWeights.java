package org.mdpmoments.distribution.induction;

import java.util.List;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.linear.StateElimination;

/**
 * The arithmetic of a {@link CycleElimination}.
 *
 * @param <W> the weight of a set of paths: its chance, and what it pays
 */
interface PathWeights<W> extends StateElimination.Arithmetic<W> {
    W of(int branch);

    /** The same chance, paying nothing. */
    W chanceOf(W paths);

    /** The chances, divided by their sum. They already have this relative error. */
    Weights shares(List<W> all, double error);

    /** What the paths pay, given that one is taken. They end in this branch, unless it is negative. */
    Pay pay(int branch, W paths);

    /** How many products an elimination may take. */
    long mostOperations();

    /** Whether some chance was too small to keep its accuracy. */
    default boolean underflowed() {
        return false;
    }
}
