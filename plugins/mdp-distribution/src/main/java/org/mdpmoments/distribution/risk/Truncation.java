package org.mdpmoments.distribution.risk;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.DistributionFunction;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.StepOutcomes;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Distances;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * What it costs to leave out the far ends of rewards that have none. A run differs from its truncated twin only if some
 * step falls in such an end. If that has a chance below b, Hölder's inequality bounds the change of E[R^k] by 2 A^k
 * b^(3/4), where A bounds the norm of order 4k of the return under every policy. That follows from the norms of the
 * steps by Minkowski's inequality, given how long a run can be.
 */
final class Truncation {
    private static final double MOST_TAIL = 1e-32;
    private static final double WANTED_ERROR = 1e-20;
    private static final double ASSUMED_STEPS = 1e6;

    private final Problem problem;
    private final double tail;
    private double logNorm;
    private double leftOut; // the chance b
    private boolean isFormal = true;

    /** With order 0 there are no moments. */
    Truncation(Solver solver, Problem problem, int order) {
        this.problem = problem;
        List<Distribution> endless = problem.reward().pool().stream()
                .map(Reward::lump)
                .filter(law -> law.greatest().isEmpty() && law.knownMoments() == Integer.MAX_VALUE)
                .toList();
        // A chance alone is changed only by steps that go down a layer, and there are fewer layers than this.
        double steps = Integer.MAX_VALUE;
        double wanted = MOST_TAIL;
        if (order > 0 && !endless.isEmpty()) {
            double length = runLength(solver, 4 * order);
            steps = problem.isDiscounted() ? steps : length;
            logNorm = Math.log(2 * length) + logNormOfSteps(4 * order); // 2 covers the weights of a correction
            double logDeviation = endless.stream()
                    .map(law -> law.moments(2))
                    .mapToDouble(raw -> log(raw.get(2).subtract(raw.get(1).pow(2))) / 2)
                    .min()
                    .orElseThrow();
            wanted = WANTED_ERROR * Math.exp(order * Math.min(0, logDeviation) - logError(order, 1));
            wanted = Math.pow(wanted, 4.0 / 3) / steps;
        }
        boolean onlyCounts =
                endless.stream().noneMatch(law -> DistributionFunction.of(law).hasDensity());
        tail = onlyCounts
                ? StepOutcomes.LEAST_LEFT_OUT
                : Math.max(StepOutcomes.LEAST_LEFT_OUT, Math.min(MOST_TAIL, wanted));
        leftOut = endless.isEmpty() ? 0 : 3 * tail * steps;
    }

    /** A bound on the sum over all steps of P(the run takes it)^(1/p), each with its discount. */
    private double runLength(Solver solver, int p) {
        if (problem.horizon().isPresent()) {
            return problem.horizon().get().doubleValue() + 1;
        }
        if (problem.isDiscounted()) {
            return 1 / Rational.ONE.subtract(problem.discount()).doubleValue();
        }
        if (Distances.potentials(
                        new Unrolling(problem, problem::isTarget).laws().graph(), branch -> -1)
                .isPresent()) {
            return problem.model().stateCount(); // There is no cycle.
        }
        Problem longest = problem.withoutObjective().withSteps().withDirection(Direction.MAX);
        isFormal = !problem.model().isContinuousTime()
                && EverReaching.whereSomePolicyMisses(longest).isEmpty();
        if (!isFormal) {
            return ASSUMED_STEPS;
        }
        Solution steps = solver.withOrder(1)
                .withPolicyOrder(1)
                .withScope(Scope.EVERY_STATE)
                .solve(longest);
        double mean = IntStream.range(0, problem.model().stateCount())
                .mapToDouble(state ->
                        steps.moments(state).map(found -> found.mean().upper()).orElse(0.0))
                .max()
                .orElse(0);
        // By Markov's inequality, each stretch of twice the greatest mean at least halves the runs that go on.
        return (2 * mean + 1) / (1 - Math.pow(0.5, 1.0 / p));
    }

    private double logNormOfSteps(int p) {
        return StepRewards.lawsOf(problem).stream()
                .filter(law -> law.reward().lump().knownMoments() >= p)
                .mapToDouble(law -> log(law.moments(p).get(p)) / p)
                .max()
                .orElse(0);
    }

    /** At most a little too great, whatever the size of the number. */
    private static double log(Rational number) {
        return Math.log(2)
                * (number.numerator().bitLength() - number.denominator().bitLength() + 1);
    }

    /** For the mean, and for a central moment, whose centre moves too. */
    private double logError(int k, double chance) {
        return Math.log(4 * k) + k * (Math.log(3) + logNorm) + 0.75 * Math.log(chance);
    }

    /** The chance that may be left out at each end of a law. */
    double tail() {
        return tail;
    }

    /** The values for the true rewards, given those for the truncated ones. */
    Values cover(Values found) {
        if (leftOut == 0) {
            return found;
        }
        double mass = found.mass().lower() - leftOut;
        double scale = !problem.givenReached() ? 1 : mass > 0 ? 2 / mass : Double.POSITIVE_INFINITY;
        IntFunction<Moment> error = k -> Moment.around(0, Math.exp(logError(k, leftOut) + k * Math.log(scale)));
        UnaryOperator<Moment> widened = chance -> Enclosures.asChance(chance.add(Moment.around(0, leftOut)));
        Moment score = problem.primary()
                .worstShare()
                .map(share -> found.score().add(Moment.around(0, Math.exp(logError(1, leftOut)) / share.doubleValue())))
                .orElseGet(() -> problem.primary().isChance() ? widened.apply(found.score()) : found.score());
        Moment reached = problem.givenReached() ? widened.apply(found.mass()) : found.mass();
        return new Values(score, found.status(), found.moments(), reached, found.proven())
                .withMoments(moments -> Enclosures.plus(moments, error));
    }

    /** Marks an answer whose bounds rest on the assumed length of a run. */
    Answer qualify(Answer answer) {
        return isFormal
                ? answer
                : answer.withEstimatedBounds()
                        .withNotes(List.of(
                                "the bounds are estimates: the far ends of random rewards are left out, and what they could add"
                                        + " is proven small only if no run is much longer than a million steps; a "
                                        + OptionName.of("horizon") + " makes the bounds formal"));
    }
}
