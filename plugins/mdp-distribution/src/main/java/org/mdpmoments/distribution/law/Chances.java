package org.mdpmoments.distribution.law;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * The chance that a run under a given policy ends with a return that meets a condition; a run that misses the target
 * fails.
 *
 * @param notes says so if the rewards were rounded, which makes the bounds wide
 */
public record Chances(Moment value, List<String> notes) {
    /** A run also fails in an avoided state. The problem's objective is not looked at. */
    public static Chances of(Solver solver, Problem problem, Policy policy, BitSet avoided, Threshold condition) {
        Law law = new Law(new Ask(
                Effort.of(solver).forOneChance(),
                problem,
                policy,
                avoided,
                Optional.empty(),
                () -> condition.value().abs().doubleValue(),
                order -> Double.POSITIVE_INFINITY));
        return new Chances(law.chance(condition), roundingNotes(law));
    }

    /** Empty unless the law's rewards were rounded. */
    public static List<String> roundingNotes(Law law) {
        return law.rounding().stream()
                .map(unit ->
                        "the rewards are no whole multiples of a workable unit, so each is rounded down and up to a multiple of "
                                + NumberText.exact(unit))
                .toList();
    }
}
