package org.mdpmoments.frontier;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solver;

/**
 * Finds policies that trade mean for variance: by trying all where they are few, and otherwise by a search. Immutable;
 * each {@code with} method returns a changed copy.
 */
public final class FrontierSearch {
    private final Solver solver;
    private final @Nullable Duration budget;
    private final Progress progress;

    private FrontierSearch(Solver solver, @Nullable Duration budget, Progress progress) {
        this.solver = solver;
        this.budget = budget;
        this.progress = progress;
    }

    /** The solver finds the first point and evaluates every other one, to order 2 at least. */
    public static FrontierSearch using(Solver solver) {
        return new FrontierSearch(solver.withOrder(Math.max(2, solver.order())), null, Progress.NONE);
    }

    /**
     * Limits the time. The optimal policy is found however long it takes, and at least half the budget is left for the
     * rest; an evaluation that has begun is finished.
     * The default is 45 seconds, or 10 minutes to complete a frontier of at most 100,000 policies and 10,000 states.
     *
     * @throws InputException unless the budget is above 0
     */
    public FrontierSearch withBudget(Duration budget) {
        if (budget.isNegative() || budget.isZero()) {
            throw new InputException("the time budget must be above 0");
        }
        return new FrontierSearch(solver, budget, progress);
    }

    /** Reports the phases of the search; the solver reports its own while it finds the first point. */
    public FrontierSearch withProgress(Progress progress) {
        return new FrontierSearch(solver, budget, progress);
    }

    /**
     * The policies that nothing found beats in both mean and variance at the start.
     *
     * @throws InputException if the problem is given that the target is reached, or has any {@link Extension} but a
     *     discount rate; {@link UnrolledHorizon} removes a horizon
     * @throws org.mdpmoments.LimitException if the solver cannot find the optimal policy to its precision
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Frontier frontier(Problem problem) {
        problem.requireAtMost("the frontier", Extension.DISCOUNT_RATE);
        return new FrontierRun(solver, budget, progress, problem, null).result();
    }

    /** The least-variance policy found whose mean is certain to be within the loss of the best; throws as {@link #frontier} does. */
    public Trade giveUp(Problem problem, Loss loss) {
        problem.requireAtMost("the frontier", Extension.DISCOUNT_RATE);
        return new Trade(new FrontierRun(solver, budget, progress, problem, loss).result(), loss);
    }
}
