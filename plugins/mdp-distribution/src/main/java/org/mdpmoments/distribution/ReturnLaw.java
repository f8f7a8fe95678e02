package org.mdpmoments.distribution;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.law.Law;
import org.mdpmoments.distribution.law.LawMoments;
import org.mdpmoments.distribution.law.Sampling;
import org.mdpmoments.distribution.reach.TotalReward;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.ReturnDistribution;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * The whole distribution of the return R from the start, under one policy. It is computed as far as it is asked, and
 * later questions reuse the work. For one thread at a time.
 *
 * <p>Every answer is exact or has proven bounds. They meet the solver's precision relative to the answer, down to
 * 1e-100, unless the rewards had to be {@link #rounding rounded}, or narrowing them would take minutes; {@link
 * #isNarrow} tells. A quantile on a tie that neither symmetry nor fractions settle is given between its two candidates.
 *
 * <p>Any question throws an {@link InputException} if a run can miss the target or the law cannot be bounded, and a
 * {@link org.mdpmoments.LimitException} if it would take too long or too much memory, or its bounds would say nothing.
 */
public final class ReturnLaw implements ReturnDistribution {
    private static final double CHEAP_OPERATIONS = 1e9;

    private final Solver solver;
    private final Budget budget;
    private final Problem problem;
    private final Policy policy;
    private final Optional<Rational> unit;
    private final Set<Moment> ties = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable Moments known;
    private @Nullable Law law;

    private ReturnLaw(
            Solver solver,
            Budget budget,
            Problem problem,
            Policy policy,
            Optional<Rational> unit,
            @Nullable Moments known) {
        this.solver = solver;
        this.budget = budget;
        this.problem = problem;
        this.policy = policy;
        this.unit = unit;
        this.known = known;
    }

    /** The law under a policy of any kind, with the default solver; a chain needs only {@link Policy#empty}. */
    public static ReturnLaw of(Problem problem, Policy policy) {
        return of(Solver.auto(), problem, policy);
    }

    /**
     * The same with the solver's evaluator, precision and progress. The problem's objective plays no part, but that
     * the likeliest policy is judged by the runs that reach the target.
     *
     * @throws InputException if the problem asks for a chance of reaching the target, or has a filter
     */
    public static ReturnLaw of(Solver solver, Problem problem, Policy policy) {
        if (!problem.primary().hasReturn()) {
            throw new InputException("a P property is a single chance, and has no distribution");
        }
        if (problem.extremeStart().isPresent()) {
            throw new InputException("a filter picks its start only in an analysis; take the law of that result");
        }
        Problem plain = problem.withoutObjective();
        return new ReturnLaw(
                solver,
                Budget.usual(),
                problem.primary().conditionsOnTarget() ? plain.withGivenReached(true) : plain,
                policy.rulesFor(problem).map(Policy.class::cast).orElse(policy),
                Optional.empty(),
                null);
    }

    /**
     * The law under a result's policy.
     *
     * @deprecated {@link Answer#distribution} gives it
     */
    @Deprecated(since = "0.2.0")
    public static ReturnLaw of(Solver solver, Result result) {
        return of(solver, ((AnswerAsResult) result).answer());
    }

    /** The law under an answer's policy; it saves evaluating that again. */
    public static ReturnLaw of(Solver solver, Answer result) {
        ReturnLaw fresh = of(solver, result.problem(), result.policy());
        fresh.known = result.evaluation()
                .filter(found -> found.status() == Status.FINITE)
                .map(Evaluation::start)
                .orElse(null);
        return fresh;
    }

    /**
     * A law that rounds each reward down and up to a multiple of this unit, in place of one chosen by its cost.
     *
     * @throws InputException unless the unit is above 0
     */
    public ReturnLaw withUnit(Rational chosen) {
        if (chosen.signum() <= 0) {
            throw new InputException("the unit must be above 0, not " + chosen);
        }
        return new ReturnLaw(solver, budget, problem, policy, Optional.of(chosen), known);
    }

    /** A law that refuses, as a limit, whatever would take more than a second or two. */
    @Override
    public ReturnLaw whereCheap() {
        return new ReturnLaw(solver, budget.withOperations(CHEAP_OPERATIONS), problem, policy, unit, known);
    }

    /** P(R &le; x). */
    @Override
    public Moment atMost(Rational x) {
        return chance(Threshold.atMost(x));
    }

    /** P(R &gt; x). */
    @Override
    public Moment above(Rational x) {
        return chance(new Threshold(Threshold.Relation.ABOVE, x));
    }

    /** The chance that the return meets the condition. */
    @Override
    public Moment chance(Threshold condition) {
        return law().chance(condition);
    }

    /**
     * The least x with P(R &le; x) &ge; share.
     *
     * @throws InputException unless the share is above 0 and at most 1
     */
    @Override
    public Moment quantile(Rational share) {
        requireShare(share);
        Moment found = law().quantile(share, hint());
        if (law().isTie(share)) {
            ties.add(found);
            return found;
        }
        return informative(found, share, "this quantile");
    }

    /**
     * The mean of the worst share of runs (CVaR): the highest costs or the lowest rewards, by the problem's direction.
     *
     * @throws InputException unless the share is above 0 and at most 1
     */
    @Override
    public Moment meanOfWorst(Rational share) {
        requireShare(share);
        return informative(
                law().meanOf(share, problem.direction() == Direction.MIN, hint()), share, "the mean of these runs");
    }

    /** Refuses bounds that are wider than the mean and the variance alone give, by Chebyshev's inequality. */
    private Moment informative(Moment amount, Rational share, String subject) {
        double width = amount.upper() - amount.lower();
        double tail = share.isOne()
                ? 1
                : Math.min(share.doubleValue(), Rational.ONE.subtract(share).doubleValue());
        // Not every policy with rules has moments that can be evaluated.
        if (!amount.isExact()
                && (known != null || !law().followsRules())
                && width >= Math.abs(amount.value()) / 2
                && width
                        > Math.abs(evaluated(2).mean().value())
                                + 2 * evaluated(2).standardDeviation() / Math.sqrt(tail)) {
            throw law().sayNothing(subject);
        }
        return amount;
    }

    private static void requireShare(Rational share) {
        if (share.signum() <= 0 || share.compareTo(Rational.ONE) > 0) {
            throw new InputException("a share of the runs must be above 0 and at most 1, not " + share);
        }
    }

    /**
     * The curve at every value that the return takes, or on an even grid if those are too many. Its bounds are not
     * narrowed point by point, so they can be wider than those of {@link #chance}.
     *
     * @param mostPoints at least 4
     * @param tail the share of runs that it may leave out at either end; above 0 and below 1/2
     */
    public Curve curve(int mostPoints, Rational tail) {
        if (mostPoints < 4 || tail.signum() <= 0 || tail.compareTo(Rational.of(1, 2)) >= 0) {
            throw new InputException("a curve needs at least 4 points, and a tail above 0 and below 1/2");
        }
        Law near = law().forCurve(tail, hint());
        Sampling sampling = near.sampling(mostPoints, tail, near.equals(law()) ? hint() : Optional.empty());
        List<Curve.Point> points = sampling.points().stream()
                .map(x -> new Curve.Point(
                        x, near.chanceSoFar(Measure.AT_MOST, x, false), near.chanceSoFar(Measure.ABOVE, x, false)))
                .toList();
        return new Curve(points, sampling.everyValue());
    }

    @Override
    public Table table(int mostPoints, Rational tail) {
        Curve curve = curve(mostPoints, tail);
        SortedMap<Rational, Moment> atMost = new TreeMap<>();
        curve.points().forEach(point -> atMost.put(point.x(), point.atMost()));
        return new Table(atMost, curve.isSteps());
    }

    /**
     * E[R] to E[R^order], summed from the computed chances as a check on them. Their relative width is about 1e-5 where
     * the return takes up to a few thousand values, and 1e-2 where it takes more.
     */
    @Override
    public List<Moment> rawMoments(int order) {
        return LawMoments.of(law(), order, hint(), this::evaluated);
    }

    /** The unit to which rewards were rounded down and up; empty if they were taken as they are. */
    public Optional<Rational> rounding() {
        return law().rounding();
    }

    /**
     * Whether an answer's bounds meet the solver's precision, show it to be below 1e-100, or are the two values between
     * which a quantile on a tie must choose; the {@link #notes} then say so.
     */
    public boolean isNarrow(Moment answer) {
        return ties.contains(answer) || law().isNarrow(answer);
    }

    @Override
    public String engineId() {
        return law().method();
    }

    /** What the user should know about the answers. */
    @Override
    public List<String> notes() {
        return law().notes();
    }

    private Law law() {
        if (law == null) {
            boolean endless = problem.isTotalReward() && problem.horizon().isEmpty() && !problem.isDiscounted();
            Problem passage = endless ? TotalReward.asPassage(problem, policy, false) : problem;
            LawQuery query = new LawQuery(
                    solver,
                    passage,
                    budget,
                    unit,
                    false,
                    () -> Math.abs(evaluated(2).mean().value())
                            + 8 * evaluated(2).standardDeviation(),
                    order -> evaluated(order).raw(order).upper());
            Law made = Law.of(query, policy, new BitSet());
            if (!problem.givenReached() && made.mayMiss()) {
                throw noLaw();
            }
            law = made;
        }
        return law;
    }

    /** The moments, where they are cheap beside the law and can show that a question is out of reach. */
    private Optional<Moments> hint() {
        boolean plain = problem.horizon().isEmpty() && !problem.isDiscounted() && !law().followsRules();
        return plain ? Optional.of(evaluated(2)) : Optional.ofNullable(known).filter(found -> found.order() > 1);
    }

    private Moments evaluated(int order) {
        if (known == null || known.order() < order) {
            known = solver.withOrder(order)
                    .withScope(Scope.START)
                    .answer(problem, policy)
                    .evaluation()
                    .filter(found -> found.status() == Status.FINITE)
                    .orElseThrow(this::noLaw)
                    .start();
        }
        return known;
    }

    private InputException noLaw() {
        if (problem.givenReached()) {
            return new InputException("no run reaches the target, so there is no law given that one does");
        }
        return new InputException(
                problem.isTotalReward()
                        ? "a run can collect for ever, so its total has no distribution"
                        : "the target may never be reached; " + OptionName.of("given-reached")
                                + " gives the distribution of the runs that do reach it");
    }
}
