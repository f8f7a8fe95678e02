package org.mdpmoments.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.ties.Gains;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** What rivals gain, from one evaluation of the chosen actions for each order and policy, in interval arithmetic. */
final class EvaluatedGains implements Gains {
    private static final double FINEST_PRECISION = 1e-13;

    private final FlatPassageModel model;
    private final CandidateSets candidates;
    private final Evaluator evaluator;
    private final double precision;
    private double tiePrecision;
    private Moments[] current = {};
    private List<List<Rational>> steps = List.of(); // by reward: its moments, or with a discount rate its weights
    private int evaluatedOrder;
    private long evaluatedPolicy;

    EvaluatedGains(FlatPassageModel model, CandidateSets candidates, Evaluator evaluator, double precision) {
        this.model = model;
        this.candidates = candidates;
        this.evaluator = evaluator;
        this.precision = precision;
        tiePrecision = Math.min(precision, FINEST_PRECISION);
    }

    private void evaluate() {
        int order = candidates.order();
        if (evaluatedOrder == order && evaluatedPolicy == candidates.switches()) {
            return;
        }
        evaluatedOrder = order;
        evaluatedPolicy = candidates.switches();
        steps = IntStream.range(0, model.rewardCount())
                .mapToObj(reward -> model.discountsByTime()
                        ? model.recursionWeights(reward, order)
                        : model.rewardMoments(reward, order))
                .toList();
        BitSet states = candidates.statesInPlay();
        int[] renumbering = new int[model.stateCount()];
        MomentTable table = asFinelyAsPossible(candidates.chain(model, states, renumbering), order);
        current = new Moments[model.stateCount()];
        Arrays.fill(current, Moments.zero(order));
        states.stream().forEach(state -> current[state] = table.at(renumbering[state]));
    }

    private MomentTable asFinelyAsPossible(PassageModel chain, int order) {
        while (tiePrecision < precision) {
            try {
                return evaluator.evaluate(chain, new Evaluator.Request(order, tiePrecision, true));
            } catch (LimitException e) {
                tiePrecision *= 100;
            }
        }
        return evaluator.evaluate(chain, new Evaluator.Request(order, precision, true));
    }

    @Override
    public Moment moment(int order, int state) {
        evaluate();
        return order == 1 ? current[state].mean() : current[state].central(order);
    }

    @Override
    public Moment gain(int state, int choice) {
        evaluate();
        return model.discountsByTime()
                ? rawChange(state, choice, evaluatedOrder)
                : change(state, choice, evaluatedOrder);
    }

    private Moment rawChange(int state, int choice, int order) {
        Moment sum = current[state].raw(order).negate();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            for (int j = 0; j <= order; j++) {
                Moment after = j == 0 ? Moment.ONE : current[model.successor(branch)].raw(j);
                sum = sum.add(after.multiply(
                        steps.get(model.rewardIndex(branch)).get(j).multiply(model.probability(branch))));
            }
        }
        return sum;
    }

    /** What taking the choice once adds to E[(R - mean)^order], with the state's current mean held fixed. */
    private Moment change(int state, int choice, int order) {
        Moment sum = current[state].central(order).negate();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            Moments next = current[model.successor(branch)].scaled(model.discount());
            List<Rational> reward = steps.get(model.rewardIndex(branch));
            // The mean reward joins the shift exactly, so that large terms cancel before they are raised to a power.
            Moment shift = model.successor(branch) == state && model.discount().isOne()
                    ? Moment.ZERO
                    : next.mean().subtract(current[state].mean());
            Moment centre = shift.add(Moment.of(reward.get(1)));
            Moments step = Moments.ofRaw(
                    reward.subList(1, order + 1).stream().map(Moment::of).toList());
            List<Moment> spread = new ArrayList<>();
            for (int k = 2; k <= order; k++) {
                spread.add(step.central(k));
            }
            Moments deviation = Moments.ofCentral(centre, spread);
            Moment term = deviation.raw(order);
            for (int j = 2; j <= order; j++) {
                Moment factor = j == order ? Moment.ONE : deviation.raw(order - j);
                term = term.add(factor.multiply(next.central(j)).multiply(Binomials.exact(order, j)));
            }
            sum = sum.add(term.multiply(model.probability(branch)));
        }
        return sum;
    }
}
