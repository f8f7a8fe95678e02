package org.mdpmoments.distribution.risk;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Direction;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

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
record CvarObjective(Rational share, Rational meanWeight, Direction direction, Moments bestMean)
        implements AmountObjective {
    @Override
    public boolean maximises() {
        return direction == Direction.MAX;
    }

    @Override
    public boolean prefersLess() {
        return direction == Direction.MIN;
    }

    private boolean worstRunsAreInTail(int sign) {
        return prefersLess() == (sign > 0);
    }

    /** The tail's mean is of amounts that are not rounded, so it may fall short of a rounded potential. */
    @Override
    public boolean allowsPotentials(int sign, boolean rounded) {
        return !(rounded && worstRunsAreInTail(sign));
    }

    /**
     * A best c is a quantile of a best policy, whose CVaR is no worse than that of the policy with the best mean, and
     * whose mean is no better. And a CVaR is within sqrt((1 - share) / share) standard deviations of its mean.
     */
    @Override
    public long top(AmountAxis axis) {
        double odds = share.divide(Rational.ONE.subtract(share)).doubleValue();
        double reach = Math.sqrt(bestMean.variance().upper() * (worstRunsAreInTail(axis.sign()) ? 1 / odds : odds));
        double far = axis.sign() > 0
                ? bestMean.mean().upper() + reach
                : bestMean.mean().lower() - reach;
        if (!Double.isFinite(far)) {
            return Lattice.FAR;
        }
        double layers = axis.layersOf(Enclosures.exactly(far)).doubleValue();
        double blur = 1e-12 * (Math.abs(far) + reach) / axis.lattice().unit().doubleValue();
        return (long) Math.max(0, Math.min(Lattice.FAR, layers + blur + 2));
    }

    @Override
    public Recursion recursion(Solver solver, AmountModel model, AmountAxis axis, Arithmetic.Shape moments) {
        boolean excess = worstRunsAreInTail(axis.sign());
        Rational slope = (excess ? meanWeight : meanWeight.negate()).multiply(share);
        Criteria criteria = new Criteria(
                excess ? Criteria.Score.EXCESS : Criteria.Score.SHORTFALL, slope, share, moments, direction);
        Rational perLayer = excess ? slope.add(Rational.ONE) : slope;
        Recursion.Boundary boundary = model.boundary((node, rest) -> rest.withScore(
                rest.moments() == null || model.graph().isEnd(node)
                        ? Moment.ZERO
                        : axis.layersFrom(node, rest.moments().mean()).multiply(perLayer)));
        return new Recursion(solver, axis.layering(), criteria, top(axis), boundary).reading(best -> {
            Moment layers = best.score().multiply((excess ? share : share.negate()).reciprocal());
            Moment mean = best.moments() == null
                    ? Moment.ZERO
                    : axis.layersFrom(RunGraph.START, best.moments().mean());
            return best.withScore(axis.returnOf(layers.subtract(mean.multiply(meanWeight))));
        });
    }

    /** The best c of the true amounts may lie between two layers. */
    @Override
    public Moment limit(Moment optimistic, Lattice lattice) {
        return optimistic.add(Moment.of(lattice.valueOf(maximises() ? 1 : -1)));
    }

    /** The CVaR itself, or what the mean and the deviation already tell. */
    @Override
    public double widestUseful(Moment bounds) {
        double known = Math.abs(bestMean.mean().value()) + bestMean.standardDeviation();
        return Math.max(known > 0 ? known : 1, Math.max(bounds.lower(), -bounds.upper()));
    }
}
