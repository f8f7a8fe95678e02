package org.mdpmoments.distribution.law;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.StepSpan;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * The law of a return within its {@link Enclosure}. Every answer rises or falls with the return, so those of the two
 * bounding laws enclose it. Unless the problem is given that the target is reached, runs that miss it count on neither
 * side.
 */
public final class Law {
    /** Of a smaller figure, it is enough to show that it is smaller. */
    static final double LEAST_BOUNDED = 1e-100;

    /** Bounds on a chance that are wider than this say nothing. */
    private static final double WIDEST_CHANCE = 0.99;

    private final LawQuery query;
    private final PolicyChain chain;
    private final Map<Integer, Optional<Law>> nearer = new HashMap<>(); // by the power of two of a size
    private final Set<Rational> ties = new TreeSet<>();
    private Enclosure laws;
    private boolean triedFractions;
    private boolean allExact = true;

    private Law(LawQuery query, PolicyChain chain) {
        this.query = query;
        this.chain = chain;
        laws = MethodChoice.of(query, chain);
    }

    /**
     * Chooses the method; a horizon, a discount or cycles of both signs are also computed at once.
     *
     * @param avoided the states in which a run fails
     */
    public static Law of(LawQuery query, Policy policy, BitSet avoided) {
        query.solver().progress().report("following the policy", 0, 0);
        return new Law(query, PolicyChain.of(query.problem(), policy, avoided, query.needsTarget()));
    }

    /** Whether a run can miss the target. Under rules, a branch that misses it may never be taken. */
    public boolean mayMiss() {
        return followsRules() ? laws.low().tails().total().upper() < 1 : chain.enters(PolicyChain.MISSED);
    }

    /** Whether the policy watches the step or the amount. */
    public boolean followsRules() {
        return chain.rules.isPresent();
    }

    public String method() {
        return laws.method();
    }

    /** The unit that rewards were rounded to, if they were. */
    public Optional<Rational> rounding() {
        return laws.rounding();
    }

    /** What the user should know about the answers so far. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(
                LawQuery.notesOnEvaluator(query.solver(), "the distribution", method().replace('-', ' '), allExact));
        rounding()
                .ifPresent(unit -> notes.add(
                        chain.watches(Policy.Input.AMOUNT)
                                ? "the policy counts each reward as a multiple of " + NumberText.exact(unit)
                                        + ", so each step widens the bounds by that"
                                : "the return has no unit that is coarse enough to count in, so amounts are rounded down and up to multiples of "
                                        + NumberText.exact(unit)));
        ties.forEach(
                share -> notes.add(
                        "the " + NumberText.exact(share) + " quantile falls on a tie, as far as bounds can"
                                + " tell: it is its lower bound if the chance up to there is exactly that share, and else it may be its upper bound"));
        return notes;
    }

    /** A finer law that is the same up to twice this size, if this one is rounded for the sake of larger rewards. */
    private Optional<Law> near(double size) {
        return rounding().isEmpty()
                ? Optional.empty()
                : nearer.computeIfAbsent(Math.getExponent(size), power -> {
                    double reach = Math.scalb(2.0, power);
                    return Capping.of(query, chain, reach).map(capped -> new Law(query.within(reach), capped));
                });
    }

    private Optional<Law> near(Moment point) {
        return near(Math.max(point.upper(), -point.lower()));
    }

    /** The chance that the return meets a condition; a limit if its bounds would say nothing. */
    public Moment chance(Threshold condition) {
        boolean lower = condition.relation().isUpperLimit();
        boolean justBelow = lower == condition.relation().isStrict();
        Moment chance = near(condition.value().abs().doubleValue())
                .map(finer -> finer.chance(condition))
                .orElseGet(() -> laws.between(
                        law -> law.chance(lower ? Measure.AT_MOST : Measure.ABOVE, condition.value(), justBelow)));
        if (chance.upper() - chance.lower() > WIDEST_CHANCE) {
            throw sayNothing("the chance at " + NumberText.rounded(condition.value(), 6));
        }
        allExact &= chance.isExact();
        return chance;
    }

    /** The refusal of bounds that say nothing. */
    public LimitException sayNothing(String subject) {
        String cause = rounding()
                .map(unit -> " once amounts are rounded to multiples of " + NumberText.exact(unit))
                .orElse("");
        return new LimitException(
                "no bounds that say anything can be proven for " + subject + cause + "; a simulation estimates it");
    }

    /** The least x with at least this share at or below it; the moments serve to refuse early. */
    public Moment quantile(Rational share, Optional<Moments> moments) {
        requireReach(share.doubleValue(), moments);
        if (share.isOne()) {
            tryFractions();
        }
        Moment found = laws.between(law -> law.quantile(share, this::isNarrow));
        if (!isNarrow(found) && rounding().isEmpty()) {
            found = settled(share, found);
        }
        return signed(near(found)
                .map(finer -> finer.quantile(share, Optional.empty()))
                .orElse(found));
    }

    /** Bounds on the chances cannot tell whether a share is reached exactly at a value. Symmetry or fractions may. */
    private Moment settled(Rational share, Moment bounds) {
        boolean tie = laws.high().isTie(share);
        Rational least = laws.low().tails().valueAt(laws.low().positionBelow(share) + 1);
        if (tie && share.equals(Rational.of(1, 2)) && Symmetry.showsMedianAtMost(least, chain, query)) {
            return Moment.of(least);
        }
        if (tryFractions() || (tie && laws.low().tails().refine(true))) {
            return quantile(share, Optional.empty());
        }
        if (tie) {
            ties.add(share);
        }
        return tie ? Moment.within(least.doubleValue(), bounds.lower(), bounds.upper()) : bounds;
    }

    /** Whether the quantile of this share has been found to fall on a tie that could not be settled. */
    public boolean isTie(Rational share) {
        return ties.contains(share);
    }

    private boolean tryFractions() {
        if (triedFractions || rounding().isPresent() || query.problem().model().isContinuousTime()) {
            return false;
        }
        triedFractions = true;
        Optional<Enclosure> exact = MethodChoice.enumerated(query, chain, true);
        laws = exact.orElse(laws);
        return exact.isPresent();
    }

    /** Rounding must not give a sign to an amount that no reward has. */
    private Moment signed(Moment amount) {
        allExact &= amount.isExact();
        StepSpan span = chain.span();
        double lower = span.least() < 0 ? amount.lower() : Math.max(0, amount.lower());
        double upper = span.greatest() > 0 ? amount.upper() : Math.min(0, amount.upper());
        return amount.isExact() ? amount : Moment.within(amount.value(), lower, upper);
    }

    /** The mean of a share of the highest or the lowest returns. */
    public Moment meanOf(Rational share, boolean highest, Optional<Moments> moments) {
        Rational rest = Rational.ONE.subtract(share);
        requireReach((highest ? rest : share).doubleValue(), moments);
        Moment found = signed(laws.between(law -> law.meanOf(share, highest, this::isNarrow)));
        if (rounding().isEmpty() || share.isOne()) {
            return found;
        }
        Optional<Law> finer = near(quantile(highest ? rest : share, moments));
        if (finer.isEmpty() || (chain.span().least() < 0) == highest) {
            return finer.map(law -> law.meanOf(share, highest, Optional.empty()))
                    .orElse(found);
        }
        // These runs reach past the cap, but the others do not, and the evaluator has the mean of all.
        return moments.map(all -> all.mean()
                        .subtract(finer.get()
                                .meanOf(rest, !highest, Optional.empty())
                                .multiply(rest))
                        .multiply(share.reciprocal()))
                .filter(other -> other.upper() - other.lower() < found.upper() - found.lower())
                .map(this::signed)
                .orElse(found);
    }

    /** The finest law that is the same as this one but for a share on either side. */
    public Law forCurve(Rational tail, Optional<Moments> moments) {
        if (rounding().isEmpty()) {
            return this;
        }
        Moment ends = spanning(quantile(tail, moments), quantile(Rational.ONE.subtract(tail), moments));
        return near(ends).map(law -> law.forCurve(tail, Optional.empty())).orElse(this);
    }

    /** The points of a curve that leaves out a share on either side, and how to join them. */
    public Sampling sampling(int most, Rational tail, Optional<Moments> moments) {
        requireReach(tail.doubleValue(), moments);
        requireReach(1 - tail.doubleValue(), moments);
        return Sampling.of(laws, most, tail);
    }

    /** A chance as it stands, with no more work to narrow it. */
    public Moment chanceSoFar(Measure measure, Rational point, boolean justBelow) {
        return laws.between(law -> law.at(measure, point, justBelow));
    }

    /** Refuses a quantile that must lie too far from 0, by the inequality of Paley and Zygmund. */
    private void requireReach(double share, Optional<Moments> moments) {
        moments.ifPresent(known -> {
            double mean = known.mean().value();
            double size = Math.abs(mean)
                    - Math.sqrt((mean > 0 ? 1 - share : share) * known.raw(2).value());
            laws.high().tails().requireReach(size > 0 ? Math.copySign(size, mean) : 0);
        });
    }

    /** The least interval that holds both, with its middle as the estimate. */
    static Moment spanning(Moment one, Moment other) {
        if (one.isExact() && one.exact().equals(other.exact())) {
            return one;
        }
        return Moment.within(
                one.value() / 2 + other.value() / 2,
                Math.min(one.lower(), other.lower()),
                Math.max(one.upper(), other.upper()));
    }

    /**
     * Whether an answer meets the precision. Where gains and losses cancel, as in a fair game, an amount that may be 0 or
     * less is measured against the mean gain or the mean loss, whichever is less.
     */
    public boolean isNarrow(Moment answer) {
        double precision = query.solver().precision();
        if (isNarrow(answer, precision) || Math.max(answer.upper(), -answer.lower()) < LEAST_BOUNDED) {
            return true;
        }
        Function<Measure, Moment> fromZero = measure -> laws.low().at(measure, Rational.ZERO, false);
        return answer.lower() < 0
                && rounding().isEmpty()
                && answer.upper() - answer.lower()
                        <= precision
                                * Math.min(
                                        fromZero.apply(Measure.EXCESS).lower(),
                                        fromZero.apply(Measure.SHORTFALL).lower());
    }

    /** Whether the bounds are within a share of the value. */
    static boolean isNarrow(Moment value, double precision) {
        return value.isExact() || value.upper() - value.lower() <= precision * Math.abs(value.value());
    }
}
