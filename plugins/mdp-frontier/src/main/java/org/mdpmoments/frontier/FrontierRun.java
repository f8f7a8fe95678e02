package org.mdpmoments.frontier;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.complete.AllPolicies;
import org.mdpmoments.frontier.complete.PolicyTree;
import org.mdpmoments.frontier.search.LocalSearch;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.PolicySpace;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call of a {@link FrontierSearch}: solves, enumerates or searches, and has the solver evaluate what was found. */
final class FrontierRun {
    private static final Logger LOG = LoggerFactory.getLogger(FrontierRun.class);
    private static final Duration DEFAULT_BUDGET = Duration.ofSeconds(45);
    private static final Duration PATIENCE_FOR_FEW = Duration.ofMinutes(10);

    private static final int MOST_POINTS_OF_A_SEARCH = 300;
    private static final double EVALUATED_BRANCHES_A_SECOND = 200_000;
    private static final int MOST_POINTS_AMONG_MANY = 20_000;

    private final Solver solver;
    private final Progress progress;
    private final @Nullable Loss loss;
    private final boolean budgetGiven;
    private final double seconds;
    private final List<String> notes = new ArrayList<>();
    private Budget deadline;
    private Solution optimal;
    private boolean budgetSpent;

    FrontierRun(Solver solver, @Nullable Duration budget, Progress progress, Problem problem, @Nullable Loss loss) {
        refuseGivenReached(problem);
        this.solver = solver.scope() == Scope.START ? solver.withScope(Scope.WHOLE_POLICY) : solver;
        this.progress = progress;
        this.loss = loss;
        budgetGiven = budget != null;
        Duration allowed = budget == null ? DEFAULT_BUDGET : budget;
        seconds = allowed.getSeconds() + allowed.getNano() / 1e9;
        deadline = Budget.usual().withTime(allowed);
        progress.report("finding the optimal policy", 0, 0);
        optimal = this.solver.solve(problem);
        leaveAtLeast(allowed.dividedBy(2));
    }

    private void leaveAtLeast(Duration time) {
        deadline = deadline.timeLeft().compareTo(time) < 0 ? deadline.withTime(time) : deadline;
    }

    static void refuseGivenReached(Problem problem) {
        if (problem.givenReached()) {
            throw new InputException(OptionName.of("given-reached") + " cannot be combined with trading mean for"
                    + " variance, which compares only policies that are sure to reach the target");
        }
    }

    Frontier result() {
        if (optimal.status() != Status.FINITE) {
            return new Frontier(optimal, List.of(), new Frontier.Effort(false, false, 0), optimal.notes());
        }
        PolicySpace space = new PolicySpace(optimal);
        ReducedMdp mdp = space.mdp();
        LOG.info("{} states with {} choices bear on the return", mdp.stateCount() - 2, mdp.choiceCount() - 1);
        PointEvaluator points = new PointEvaluator(solver, optimal, space);
        return enumerate(mdp, points).orElseGet(() -> search(mdp, points));
    }

    private Optional<Frontier> enumerate(ReducedMdp mdp, PointEvaluator points) {
        long count = -1;
        try {
            Budget patient = !budgetGiven && mdp.stateCount() <= SizeThreshold.MOST_AWAITED_STATES.value()
                    ? deadline.withTime(PATIENCE_FOR_FEW)
                    : deadline;
            progress.report("counting the policies", 0, 0);
            PolicyTree tree = new PolicyTree(mdp, patient.withShareOfTime(0.6));
            count = tree.count();
            if (count < 0) {
                return Optional.empty();
            }
            if (count == 1) {
                return Optional.of(frontier(points, List.of(points.first()), true, 1));
            }
            LOG.info("comparing all {} policies", count);
            Budget limit = count <= SizeThreshold.MOST_AWAITED_POLICIES.value() ? patient : deadline;
            AllPolicies all =
                    new AllPolicies(mdp, limit.withShareOfTime(0.6), choices -> points.score(points.evaluate(choices)));
            all.screen(tree, count, progress);
            all.settle();
            return Optional.of(
                    !all.beginsWithOptimal() && solveExactly() ? result() : enumerated(all, count, limit, points));
        } catch (Budget.OutOfTime e) {
            budgetSpent = true;
            noteUnfinished(count, "the time budget is too short");
        } catch (LimitException e) {
            noteUnfinished(count, String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }

    /** For when fractions part two policies that the evaluator did not. Tells whether its optimum was replaced. */
    private boolean solveExactly() {
        Optional<Solution> exact = solver.autoEvaluator(true)
                .filter(evaluator -> !optimal.isExact())
                .map(evaluator -> solver.withEvaluator(evaluator.id()).withPolicyOrder(optimal.policyOrder()))
                .flatMap(exactly ->
                        Budget.usual().withTime(DEFAULT_BUDGET).runInTime(() -> exactly.solve(optimal.problem())));
        exact.ifPresent(solution -> {
            if (solver.chosenEvaluator().isPresent()) {
                notes.add("'" + optimal.evaluatorId() + "' left a near tie open, so '" + solution.evaluatorId()
                        + "' found the first point");
            }
            optimal = solution;
        });
        return exact.isPresent();
    }

    private void noteUnfinished(long count, String reason) {
        if (count > 0) {
            notes.add("the " + NumberText.grouped(count) + " policies could not all be compared: " + reason);
        }
    }

    private Frontier enumerated(AllPolicies all, long count, Budget limit, PointEvaluator evaluator) {
        List<Candidate> candidates = all.frontier();
        if (loss != null) {
            int within = all.countWithin(loss::slack);
            candidates =
                    within == 1 ? candidates.subList(0, 1) : List.of(candidates.get(0), candidates.get(within - 1));
        }
        int most = count <= SizeThreshold.MOST_AWAITED_POLICIES.value() ? Integer.MAX_VALUE : MOST_POINTS_AMONG_MANY;
        List<FrontierPoint> points = evaluator.best(candidates, most, limit, progress);
        if (points.size() < candidates.size()) {
            notes.add("every policy was compared, but only " + NumberText.grouped(points.size()) + " of the "
                    + NumberText.grouped(candidates.size()) + " points of the frontier were evaluated");
        }
        return all.beginsWithOptimal()
                ? frontier(evaluator, points, points.size() == candidates.size(), count)
                : frontier(evaluator, evaluator.nondominated(points), false, count);
    }

    private Frontier search(ReducedMdp mdp, PointEvaluator evaluator) {
        if (!budgetGiven) {
            // Trying to complete the frontier may have taken longer than the whole default budget.
            leaveAtLeast(DEFAULT_BUDGET.dividedBy(3));
        }
        double allowed = loss == null
                ? Double.NaN
                : loss.allowed(evaluator.score(evaluator.first()).mean()).value();
        LocalSearch search = new LocalSearch(mdp, allowed, seconds, deadline.withShareOfTime(0.6), progress);
        budgetSpent |= !search.run();
        List<Candidate> candidates = search.found();
        LOG.info("the search tried {} policies, of which {} are nondominated", search.tried(), candidates.size());
        double affordable = seconds * EVALUATED_BRANCHES_A_SECOND / mdp.branchesOfAPolicy();
        int most = (int) Math.max(LocalSearch.FEW_POINTS, Math.min(MOST_POINTS_OF_A_SEARCH, affordable));
        List<FrontierPoint> points = loss == null
                ? evaluator.best(candidates, most, deadline, progress)
                : evaluator.lastWithin(loss, candidates, deadline).stream().toList();
        return frontier(evaluator, evaluator.nondominated(points), false, search.tried());
    }

    private Frontier frontier(PointEvaluator evaluator, List<FrontierPoint> points, boolean complete, long tried) {
        notes.addAll(0, optimal.notes());
        if (evaluator.leftOut() > 0) {
            notes.add("policies left out because the evaluator could not reach the precision for them: "
                    + evaluator.leftOut());
        }
        budgetSpent |= evaluator.ranOutOfTime();
        if (budgetSpent) {
            notes.add("the time budget ran out, so another run may find other policies; " + OptionName.of("budget")
                    + " gives it more");
        }
        return new Frontier(optimal, points, new Frontier.Effort(complete, budgetSpent, tried), notes);
    }
}
