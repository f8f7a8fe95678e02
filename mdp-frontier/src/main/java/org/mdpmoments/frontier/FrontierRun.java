package org.mdpmoments.frontier;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Plugins;

/** One call of a {@link FrontierSearch}: solves, enumerates or searches, and has the solver evaluate what was found. */
final class FrontierRun {
    private static final Duration DEFAULT_BUDGET = Duration.ofSeconds(45);
    private static final Duration PATIENCE_FOR_FEW = Duration.ofMinutes(10);
    private static final int MOST_STATES_FOR_PATIENCE = 10_000;
    private static final int MOST_POINTS_OF_A_SEARCH = 300;
    private static final int LEAST_POINTS_OF_A_SEARCH = 12;
    private static final double EVALUATED_BRANCHES_A_SECOND = 400_000;
    private static final int MOST_POINTS_AMONG_MANY = 20_000;

    private final Solver evaluator;
    private final Scope scope;
    private final Progress progress;
    private final Problem problem;
    private final @Nullable Loss loss;
    private final boolean budgetGiven;
    private final double seconds;
    private final List<String> notes;
    private Deadline deadline;
    private Solution optimal;
    private boolean budgetSpent;
    private int leftOut;

    FrontierRun(Solver solver, @Nullable Duration budget, Progress progress, Problem problem, @Nullable Loss loss) {
        if (problem.givenReached()) {
            throw new InputException("--given-reached cannot be combined with trading mean for variance,"
                    + " which compares only policies that are sure to reach the target");
        }
        this.progress = progress;
        this.problem = problem;
        this.loss = loss;
        budgetGiven = budget != null;
        Duration allowed = budget == null ? DEFAULT_BUDGET : budget;
        seconds = allowed.getSeconds() + allowed.getNano() / 1e9;
        Deadline fromTheStart = Deadline.after(allowed);
        evaluator = solver.withScope(Scope.START).withProgress(Progress.NONE);
        scope = solver.scope() == Scope.START ? Scope.WHOLE_POLICY : solver.scope();
        optimal = solver.withScope(scope).solve(problem);
        deadline = fromTheStart.leaving(allowed.dividedBy(2));
        notes = new ArrayList<>(optimal.notes());
    }

    Frontier result() {
        if (optimal.status() != Status.FINITE) {
            return new Frontier(optimal, List.of(), new Frontier.Effort(false, false, 0), notes);
        }
        Arena arena = new Arena(optimal);
        return enumerate(arena).orElseGet(() -> search(arena));
    }

    private Optional<Frontier> enumerate(Arena arena) {
        long count = -1;
        try {
            Deadline patient = !budgetGiven && arena.states <= MOST_STATES_FOR_PATIENCE
                    ? deadline.lasting(PATIENCE_FOR_FEW)
                    : deadline;
            progress.report("counting the policies", 0, 0);
            PolicyTree tree = new PolicyTree(arena, patient.share(0.6));
            count = tree.count();
            if (count < 0) {
                return Optional.empty();
            }
            if (count == 1) {
                return Optional.of(new Frontier(optimal, List.of(first()), new Frontier.Effort(true, false, 1), notes));
            }
            Deadline limit = count <= PolicyTree.FEW ? patient : deadline;
            Enumeration all = new Enumeration(arena, limit.share(0.6), changes -> score(evaluate(changes)));
            all.screen(tree, count, progress);
            all.settle();
            if (!all.frontier().get(0).changes().get().isEmpty() && solveExactly(arena)) {
                return Optional.of(result());
            }
            return Optional.of(enumerated(all, count, limit));
        } catch (Deadline.Passed e) {
            budgetSpent = true;
            noteUnfinished(count, "the time budget is too short");
        } catch (LimitException e) {
            noteUnfinished(count, String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }

    /** For when a policy beats the one that the evaluator called optimal. Tells whether that one was replaced. */
    private boolean solveExactly(Arena arena) {
        String fault = "the evaluator '" + optimal.evaluatorId() + "' took two actions for tied that are not, so ";
        Optional<Evaluator> exact = Plugins.installed().all(Evaluator.class).stream()
                .filter(Evaluator::isExact)
                .findFirst();
        if (optimal.isExact() || exact.isEmpty() || arena.states > MOST_STATES_FOR_PATIENCE) {
            notes.add(fault + "the first point differs from its optimal policy");
            return false;
        }
        optimal = Solver.using(exact.get())
                .withOrder(optimal.order())
                .withPolicyOrder(optimal.policyOrder())
                .withScope(scope)
                .solve(problem);
        notes.add(fault + "the first point was found by '" + optimal.evaluatorId() + "'");
        return true;
    }

    private void noteUnfinished(long count, String reason) {
        if (count > 0) {
            notes.add(String.format(Locale.ROOT, "the %,d policies could not all be compared: %s", count, reason));
        }
    }

    private Frontier enumerated(Enumeration all, long count, Deadline limit) {
        List<Candidate> candidates = all.frontier();
        if (loss != null) {
            int within = all.countWithin(loss);
            candidates =
                    within == 1 ? candidates.subList(0, 1) : List.of(candidates.get(0), candidates.get(within - 1));
        }
        List<FrontierPoint> points =
                evaluateBest(candidates, count <= PolicyTree.FEW ? Integer.MAX_VALUE : MOST_POINTS_AMONG_MANY, limit);
        boolean complete = points.size() == candidates.size();
        if (!complete) {
            notes.add(String.format(
                    Locale.ROOT,
                    "every policy was compared, but only %,d of the %,d points of the frontier were evaluated",
                    points.size(),
                    candidates.size()));
        }
        return frontier(points, complete, count);
    }

    private Frontier search(Arena arena) {
        if (!budgetGiven) {
            // Trying to complete the frontier may have taken longer than the whole default budget.
            deadline = deadline.leaving(DEFAULT_BUDGET.dividedBy(3));
        }
        Moment best = score(first()).mean();
        double floor = loss == null ? Double.NaN : loss.allowed(best).value();
        Search search = new Search(arena, floor, seconds, deadline.share(0.6), progress);
        budgetSpent |= !search.run();
        List<Candidate> candidates = search.found();
        List<FrontierPoint> points = new ArrayList<>();
        if (loss == null) {
            double affordable = seconds * EVALUATED_BRANCHES_A_SECOND / arena.successor.length;
            int most = (int) Math.max(LEAST_POINTS_OF_A_SEARCH, Math.min(MOST_POINTS_OF_A_SEARCH, affordable));
            points.addAll(evaluateBest(candidates, most, deadline));
        } else {
            leastWithin(loss, best, candidates).ifPresent(points::add);
        }
        return frontier(unbeaten(points), false, search.tried());
    }

    /** Estimates may be a little off, so the evaluator has the last word on whether a policy is within the loss. */
    private Optional<FrontierPoint> leastWithin(Loss allowed, Moment best, List<Candidate> candidates) {
        for (int i = candidates.size() - 1, attempts = 0; i >= 0 && (attempts++ < 2 || hasTime(deadline)); i--) {
            Optional<FrontierPoint> point = tryToEvaluate(candidates.get(i)).filter(found -> {
                Moment slack = allowed.slack(best, score(found).mean());
                return slack.isExact() ? slack.certainSign() >= 0 : slack.lower() >= 0;
            });
            if (point.isPresent()) {
                return point;
            }
        }
        return Optional.empty();
    }

    /** Evaluates the most telling candidates first, in case time runs out, and keeps their order. */
    private List<FrontierPoint> evaluateBest(List<Candidate> candidates, int most, Deadline limit) {
        int[] ranked = Ranking.of(candidates, Candidate::mean, Candidate::variance);
        int wanted = Math.min(most, ranked.length);
        TreeMap<Integer, FrontierPoint> points = new TreeMap<>();
        for (int rank = 0; rank < wanted && (rank < 2 || hasTime(limit)); rank++) {
            progress.report("evaluating the points", rank, wanted);
            int position = ranked[rank];
            tryToEvaluate(candidates.get(position)).ifPresent(point -> points.put(position, point));
        }
        return List.copyOf(points.values());
    }

    private boolean hasTime(Deadline limit) {
        boolean passed = limit.hasPassed();
        budgetSpent |= passed;
        return !passed;
    }

    /** The optimal point, then those that surely have less variance than all with a better mean. */
    private List<FrontierPoint> unbeaten(List<FrontierPoint> points) {
        List<FrontierPoint> sorted = new ArrayList<>(points);
        sorted.sort(Comparator.<FrontierPoint, Moment>comparing(
                        point -> score(point).mean().negate(), Score::compare)
                .thenComparing(point -> point.moments().variance(), Score::compare));
        List<FrontierPoint> kept = new ArrayList<>(List.of(first()));
        for (FrontierPoint point : sorted) {
            Moment least = kept.get(kept.size() - 1).moments().variance();
            if (point.moments().variance().subtract(least).certainSign() < 0) {
                kept.add(point);
            }
        }
        return kept;
    }

    private Frontier frontier(List<FrontierPoint> points, boolean complete, long tried) {
        if (leftOut > 0) {
            notes.add("policies left out because the evaluator could not reach the precision for them: " + leftOut);
        }
        if (budgetSpent) {
            notes.add("the time budget ran out, so another run may find other policies; --budget gives it more");
        }
        return new Frontier(optimal, points, new Frontier.Effort(complete, budgetSpent, tried), notes);
    }

    private FrontierPoint first() {
        return new FrontierPoint(new Changes(optimal, new long[0]), optimal);
    }

    private FrontierPoint evaluate(Changes changes) {
        return changes.isEmpty() ? first() : new FrontierPoint(changes, evaluator.evaluate(problem, changes.policy()));
    }

    private Optional<FrontierPoint> tryToEvaluate(Candidate candidate) {
        try {
            return Optional.of(evaluate(candidate.changes().get()));
        } catch (LimitException e) {
            leftOut++;
            return Optional.empty();
        }
    }

    private Score score(FrontierPoint point) {
        return Score.of(point.moments(), problem.direction());
    }
}
