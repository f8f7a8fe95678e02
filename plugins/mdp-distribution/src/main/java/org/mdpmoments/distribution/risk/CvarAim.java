package org.mdpmoments.distribution.risk;

import java.math.BigDecimal;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.BestStart;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Direction;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * The best CVaR, plus a multiple of the mean. For a cost, CVaR is the least over c of c + E[(R - c)+] / share
 * (Rockafellar and Uryasev, J. Risk 2, 2000; Bäuerle and Ott, Math. Methods Oper. Res. 74, 2011). Layer c holds the best
 * for that c, so one pass gives them all. A policy attains the optimum just if it is best for one of the best c, so the
 * orders choose within each layer and then between the layers that tie.
 *
 * @param share below 1
 * @param meanWeight at least 0
 * @param bestMean the mean and the variance of a policy with the best mean
 */
record CvarAim(Rational share, Rational meanWeight, Direction direction, Moments bestMean) implements Aim {
    @Override
    public boolean maximises() {
        return direction == Direction.MAX;
    }

    @Override
    public boolean fearsMore() {
        return direction == Direction.MIN;
    }

    private boolean fearsTheTail(int sign) {
        return fearsMore() == (sign > 0);
    }

    /** The tail's mean is of amounts that are not rounded, so it may fall short of a rounded charge. */
    @Override
    public boolean allowsCharges(int sign, boolean rounded) {
        return !(rounded && fearsTheTail(sign));
    }

    /**
     * A best c is a quantile of a best policy, whose CVaR is no worse than that of the policy with the best mean, and
     * whose mean is no better. And a CVaR is within sqrt((1 - share) / share) standard deviations of its mean.
     */
    @Override
    public long top(AmountAxis axis) {
        double odds = share.divide(Rational.ONE.subtract(share)).doubleValue();
        double reach = Math.sqrt(bestMean.variance().upper() * (fearsTheTail(axis.sign()) ? 1 / odds : odds));
        double far = axis.sign() > 0
                ? bestMean.mean().upper() + reach
                : bestMean.mean().lower() - reach;
        if (!Double.isFinite(far)) {
            return Lattice.FAR;
        }
        double layers = axis.layersOf(Rational.of(new BigDecimal(far))).doubleValue();
        double blur = 1e-12 * (Math.abs(far) + reach) / axis.lattice().unit().doubleValue();
        return (long) Math.max(0, Math.min(Lattice.FAR, layers + blur + 2));
    }

    @Override
    public Finding pursue(AmountSearch search, AmountAxis axis, Attempt attempt, int order) {
        boolean excess = fearsTheTail(axis.sign());
        Rational slope = (excess ? meanWeight : meanWeight.negate()).multiply(share);
        long top = top(axis);
        Criteria criteria = new Criteria(
                excess ? Criteria.Score.EXCESS : Criteria.Score.SHORTFALL,
                slope,
                new Arithmetic.Shape(order, Rational.ONE, false),
                direction);
        Induction induction = new Induction(axis.layering(), criteria, attempt, top, null);
        Rational tailWeight = criteria.tailWeight();
        search.settle(
                induction,
                (node, rest) -> rest.filter(unused -> !search.course().graph().isEnd(node))
                        .map(moments -> axis.layersFrom(node, moments.mean()).multiply(tailWeight))
                        .orElse(Moment.ZERO));
        BestStart best = induction.bestStart(share);
        double price = Math.nextDown(share.doubleValue());
        do {
            induction.advance();
            best.offer(excess ? induction.layer() : -induction.layer());
        } while (induction.layer() < top
                && !(excess && price * induction.layer() > best.total().upper()));
        Finding finding = new Finding(attempt.arithmetic(), order);
        Moment layers = best.total().multiply((excess ? share : share.negate()).reciprocal());
        if (order > 0) {
            finding.withMoments(best.moments(), best.isProven());
            Moment meanLayers = axis.layersFrom(RunGraph.START, best.moments().mean());
            layers = layers.subtract(meanLayers.multiply(meanWeight));
        }
        Schedule schedule = induction.schedule();
        long start = best.layer();
        return finding.withObjective(axis.returnOf(layers)).withPolicy(() -> search.policy(axis, schedule, start));
    }

    /** The best c of the true amounts may lie between two layers. */
    @Override
    public Moment limit(Moment hopeful, AmountAxis axis) {
        return hopeful.add(Moment.of(axis.lattice().valueOf(maximises() ? 1 : -1)));
    }
}
