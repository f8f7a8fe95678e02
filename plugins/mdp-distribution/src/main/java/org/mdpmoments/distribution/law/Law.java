package org.mdpmoments.distribution.law;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.EntangledException;
import org.mdpmoments.distribution.flow.Measure;
import org.mdpmoments.distribution.flow.TooFarException;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The law of a return between its two {@link Sides}. Every answer rises or falls with the return, so those of the sides
 * enclose it. Unless the problem is given that the target is reached, runs that miss it count on neither side.
 */
public final class Law {
    private static final Logger LOG = LoggerFactory.getLogger(Law.class);

    private final Methods methods;
    private final double precision;
    private final Map<Integer, Optional<Law>> nearer = new HashMap<>(); // by the power of two of a size
    private Sides sides;
    private boolean triedFractions;

    /** Chooses the method; a horizon, a discount or cycles of both signs are also computed at once. */
    public Law(Ask ask) {
        this(Methods.of(ask));
    }

    private Law(Methods methods) {
        this.methods = methods;
        precision = methods.precision();
        sides = methods.choose(true);
    }

    /** Whether a run may miss the target. */
    public boolean mayMiss() {
        return methods.walk().mayMiss();
    }

    /** Whether the policy watches the step or the amount, so that {@link #mayMiss} is only a suspicion. */
    public boolean followsRanges() {
        return methods.walk().ranges().isPresent();
    }

    /** The unit that rewards were rounded to, if they were. */
    public Optional<Rational> rounding() {
        return sides.rounding();
    }

    /** A finer law that is the same up to twice this size, if this one is rounded for the sake of larger rewards. */
    private Optional<Law> near(double size) {
        return sides.rounding().isEmpty()
                ? Optional.empty()
                : nearer.computeIfAbsent(
                        Math.getExponent(size),
                        power -> methods.near(Math.scalb(2.0, power)).map(Law::new));
    }

    private Optional<Law> near(Moment point) {
        return near(Math.max(point.upper(), -point.lower()));
    }

    /** The chance that the return meets a condition. */
    public Moment chance(Threshold condition) {
        return near(condition.value().abs().doubleValue())
                .map(law -> law.chance(condition))
                .orElseGet(() -> ownChance(condition));
    }

    private Moment ownChance(Threshold condition) {
        boolean lower = condition.relation().isUpperLimit();
        boolean justBelow = lower == condition.relation().isStrict();
        Measure measure = lower ? Measure.AT_MOST : Measure.ABOVE;
        return onSides(
                "the chance at " + NumberText.rounded(condition.value(), 6),
                condition.value().abs().doubleValue(),
                both -> between(both, side -> side.chance(measure, condition.value(), justBelow)));
    }

    /** The least x with at least this share at or below it; the moments serve to refuse early. */
    public Moment quantile(Rational share, Optional<Moments> moments) {
        double size = leastSize(share.doubleValue(), moments);
        Function<Sides, Moment> quantile = both -> between(within(both, size), side -> side.quantile(share));
        if (share.isOne()) {
            tryFractions();
        }
        Moment found = onSides("this quantile", size, quantile);
        if (!isNarrow(found, precision) && tryFractions()) {
            return onSides("this quantile", size, quantile);
        }
        return near(found).map(law -> law.quantile(share, Optional.empty())).orElse(found);
    }

    /** Bounds on the chances cannot tell whether a share is reached exactly at a value. */
    private boolean tryFractions() {
        if (triedFractions || rounding().isPresent()) {
            return false;
        }
        triedFractions = true;
        Optional<Sides> exact = methods.enumerated();
        sides = exact.orElse(sides);
        return exact.isPresent();
    }

    /** The mean of a share of the highest or the lowest returns. */
    public Moment meanOf(Rational share, boolean highest, Optional<Moments> moments) {
        double size = leastSize(highest ? 1 - share.doubleValue() : share.doubleValue(), moments);
        Moment found = onSides(
                "the mean of these runs",
                size,
                both -> between(within(both, size), side -> side.meanOf(share, highest)));
        if (sides.rounding().isEmpty() || share.isOne()) {
            return found;
        }
        Rational rest = Rational.ONE.subtract(share);
        Moment edge = quantile(highest ? rest : share, moments);
        Optional<Law> finer = near(edge);
        if (finer.isEmpty() || methods.paysLosses() == highest) {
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
                .orElse(found);
    }

    /** The finest law that is the same as this one but for a share on either side. */
    public Law forCurve(Rational tail, Optional<Moments> moments) {
        if (sides.rounding().isEmpty()) {
            return this;
        }
        Moment ends = spanning(quantile(tail, moments), quantile(Rational.ONE.subtract(tail), moments));
        return near(ends).map(law -> law.forCurve(tail, Optional.empty())).orElse(this);
    }

    /** The points of a curve that leaves out a share on either side, and how to join them. */
    public Sampling sampling(int most, Rational tail, Optional<Moments> moments) {
        double size = Math.max(leastSize(tail.doubleValue(), moments), leastSize(1 - tail.doubleValue(), moments));
        return onSides("the whole curve", size, both -> Sampling.of(within(both, size), most, tail));
    }

    /** A chance as the sides have it now, with no more work to narrow it. */
    public Moment chanceSoFar(Measure measure, Rational point, boolean justBelow) {
        return onSides(
                "the whole curve",
                point.abs().doubleValue(),
                both -> between(both, side -> side.at(measure, point, justBelow)));
    }

    /** The chance of reaching the target. */
    public Moment total() {
        return onSides("the chance of the target", 0, both -> both.low().tails().total());
    }

    /** How far from 0 a quantile must lie, by the inequality of Paley and Zygmund. */
    private static double leastSize(double share, Optional<Moments> moments) {
        if (moments.isEmpty()) {
            return 0;
        }
        double mean = moments.get().mean().value();
        double outside = mean > 0 ? 1 - share : share;
        double size = Math.abs(mean) - Math.sqrt(outside * moments.get().raw(2).value());
        return size > 0 ? size : 0;
    }

    private static Sides within(Sides both, double size) {
        both.high().tails().requireReach(size);
        return both;
    }

    private <T> T onSides(String subject, double size, Function<Sides, T> answer) {
        try {
            try {
                return answer.apply(sides);
            } catch (EntangledException e) {
                LOG.info("{}; taking the steps one by one", e.getMessage());
                sides = methods.choose(false);
                return answer.apply(sides);
            }
        } catch (TooFarException e) {
            Workload needed = e.workload();
            double share =
                    Math.min(Workload.MOST_OPERATIONS / needed.operations(), Workload.mostBytes() / needed.bytes());
            boolean windowFits = size > 0 && needed.operations() > 0;
            needed.require(
                    subject,
                    windowFits
                            ? "ask no further out than "
                                    + OptionName.of("at", NumberText.rounded(size * share / 2, 1, RoundingMode.DOWN))
                            : "round the rewards to a coarser " + OptionName.of("unit"));
            throw e;
        }
    }

    private static Moment between(Sides both, Function<Side, Moment> answer) {
        Moment low = answer.apply(both.low());
        return both.isSingle() ? low : spanning(low, answer.apply(both.high()));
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

    /** Whether the bounds are within a share of the value. */
    public static boolean isNarrow(Moment value, double precision) {
        return value.isExact() || value.upper() - value.lower() <= precision * Math.abs(value.value());
    }
}
