package org.mdpmoments.frontier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.Changes;
import org.mdpmoments.frontier.space.PolicySpace;
import org.mdpmoments.frontier.space.Ranking;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Runner;
import org.mdpmoments.spi.Work;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns candidates into points, whose moments have the evaluator's guarantee. */
final class PointEvaluator {
    private static final Logger LOG = LoggerFactory.getLogger(PointEvaluator.class);

    private final Solver solver;
    private final Solution optimal;
    private final PolicySpace space;
    private final AtomicInteger leftOut = new AtomicInteger();
    private volatile boolean outOfTime;

    PointEvaluator(Solver solver, Solution optimal, PolicySpace space) {
        this.solver = solver.withScope(Scope.START).withProgress(Progress.NONE);
        this.optimal = optimal;
        this.space = space;
    }

    /** The number of policies for which the evaluator could not reach the precision. */
    int leftOut() {
        return leftOut.get();
    }

    /** Whether a deadline kept a candidate from being evaluated. */
    boolean ranOutOfTime() {
        return outOfTime;
    }

    FrontierPoint first() {
        return new FrontierPoint(Changes.none(optimal), optimal);
    }

    FrontierPoint evaluate(int[] choices) {
        Changes changes = space.changes(choices);
        return changes.isEmpty()
                ? first()
                : new FrontierPoint(changes, solver.evaluate(optimal.problem(), changes.policy()));
    }

    Score score(FrontierPoint point) {
        return Score.of(point.moments(), optimal.problem().direction());
    }

    /** Evaluates the most telling candidates first, in case time runs out, and keeps their order. */
    List<FrontierPoint> best(List<Candidate> candidates, int most, Budget limit, Progress progress) {
        int[] ranked = Ranking.of(candidates, Candidate::mean, Candidate::variance);
        int wanted = Math.min(most, ranked.length);
        int threads = space.mdp().threads();
        LOG.info("evaluating {} of {} points on {} threads", wanted, ranked.length, threads);
        Map<Integer, FrontierPoint> points = new ConcurrentSkipListMap<>();
        Work<Integer> work = rank -> {
            if (rank < 2 || hasTime(limit)) {
                tryToEvaluate(candidates.get(ranked[rank])).ifPresent(point -> points.put(ranked[rank], point));
            }
            return rank;
        };
        Runner.threads()
                .run(work, wanted, threads, (result, rank) -> progress.report("evaluating the points", rank, wanted));
        return List.copyOf(points.values());
    }

    /** Estimates may be a little off, so the evaluator has the last word on whether a policy is within the loss. */
    Optional<FrontierPoint> lastWithin(Loss loss, List<Candidate> candidates, Budget limit) {
        for (int i = candidates.size() - 1, attempts = 0; i >= 0 && (attempts++ < 2 || hasTime(limit)); i--) {
            Optional<FrontierPoint> point = tryToEvaluate(candidates.get(i)).filter(found -> {
                Moment slack = loss.slack(score(first()).mean(), score(found).mean());
                return slack.isExact() ? slack.certainSign() >= 0 : slack.lower() >= 0;
            });
            if (point.isPresent()) {
                return point;
            }
        }
        return Optional.empty();
    }

    private boolean hasTime(Budget limit) {
        if (limit.isOutOfTime()) {
            outOfTime = true;
        }
        return !outOfTime;
    }

    private Optional<FrontierPoint> tryToEvaluate(Candidate candidate) {
        try {
            return Optional.of(evaluate(candidate.choices().get()));
        } catch (LimitException e) {
            LOG.debug("a policy is left out: {}", e.getMessage());
            leftOut.incrementAndGet();
            return Optional.empty();
        }
    }

    /** The optimal point, then those that surely have less variance than all with a better mean. */
    List<FrontierPoint> nondominated(List<FrontierPoint> points) {
        List<FrontierPoint> sorted = new ArrayList<>(points);
        sorted.sort(Comparator.<FrontierPoint, Moment>comparing(
                        point -> score(point).mean().negate(), Score::compare)
                .thenComparing(point -> point.moments().variance(), Score::compare));
        List<FrontierPoint> kept = new ArrayList<>(List.of(first()));
        for (FrontierPoint point : sorted) {
            if (score(point).mean().subtract(score(first()).mean()).certainSign() > 0) {
                throw new IllegalStateException("the evaluator '" + optimal.evaluatorId() + "' called the mean "
                        + optimal.start().mean() + " optimal, but a policy has "
                        + point.moments().mean());
            }
            Moment least = kept.get(kept.size() - 1).moments().variance();
            if (point.moments().variance().subtract(least).certainSign() < 0) {
                kept.add(point);
            }
        }
        return kept;
    }
}
