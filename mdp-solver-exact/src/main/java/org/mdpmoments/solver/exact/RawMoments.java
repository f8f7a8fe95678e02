package org.mdpmoments.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.Binomials;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** The raw moments V_k of every state, and the recursion of Theorem 2.1 between them. Unsolved entries are 0. */
final class RawMoments {
    private final PassageModel model;
    private final List<Rational[]> vectors = new ArrayList<>();
    private final List<Rational[][]> coefficients = new ArrayList<>(); // by order and reward, made on first use
    private final List<Rational> discounts = new ArrayList<>();

    RawMoments(PassageModel model) {
        this.model = model;
        prepare(0);
        Arrays.fill(vectors.get(0), 0, model.hasLostBranches() ? 1 : model.stateCount(), Rational.ONE);
    }

    /** Makes room for the orders up to this one. */
    void prepare(int order) {
        for (int k = vectors.size(); k <= order; k++) {
            Rational[] vector = new Rational[model.stateCount()];
            Arrays.fill(vector, Rational.ZERO);
            vectors.add(vector);
            coefficients.add(new Rational[model.rewardCount()][]);
            discounts.add(model.discount().pow(k));
        }
    }

    Rational[] vector(int order) {
        return vectors.get(order);
    }

    /** The solved states' moments up to an order. */
    MomentTable table(int order) {
        return new MomentTable() {
            @Override
            public Moments at(int state) {
                List<Moment> raw = new ArrayList<>();
                for (int k = 1; k <= order; k++) {
                    raw.add(Moment.of(vector(k)[state].divide(vector(0)[state])));
                }
                return Moments.ofRaw(raw);
            }

            @Override
            public Moment reachProbability(int state) {
                return Moment.of(vector(0)[state]);
            }
        };
    }

    /** g^order. */
    Rational discount(int order) {
        return discounts.get(order);
    }

    /** C(order, j) g^j E[X^(order - j)] for j from 0 to order. */
    private Rational[] coefficients(int order, int reward) {
        Rational[] row = coefficients.get(order)[reward];
        if (row == null) {
            List<Rational> moments = model.rewardMoments(reward, order);
            row = new Rational[order + 1];
            for (int j = 0; j <= order; j++) {
                row[j] = Binomials.exact(order, j).multiply(discounts.get(j)).multiply(moments.get(order - j));
            }
            coefficients.get(order)[reward] = row;
        }
        return row;
    }

    /** The right-hand side of the recursion for one choice. Unsolved states add only their lower orders. */
    Rational backUp(int choice, int order) {
        Rational sum = Rational.ZERO;
        Rational run = Rational.ZERO;
        int end = model.firstBranch(choice + 1);
        for (int branch = model.firstBranch(choice); branch < end; branch++) {
            if (!model.isLost(branch)) {
                run = run.add(after(branch, order));
            }
            // Neighbouring branches often share a probability, which then multiplies them once.
            if (branch + 1 == end || model.probabilityIndex(branch + 1) != model.probabilityIndex(branch)) {
                sum = sum.add(run.multiply(model.probability(branch)));
                run = Rational.ZERO;
            }
        }
        return sum;
    }

    private Rational after(int branch, int order) {
        Rational[] row = coefficients(order, model.rewardIndex(branch));
        Rational sum = Rational.ZERO;
        for (int j = 0; j <= order; j++) {
            sum = sum.add(row[j].multiply(vectors.get(j)[model.successor(branch)]));
        }
        return sum;
    }

    /** 1 - g^order p, where p is the probability that the choice keeps its state. */
    Rational leave(int state, int choice, int order) {
        Rational stay = Rational.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (model.successor(branch) == state) {
                stay = stay.add(model.probability(branch));
            }
        }
        return Rational.ONE.subtract(stay.multiply(discounts.get(order)));
    }
}
