package org.mdpmoments.distribution.law;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solver;

/**
 * Whose law is wanted. The problem's objective is not looked at.
 *
 * @param avoided the states in which a run fails
 * @param unit the lattice to round to, if the caller chose one
 * @param extent about how far from 0 questions will go; asked only if the rewards may have to be rounded
 * @param evenMoment a bound on a raw moment of the return; asked only for some means of the worst runs
 */
public record Ask(
        Effort effort,
        Problem problem,
        Policy policy,
        BitSet avoided,
        Optional<Rational> unit,
        DoubleSupplier extent,
        IntToDoubleFunction evenMoment) {
    /** How many times the cost of a rounded side an exact lattice may take. */
    static final double WORTH_OF_EXACTNESS = 40;

    /** What each rounded side may cost: about a second. */
    double roundedOperations() {
        return Math.min(5e8, effort.mostOperations() / WORTH_OF_EXACTNESS);
    }

    /** The same for questions that go no further than this. */
    Ask within(double size) {
        return new Ask(effort, problem, policy, avoided, unit, () -> size, evenMoment);
    }

    Solver solver() {
        return effort.solver();
    }

    /** Whether a run has a return only if it reaches the target. */
    boolean needsTarget() {
        return problem.givenReached() || (problem.horizon().isEmpty() && !problem.isDiscounted());
    }
}
