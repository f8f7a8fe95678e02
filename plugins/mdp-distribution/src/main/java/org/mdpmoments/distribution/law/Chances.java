package org.mdpmoments.distribution.law;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.Budget;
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
        LawQuery query = new LawQuery(
                solver,
                problem,
                Budget.usual(),
                Optional.empty(),
                true,
                () -> condition.value().abs().doubleValue(),
                order -> Double.POSITIVE_INFINITY);
        Law law = Law.of(query, policy, avoided);
        return new Chances(law.chance(condition), law.notes());
    }
}
