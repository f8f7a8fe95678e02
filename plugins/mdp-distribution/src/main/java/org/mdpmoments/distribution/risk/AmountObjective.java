package org.mdpmoments.distribution.risk;

import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/** An objective on the amount, as {@link AmountSearch} needs it. */
interface AmountObjective {
    /** Whether greater values of the objective are better. */
    boolean maximises();

    /** Whether greater amounts are worse for it. */
    boolean prefersLess();

    /** Whether an axis with this sign may use potentials; see {@link AmountAxis}. */
    boolean allowsPotentials(int sign, boolean rounded);

    /** The highest layer that can matter, from -1. */
    long top(AmountAxis axis);

    /** The recursion for the objective and these moments. */
    Recursion recursion(Solver solver, AmountModel model, AmountAxis axis, Arithmetic.Shape moments);

    /** What the optimum cannot beat, given the optimum where each step is rounded in its favour. */
    default Moment limit(Moment optimistic, Lattice lattice) {
        return optimistic;
    }

    /** Bounds on the objective that are wider than this say nothing. */
    double widestUseful(Moment bounds);
}
