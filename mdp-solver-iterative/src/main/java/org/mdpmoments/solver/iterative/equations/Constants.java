package org.mdpmoments.solver.iterative.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.spi.PassageModel;

/** A model's fractions as {@link DoubleDouble} pairs: entry i of a table stands at 2i and 2i + 1. */
public final class Constants {
    private static final double[] NO_SPREAD = {};

    public final PassageModel model;
    public final double[] probabilities;
    public final double[] rewardMeans;
    public final boolean discounted;

    /** Whether moments are taken about 0, and not about each state's mean. */
    public final boolean raw;

    private final int discountStride; // 0 where all rewards share one discount
    private final double[][] rewardSpreads;
    private final List<double[]> weights = new ArrayList<>();
    private final List<double[]> binomials = new ArrayList<>();
    private final List<double[]> discounts = new ArrayList<>();
    private final List<double[][]> rawWeights = new ArrayList<>();

    /** A model that discounts by time has raw moments whatever is asked. */
    public Constants(PassageModel model, boolean raw) {
        this.model = model;
        this.raw = raw || model.discountsByTime();
        discounted = model.isDiscounted();
        discountStride = model.discountsByTime() ? 4 : 0;
        probabilities = DoubleDouble.pairs(model.probabilityPool());
        rewardMeans = new double[2 * model.rewardCount()];
        rewardSpreads = new double[model.rewardCount()][];
        Arrays.fill(rewardSpreads, NO_SPREAD);
        for (int reward = 0; reward < model.rewardCount(); reward++) {
            Rational mean = model.discountsByTime()
                    ? model.recursionWeights(reward, 1).get(0)
                    : model.rewardMoments(reward, 1).get(1);
            DoubleDouble.store(mean, rewardMeans, 2 * reward);
        }
    }

    /** Whether no step has a mean above 0, or none has one below. */
    public boolean rewardsHaveOneSign() {
        return hasNo(1) || hasNo(-1);
    }

    private boolean hasNo(int sign) {
        for (int at = 0; at < rewardMeans.length; at += 2) {
            if (sign * rewardMeans[at] > 0) {
                return false;
            }
        }
        return true;
    }

    /** Makes the tables reach this order. */
    public void prepare(int order) {
        for (int k = weights.size(); k <= order; k++) {
            addOrder(k);
        }
        for (int reward = 0; reward < rewardSpreads.length && !raw; reward++) {
            if (!model.isConstantReward(reward)) {
                rewardSpreads[reward] = spread(model.rewardMoments(reward, order), order);
            }
        }
    }

    private void addOrder(int order) {
        double[] row = new double[2 * order + 2];
        double[] plain = new double[2 * order + 2];
        for (int j = 0; j <= order; j++) {
            DoubleDouble.store(Binomials.exact(order, j), plain, 2 * j);
            DoubleDouble.store(
                    Binomials.exact(order, j).multiply(model.discount().pow(j)), row, 2 * j);
        }
        weights.add(row);
        binomials.add(plain);
        List<Rational> keptAndLost = new ArrayList<>();
        double[][] byReward = new double[raw ? model.rewardCount() : 0][];
        for (int reward = 0; reward < Math.max(1, byReward.length); reward++) {
            List<Rational> exact = model.recursionWeights(reward, order);
            if (reward == 0 || discountStride > 0) {
                keptAndLost.addAll(List.of(exact.get(order), Rational.ONE.subtract(exact.get(order))));
            }
            if (raw) {
                byReward[reward] = DoubleDouble.pairs(exact);
            }
        }
        discounts.add(DoubleDouble.pairs(keptAndLost));
        rawWeights.add(byReward);
    }

    private static double[] spread(List<Rational> raw, int order) {
        double[] spread = new double[2 * order + 2];
        Rational shift = raw.get(1).negate();
        for (int k = 2; k <= order; k++) {
            Rational central = Rational.ONE;
            for (int j = 1; j <= k; j++) {
                central = central.multiply(shift).add(raw.get(j).multiply(Binomials.exact(k, j)));
            }
            DoubleDouble.store(central, spread, 2 * k);
        }
        return spread;
    }

    /** The central moments of a one-step reward from order 2; empty for a constant. */
    double[] spread(int reward) {
        return rewardSpreads[reward];
    }

    /** C(order, j) g^j for j from 0 to order. */
    double[] weights(int order) {
        return weights.get(order);
    }

    /** As {@link PassageModel#recursionWeights}; only for raw moments. */
    double[] rawWeights(int order, int reward) {
        return rawWeights.get(order)[reward];
    }

    /** C(order, j) for j from 0 to order. */
    public double[] binomials(int order) {
        return binomials.get(order);
    }

    /** For each discount, two entries: g^order, and 1 less that. */
    public double[] discounts(int order) {
        return discounts.get(order);
    }

    /** Where the discount of a step with this reward stands in {@link #discounts}. */
    int discountAt(int reward) {
        return discountStride * reward;
    }
}
