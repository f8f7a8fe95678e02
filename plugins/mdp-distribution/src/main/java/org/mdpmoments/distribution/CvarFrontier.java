package org.mdpmoments.distribution;

import java.time.Duration;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.risk.DichotomicSearch;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/**
 * The policies that trade mean against CVaR: each is best of all policies for some weighted sum of the two. They are
 * the corners of the convex hull, so no policy, even one that randomises, lies beyond it. Immutable.
 */
public final class CvarFrontier {
    private final List<Answer> points;
    private final boolean complete;

    private CvarFrontier(List<Answer> points, boolean complete) {
        this.points = points;
        this.complete = complete;
    }

    /**
     * Searches for them.
     *
     * @param solver gives the evaluator, order, precision and progress
     * @param problem has a {@link PrimaryObjective.Cvar} as its objective
     * @param budget after this long no new search begins, once both ends are found
     * @throws InputException if the problem has no such objective, or one that cannot be proven
     * @throws org.mdpmoments.LimitException if the rewards lie on no workable lattice
     */
    public static CvarFrontier of(Solver solver, Problem problem, Duration budget) {
        Rational share = problem.primary()
                .worstShare()
                .orElseThrow(() -> new InputException(
                        "the trades between mean and CVaR need a share, as in " + OptionName.of("cvar", "0.1")));
        DichotomicSearch search = new DichotomicSearch(solver, problem, share, budget);
        return new CvarFrontier(
                search.points().stream().map(point -> point.about(problem)).toList(), search.isComplete());
    }

    /**
     * From the best mean to the best CVaR, which is each point's {@link Answer#objective()}. Where the start has no
     * finite mean, there is one point, which has that status and no objective.
     */
    public List<Answer> answers() {
        return points;
    }

    /**
     * The same under their deprecated type.
     *
     * @deprecated see {@link #answers}
     */
    @Deprecated(since = "0.2.0")
    public List<Result> points() {
        return points.stream().<Result>map(AnswerAsResult::new).toList();
    }

    /** Whether, within the precision, no policy lies beyond the lines between the points. */
    public boolean isComplete() {
        return complete;
    }
}
