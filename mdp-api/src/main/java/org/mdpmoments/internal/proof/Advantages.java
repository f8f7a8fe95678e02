package org.mdpmoments.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.ExactRecursion;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.PassageModel;

/**
 * What taking a choice once adds to a state's moment: the right-hand side of Theorem 2.1 less its left. That is exact
 * for fractions, and else rounded outwards. Bounds go by central moments, which obey the same recursion with the reward
 * X replaced by X + g mean(next) - mean(state), and rank choices as the raw ones do where the lower orders tie.
 *
 * <p>It keeps copies of the vectors that it is given. One serves one thread.
 */
public final class Advantages {
    private final PassageModel model;
    private final boolean discounted;
    private final ExactRecursion fractions;
    private final List<MomentVector> vectors; // from order 1
    private final List<double[][]> weights; // from order 1, by reward; see weightsOf
    private double[] probabilities = {};
    private double[] binomials = {};
    private final Ball sum = new Ball();
    private final Ball term = new Ball();
    private final Ball deviation = new Ball();
    private final Ball power = new Ball();
    private final Ball part = new Ball();

    public Advantages(PassageModel model) {
        this.model = model;
        discounted = model.isDiscounted();
        fractions = new ExactRecursion(model);
        vectors = new ArrayList<>();
        weights = new ArrayList<>();
    }

    /** A view for another thread, of vectors that have no fractions. */
    Advantages(Advantages other) {
        model = other.model;
        discounted = other.discounted;
        fractions = other.fractions;
        vectors = other.vectors;
        weights = other.weights;
        probabilities = other.probabilities;
        binomials = other.binomials;
    }

    /** Takes up the next order. Fractions may follow only fractions. */
    public void add(MomentVector vector) {
        int order = vectors.size() + 1;
        if (vector.fractions().length > 0) {
            if (order > 1 && !(vector.isExact() && vectors.get(order - 2).isExact())) {
                throw new Rejection("it gave fractions at order " + order + " where only bounds can be used");
            }
            fractions.prepare(order);
            System.arraycopy(vector.fractions(), 1, fractions.vector(order), 1, model.stateCount() - 1);
        }
        for (int lower = order - 1; lower > 0 && !vector.isExact(); lower--) {
            round(lower);
        }
        double[] bounds = vector.bounds().clone();
        Arrays.fill(bounds, 0, Math.min(3, bounds.length), 0); // the target
        vectors.add(
                new MomentVector(vector.fractions().length > 0 ? fractions.vector(order) : new Rational[0], bounds));
        if (!vector.isExact()) {
            probabilities = order > 1 && probabilities.length > 0 ? probabilities : table(model.probabilityPool());
            binomials = table(IntStream.rangeClosed(0, order)
                    .mapToObj(j -> Binomials.exact(order, j))
                    .toList());
            while (weights.size() < order) {
                weights.add(weightsOf(weights.size() + 1));
            }
        }
    }

    /** Turns an order's fractions into bounds. */
    private void round(int order) {
        MomentVector vector = vectors.get(order - 1);
        if (vector.fractions().length == 0) {
            return;
        }
        boolean raw = order == 1 || model.discountsByTime();
        double[] bounds = MomentVector.enclosing(
                        model.stateCount(), state -> raw ? Moment.of(vector.fractions()[state]) : central(order, state))
                .bounds();
        for (int state = 0; state < vector.bounds().length / 3; state++) {
            sum.set(bounds, state);
            sum.add(vector.bounds(), state);
            sum.storeIn(bounds, state);
        }
        vectors.set(order - 1, MomentVector.bounded(bounds));
    }

    /** Widens the last order's bounds, by state. */
    void widen(double[] slack) {
        round(vectors.size());
        double[] bounds = bounds(vectors.size());
        for (int state = 0; state < slack.length; state++) {
            bounds[3 * state + 2] =
                    slack[state] > 0 ? Math.nextUp(bounds[3 * state + 2] + slack[state]) : bounds[3 * state + 2];
        }
    }

    /** The mean, or a central moment. */
    public Moment central(int order, int state) {
        if (order == 1 || !(model.discountsByTime() || vectors.get(order - 1).isExact())) {
            return vectors.get(order - 1).at(state);
        }
        return Moments.ofRaw(vectors.subList(0, order).stream()
                        .map(vector -> vector.at(state))
                        .toList())
                .central(order);
    }

    /** The advantage at the last order. */
    public Moment of(int state, int choice) {
        int order = vectors.size();
        MomentVector vector = vectors.get(order - 1);
        Moment exactPart = Moment.ZERO;
        if (vector.fractions().length > 0) {
            Rational after = fractions.backUp(choice, order);
            Rational own = vector.fractions()[state];
            exactPart = after.equals(own) ? Moment.ZERO : Moment.of(after.subtract(own));
        }
        if (vector.isExact()) {
            return exactPart;
        }
        sum.set(0);
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int next = model.successor(branch);
            int reward = model.rewardIndex(branch);
            setToChange(term, order, state, next, reward);
            if (order > 1 && !model.discountsByTime()) {
                addLowerCentralOrders(order, state, next, reward);
            } else if (vector.fractions().length == 0) {
                addLowerRawOrders(order, next, reward);
            }
            term.multiply(probabilities, model.probabilityIndex(branch));
            sum.add(term);
        }
        return exactPart.add(sum.bounds());
    }

    /** A lower bound on what the choice loses at order 1, where plain doubles show a clear loss; else 0. Most choices are such. */
    double plainLoss(int state, int choice, int sign) {
        if (vectors.size() > 1 || vectors.get(0).fractions().length > 0) {
            return 0;
        }
        double[] means = bounds(1);
        double gain = -means[3 * state];
        double size = Math.abs(gain);
        double error = means[3 * state + 2] + DoubleDouble.TINY;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            double[] weight = weights.get(0)[model.rewardIndex(branch)];
            int next = 3 * model.successor(branch);
            int chance = 3 * model.probabilityIndex(branch);
            double terms = Math.abs(weight[0]) + Math.abs(means[next]);
            gain += probabilities[chance] * (weight[0] + weight[3] * means[next]);
            size += probabilities[chance] * terms;
            error += probabilities[chance] * (weight[2] + means[next + 2])
                    + (probabilities[chance + 2] + probabilities[chance] * weight[5]) * terms;
        }
        error += (model.firstBranch(choice + 1) - model.firstBranch(choice) + 8) * Math.ulp(1.0) * size;
        return -sign * gain > 64 * error ? -sign * gain - 4 * error : 0;
    }

    /** g^k V_k(next) - V_k(state), in which a loop's error cancels. */
    private void setToChange(Ball ball, int order, int state, int next, int reward) {
        if (next == state && !discounted) {
            ball.set(0);
            return;
        }
        ball.set(bounds(order), next);
        if (discounted) {
            ball.multiply(weights.get(order - 1)[reward], order);
        }
        ball.subtract(bounds(order), state);
    }

    private void addLowerRawOrders(int order, int next, int reward) {
        double[] weight = weights.get(order - 1)[reward];
        term.add(weight, 0);
        for (int j = 1; j < order; j++) {
            part.set(weight, j);
            part.multiply(bounds(j), next);
            term.add(part);
        }
    }

    /** E[(d + Z)^k] by Horner's rule, where d is the step's mean deviation and Z, all the rest, has mean 0. */
    private void addLowerCentralOrders(int order, int state, int next, int reward) {
        setToChange(deviation, 1, state, next, reward);
        deviation.add(weights.get(0)[reward], 0);
        power.set(0);
        power.add(deviation);
        for (int m = 2; m <= order; m++) {
            power.multiply(deviation);
            double[] weight = weights.get(m - 1)[reward];
            for (int j = 0; j <= m && j < order; j++) {
                if (j != 1 && (weight[3 * j] != 0 || weight[3 * j + 2] != 0)) {
                    part.set(weight, j);
                    part.multiply(binomials, m);
                    if (j > 0) {
                        part.multiply(bounds(j), next);
                    }
                    power.add(part);
                }
            }
        }
        term.add(power);
    }

    private double[] bounds(int order) {
        return vectors.get(order - 1).bounds();
    }

    /** The {@link PassageModel#recursionWeights}; for a central moment, those of the reward less its mean. */
    private double[][] weightsOf(int order) {
        double[] ofConstant = centredWeights(Moments.zero(order));
        double[][] byReward = new double[model.rewardCount()][];
        for (int reward = 0; reward < byReward.length; reward++) {
            if (order == 1 || model.discountsByTime()) {
                byReward[reward] = table(model.recursionWeights(reward, order));
            } else if (model.isConstantReward(reward)) {
                byReward[reward] = ofConstant;
            } else {
                byReward[reward] = centredWeights(Moments.ofRaw(model.rewardMoments(reward, order).stream()
                        .skip(1)
                        .map(Moment::of)
                        .toList()));
            }
        }
        return byReward;
    }

    private double[] centredWeights(Moments reward) {
        int order = reward.order();
        return MomentVector.enclosing(
                        order + 1,
                        j -> (j == order ? Moment.ONE : reward.central(order - j))
                                .multiply(Binomials.exact(order, j)
                                        .multiply(model.discount().pow(j))))
                .bounds();
    }

    private static double[] table(List<Rational> numbers) {
        return MomentVector.enclosing(numbers.size(), i -> Moment.of(numbers.get(i)))
                .bounds();
    }
}
