package org.mdpmoments.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * The moments of taking one action and following a policy from then on, about the policy's mean where it is taken.
 *
 * <p>A random variable is the array of its moments from order 0. Independent variables add by the binomial theorem and
 * multiply order by order. A branch returns X + D (Y + R'), with R' the return from its successor. Under a discount rate
 * r, D is exp(-rT), X is rate / r, and Y is the lump less that; otherwise D is the discount, X the reward and Y nothing.
 */
final class Lookahead {
    private final Evaluation values;
    private final Problem problem;
    private final Model model;
    private final boolean exactly;

    private final Moment[][] binomials;
    private final @Nullable Moment[] probabilities;
    private final @Nullable Moment[] means;
    private final Map<Long, Step> steps = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Step(Moment[] now, Moment[] discount, Moment[] atJump) {}

    Lookahead(Evaluation values) {
        this.values = values;
        problem = values.problem();
        model = problem.model();
        exactly = values.isExact();

        probabilities = new Moment[model.probabilityPool().size()];
        means = new Moment[model.stateCount()];
        binomials = new Moment[values.order() + 1][];
        for (int k = 0; k < binomials.length; k++) {
            binomials[k] = new Moment[k + 1];
            Rational ways = Rational.ONE;
            for (int j = 0; j <= k; j++) {
                binomials[k][j] = number(ways);
                ways = ways.multiply(Rational.of(k - j, j + 1L));
            }
        }
    }

    private Moment number(Rational exact) {
        return number(Moment.of(exact));
    }

    /** Beside bounds a fraction only costs time, but a zero stays exact: the subnormal numbers around it are very slow. */
    private Moment number(Moment given) {
        if (exactly || (given.lower() == 0 && given.upper() == 0)) {
            return exactly ? given : Moment.ZERO;
        }
        return Moment.within(given.value(), given.lower(), given.upper());
    }

    /** Whether E[exp(-rT)] is a fraction for every holding time T, or is not needed. */
    static boolean covers(Problem problem) {
        Model model = problem.model();
        for (int choice = 0;
                choice < model.choiceCount() && !problem.discountRate().isZero();
                choice++) {
            Distribution time = model.holdingTime(choice);
            if (time.exponentialRate().isEmpty()
                    && time.sureValue().filter(Rational::isZero).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The policy's own central moments from a state. */
    Moment[] central(int state, int order) {
        Moment[] central = constant(Moment.ZERO, order);
        if (order > 1) {
            Moments moments = values.moments(state).orElseThrow();
            for (int k = 2; k <= order; k++) {
                central[k] = number(moments.central(k));
            }
        }
        return central;
    }

    /** Every successor must have moments. */
    Moment[] after(int state, int choice, int order) {
        Moment[] mixture = new Moment[order + 1];
        Arrays.fill(mixture, Moment.ZERO);
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int next = model.successor(branch);
            Step step = step(choice, branch);
            Moment[] outcome;
            if (problem.discountRate().isZero()) {
                // The two means nearly cancel, so they are subtracted before any power is taken.
                Moment shift = step.discount[1].multiply(mean(next)).subtract(mean(state));
                outcome = sum(sum(constant(shift, order), step.now), product(central(next, order), step.discount));
            } else {
                Moment[] later = sum(central(next, order), sum(constant(mean(next), order), step.atJump));
                outcome = sum(
                        product(later, step.discount), sum(constant(mean(state).negate(), order), step.now));
            }
            for (int k = 1; k <= order; k++) {
                mixture[k] = mixture[k].add(probability(branch).multiply(outcome[k]));
            }
        }
        return mixture;
    }

    private Moment mean(int state) {
        Moment mean = means[state];
        if (mean == null) {
            mean = number(values.moments(state).orElseThrow().mean());
            means[state] = mean;
        }
        return mean;
    }

    private Moment probability(int branch) {
        Moment probability = probabilities[model.probabilityIndex(branch)];
        if (probability == null) {
            probability = number(model.probability(branch));
            probabilities[model.probabilityIndex(branch)] = probability;
        }
        return probability;
    }

    private Step step(int choice, int branch) {
        long key =
                (long) model.holdingTimeIndex(choice) * problem.reward().pool().size()
                        + problem.reward().rewardIndex(branch);
        return steps.computeIfAbsent(key, unused -> step(problem.reward().reward(branch), model.holdingTime(choice)));
    }

    private Step step(Reward reward, Distribution time) {
        int order = values.order();
        Rational r = problem.discountRate();
        Moment[] lump = momentsOf(reward.lump());
        if (r.isZero()) {
            Moment[] rate = constant(number(reward.rate()), order);
            Moment[] now = reward.rate().isZero() ? lump : sum(lump, product(rate, momentsOf(time)));
            return new Step(now, constant(number(problem.discount()), order), constant(Moment.ZERO, order));
        }
        Moment[] discount = new Moment[order + 1];
        Arrays.setAll(
                discount,
                k -> number(time.exponentialRate()
                        .map(rate -> rate.divide(rate.add(r.multiply(Rational.of(k)))))
                        .orElse(Rational.ONE)));
        Moment forEver = number(reward.rate().divide(r));
        return new Step(constant(forEver, order), discount, sum(lump, constant(forEver.negate(), order)));
    }

    private Moment[] momentsOf(Distribution law) {
        List<Rational> moments = law.moments(values.order());
        return moments.stream().map(moment -> number(moment)).toArray(Moment[]::new);
    }

    private Moment[] constant(Moment value, int order) {
        Moment[] powers = new Moment[order + 1];
        for (int k = 0; k <= order; k++) {
            powers[k] = k == 0 ? binomials[0][0] : k == 1 ? value : powers[k - 1].multiply(value);
        }
        return powers;
    }

    /** Up to the order of the first. */
    private Moment[] sum(Moment[] one, Moment[] other) {
        Moment[] sum = one.clone();
        for (int k = 1; k < one.length; k++) {
            sum[k] = one[k].add(other[k]);
            for (int j = 1; j < k; j++) {
                sum[k] = sum[k].add(binomials[k][j].multiply(one[j]).multiply(other[k - j]));
            }
        }
        return sum;
    }

    private static Moment[] product(Moment[] one, Moment[] other) {
        Moment[] product = one.clone();
        for (int k = 1; k < one.length; k++) {
            product[k] = one[k].multiply(other[k]);
        }
        return product;
    }
}
