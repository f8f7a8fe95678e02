package org.mdpmoments.distribution.risk;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * The greatest or least chance that a run does not fail and that its amount meets a threshold. The layers count what is
 * left before the threshold is crossed.
 *
 * @param reaches whether it is a bounded reachability, whose lower limit a run cannot miss by ending too early
 */
record ChanceObjective(Threshold goal, boolean maximises, boolean reaches) implements AmountObjective {
    @Override
    public boolean prefersLess() {
        return goal.relation().isUpperLimit() == maximises;
    }

    @Override
    public boolean allowsPotentials(int sign, boolean rounded) {
        return !reaches;
    }

    private boolean staysWithin(AmountAxis axis) {
        return goal.relation().isUpperLimit() == (axis.sign() > 0);
    }

    @Override
    public long top(AmountAxis axis) {
        Rational edge = axis.layersOf(goal.value());
        boolean edgeIsWithin = staysWithin(axis) != goal.relation().isStrict();
        long top = new Lattice(Rational.ONE).floor(edge) - (edge.isInteger() && !edgeIsWithin ? 1 : 0);
        return Math.max(-1, top);
    }

    @Override
    public Recursion recursion(Solver solver, AmountModel model, AmountAxis axis, Arithmetic.Shape moments) {
        boolean within = staysWithin(axis);
        Criteria criteria = new Criteria(
                within || reaches ? Criteria.Score.WITHIN : Criteria.Score.BEYOND,
                moments,
                moments.order() > 0 ? model.problem().direction() : maximises ? Direction.MAX : Direction.MIN);
        Recursion.Boundary boundary = model.boundary((node, rest) -> within ? rest.withScore(Moment.ZERO) : rest);
        return new Recursion(solver, axis.layering(), criteria, top(axis), boundary);
    }

    @Override
    public double widestUseful(Moment bounds) {
        return 0.5;
    }
}
