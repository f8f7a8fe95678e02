package org.mdpmoments.distribution;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/**
 * The one number that a threshold or a filter looks at: the objective's value, or else the mean. As in PRISM, the mean
 * is infinite where the target may be missed.
 */
final class Standing {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Moment HIGHEST = Moment.within(INFINITY, INFINITY, INFINITY);
    private static final Moment UNKNOWN = Moment.within(0, -INFINITY, INFINITY);

    private Standing() {}

    static Moment atStart(Answer result) {
        Optional<Evaluation> moments = result.evaluation();
        if (result.objective().isPresent() || moments.isEmpty()) {
            return result.objective().orElse(UNKNOWN);
        }
        Status status = moments.get().status();
        return status == Status.FINITE ? moments.get().start().mean() : infinite(status, result.problem());
    }

    /** Empty if the result does not cover the state. */
    static Optional<Moment> at(Answer result, int state) {
        if (result.problem().objective().isPresent()) {
            return result.objective(state);
        }
        Evaluation moments = result.evaluation().orElseThrow();
        return moments.status(state)
                .flatMap(status -> status == Status.FINITE
                        ? moments.moments(state).map(Moments::mean)
                        : Optional.of(infinite(status, result.problem())));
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

    /** Adds the verdict on the problem's threshold, if it has one. */
    static Answer judged(Answer result) {
        Problem problem = result.problem();
        if (problem.threshold().isEmpty()) {
            return result;
        }
        Threshold threshold = problem.threshold().get();
        if (threshold.relation().isUpperLimit() && somePolicyMisses(result)) {
            return result.withVerdict(Answer.Verdict.FALSE)
                    .withNotes(List.of("the threshold is not met under every policy, since one may miss the target; the"
                            + " moments are those of the policies that reach it"));
        }
        Moment value = atStart(result);
        Answer.Verdict verdict = verdict(threshold, value, isEverReaching(problem));
        boolean couldDecide = verdict == Answer.Verdict.UNDECIDED && Double.isFinite(value.upper());
        return result.withVerdict(verdict)
                .withNotes(
                        couldDecide
                                ? List.of("the bounds lie on both sides of the threshold; a finer "
                                        + OptionName.of("precision") + " or " + OptionName.of("evaluator", "exact")
                                        + " may decide")
                                : List.of());
    }

    private static boolean somePolicyMisses(Answer result) {
        Problem problem = result.problem();
        return result.evaluation().orElse(null) instanceof Solution solution
                && solution.status() == Status.FINITE
                && !solution.assumptionAHolds()
                && problem.direction() == Direction.MAX
                && !problem.isDiscounted()
                && !problem.givenReached()
                && !EverReaching.isSureUnderEveryPolicy(problem);
    }

    private static boolean isEverReaching(Problem problem) {
        return problem.horizon().isEmpty()
                && problem.objective().orElse(null) instanceof PrimaryObjective.Reachability reach
                && reach.bound().isEmpty();
    }

    /** If the graph was asked, a chance that is not exact is strictly between 0 and 1, whatever its bounds touch. */
    private static Answer.Verdict verdict(Threshold threshold, Moment value, boolean graphWasAsked) {
        Optional<Rational> exact = value.exact();
        if (exact.isEmpty()
                && graphWasAsked
                && (threshold.value().isZero() || threshold.value().isOne())) {
            exact = Optional.of(Rational.of(1, 2));
        }
        boolean low = exact.map(threshold::isMetBy).orElseGet(() -> meets(threshold, value.lower()));
        boolean high = exact.map(threshold::isMetBy).orElseGet(() -> meets(threshold, value.upper()));
        return low != high ? Answer.Verdict.UNDECIDED : low ? Answer.Verdict.TRUE : Answer.Verdict.FALSE;
    }

    private static boolean meets(Threshold threshold, double bound) {
        return Double.isInfinite(bound)
                ? (bound < 0) == threshold.relation().isUpperLimit()
                : threshold.isMetBy(Rational.of(new BigDecimal(bound)));
    }
}
