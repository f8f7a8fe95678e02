package org.mdpmoments.distribution.engine;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Answer.Verdict;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/**
 * The one number that a threshold or a filter looks at: the objective's value, or else the mean. As in PRISM, the mean
 * is infinite where the target may be missed.
 *
 * @param isInside whether the graph shows it to be strictly between 0 and 1, whatever its bounds touch
 */
record Comparand(Moment bounds, boolean isInside) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Moment HIGHEST = Moment.within(INFINITY, INFINITY, INFINITY);
    private static final Moment UNKNOWN = Moment.within(0, -INFINITY, INFINITY);

    static Comparand atStart(Answer answer) {
        Optional<Evaluation> moments = answer.evaluation();
        if (answer.objective().isPresent() || moments.isEmpty()) {
            return of(answer.objective().orElse(UNKNOWN), answer.problem());
        }
        Status status = moments.get().status();
        return of(
                status == Status.FINITE ? answer.moments().mean() : infinite(status, answer.problem()),
                answer.problem());
    }

    /** Empty if the answer does not cover the state. */
    static Optional<Comparand> at(Answer answer, int state) {
        Problem problem = answer.problem();
        if (problem.objective().isPresent()) {
            return answer.objective(state).map(value -> of(value, problem));
        }
        Evaluation moments = answer.evaluation().orElseThrow();
        return moments.status(state)
                .flatMap(status -> status == Status.FINITE
                        ? moments.moments(state).map(Moments::mean)
                        : Optional.of(infinite(status, problem)))
                .map(value -> of(value, problem));
    }

    /** For an unbounded chance the graph is asked first, and gives every 0 and 1 exactly. */
    private static Comparand of(Moment value, Problem problem) {
        boolean graphWasAsked = problem.horizon().isEmpty() && ReachabilityEngine.isUnbounded(problem);
        return new Comparand(value, graphWasAsked && !value.isExact());
    }

    private static Moment infinite(Status status, Problem problem) {
        if (status == Status.MISSES_TARGET) {
            return problem.givenReached() ? UNKNOWN : HIGHEST;
        }
        if (!problem.isTotalReward()) {
            return problem.direction() == Direction.MAX ? HIGHEST : HIGHEST.negate();
        }
        List<Integer> signs = StepRewards.lawsOf(problem).stream()
                .map(law -> law.moments(1).get(1).signum())
                .toList();
        return signs.contains(1) == signs.contains(-1) ? UNKNOWN : signs.contains(1) ? HIGHEST : HIGHEST.negate();
    }

    /** The states in which an upper limit on the greatest mean fails, because some policy may miss the target. */
    static BitSet mayMiss(Question question) {
        Problem problem = question.problem();
        boolean matters = problem.threshold()
                        .filter(limit -> limit.relation().isUpperLimit())
                        .isPresent()
                && question.policy().isEmpty()
                && Set.of(Extension.EXTREME_START).containsAll(problem.extensions())
                && problem.direction() == Direction.MAX
                && !problem.isDiscounted()
                && !problem.givenReached();
        return matters ? EverReaching.whereSomePolicyMisses(problem) : new BitSet();
    }

    boolean isUnknown() {
        return bounds.lower() == -INFINITY && bounds.upper() == INFINITY;
    }

    Verdict against(Threshold threshold) {
        Optional<Rational> exact = bounds.exact();
        if (isInside && (threshold.value().isZero() || threshold.value().isOne())) {
            exact = Optional.of(Rational.of(1, 2));
        }
        boolean low = exact.map(threshold::isMetBy).orElseGet(() -> meets(threshold, bounds.lower()));
        boolean high = exact.map(threshold::isMetBy).orElseGet(() -> meets(threshold, bounds.upper()));
        return low != high ? Verdict.UNDECIDED : low ? Verdict.TRUE : Verdict.FALSE;
    }

    private static boolean meets(Threshold threshold, double bound) {
        return Double.isInfinite(bound)
                ? (bound < 0) == threshold.relation().isUpperLimit()
                : threshold.isMetBy(Rational.of(new BigDecimal(bound)));
    }

    /** Whether it is proven to be no less than the other. */
    boolean isAtLeast(Comparand other) {
        Optional<Rational> own = bounds.exact();
        Optional<Rational> rival = other.bounds.exact();
        if (own.isPresent() && rival.isPresent()) {
            return own.get().compareTo(rival.get()) >= 0;
        }
        return bounds.lower() >= other.bounds.upper()
                || (other.isInside && own.filter(Rational::isOne).isPresent())
                || (isInside && rival.filter(Rational::isZero).isPresent());
    }
}
