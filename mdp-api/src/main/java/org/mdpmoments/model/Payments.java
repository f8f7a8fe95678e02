package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** The exact amounts that the steps of a problem can add to what a policy has collected. */
final class Payments {
    private final Problem problem;
    private final Model model;
    private final Optional<RangePolicy.Rounding> rounding;
    private final Map<Long, List<Rational>> byRewardAndTime = new HashMap<>();
    private boolean mayRise;
    private boolean mayFall;
    private int weightedStep = -1;
    private Rational weight = Rational.ONE;

    Payments(Problem problem, Policy policy) {
        this.problem = problem;
        model = problem.model();
        rounding = policy.rounding();
        for (int branch = 0; branch < model.branchCount(); branch++) {
            Reward reward = problem.reward().reward(branch);
            mayRise |= reward.rate().signum() > 0
                    || reward.lump().greatest().map(Rational::signum).orElse(1) > 0;
            mayFall |= reward.rate().signum() < 0
                    || reward.lump().least().map(Rational::signum).orElse(-1) < 0;
        }
    }

    /** Whether a branch pays differently at different steps. */
    boolean dependOnStep() {
        return problem.isDiscounted() || problem.correction() != Correction.NONE;
    }

    /** Whether the amount moves only towards an end that the range has, so that finitely many sums lie before it. */
    boolean leave(RunRange range) {
        return (!mayFall && range.upTo() != null) || (!mayRise && range.above() != null);
    }

    /** Whether a run with this amount can be in the range, now or later. */
    boolean mayEnter(Rational amount, RunRange range) {
        return range.withAmounts(mayRise ? null : range.above(), mayFall ? null : range.upTo())
                .holds(amount);
    }

    /** All that a branch can add at a step, with its discount and its correction's weight. */
    List<Rational> of(int state, int choice, int branch, int step) {
        List<Rational> plain = byRewardAndTime.computeIfAbsent(
                (long) problem.reward().rewardIndex(branch) << 32 | model.holdingTimeIndex(choice),
                unused -> unweighted(state, problem.reward().reward(branch), model.holdingTime(choice)));
        if (!dependOnStep() && rounding.isEmpty()) {
            return plain;
        }
        if (step != weightedStep) {
            weightedStep = step;
            weight = problem.horizon()
                    .filter(unused -> !model.isContinuousTime())
                    .map(horizon ->
                            problem.correction().weight(step, horizon.floor().longValue()))
                    .orElse(Rational.ONE)
                    .multiply(problem.discount().pow(step));
        }
        return plain.stream()
                .map(weight::multiply)
                .map(paid -> rounding.map(rule -> rule.apply(paid)).orElse(paid))
                .toList();
    }

    private List<Rational> unweighted(int state, Reward reward, Distribution time) {
        List<Rational> sums = new ArrayList<>();
        for (Rational lump : valuesOf(reward.lump())) {
            for (Rational held : reward.rate().isZero() ? List.of(Rational.ZERO) : valuesOf(time)) {
                sums.add(lump.add(reward.rate().multiply(held)));
            }
        }
        if (sums.isEmpty() || !problem.discountRate().isZero()) {
            throw new InputException("the policy reads the amount collected, but what a step from state '"
                    + model.stateName(state) + "' pays has no finite list of values. To evaluate it, let it only"
                    + " compare, as in run.collectedMoreThan(200); or simulate it");
        }
        return sums;
    }

    /** Empty if it has more than two. A law lies on its two ends just if its variance is the greatest they allow. */
    private static List<Rational> valuesOf(Distribution law) {
        if (law.least().isEmpty() || law.greatest().isEmpty() || law.knownMoments() < 2) {
            return List.of();
        }
        Rational low = law.least().get();
        Rational high = law.greatest().get();
        List<Rational> raw = law.moments(2);
        boolean onEnds = raw.get(2).add(low.multiply(high)).equals(raw.get(1).multiply(low.add(high)));
        return !onEnds ? List.of() : low.equals(high) ? List.of(low) : List.of(low, high);
    }
}
