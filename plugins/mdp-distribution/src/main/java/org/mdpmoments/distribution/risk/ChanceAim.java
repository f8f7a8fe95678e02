package org.mdpmoments.distribution.risk;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Moment;

/**
 * The greatest or least chance that a run does not fail and that its amount meets a threshold. The layers count what is
 * left before the threshold is crossed.
 *
 * @param reaches whether it is a bounded reachability, whose lower limit a run cannot miss by ending too early
 * @param given the policy to follow, in place of the best
 */
record ChanceAim(
        Threshold goal,
        boolean maximises,
        boolean reaches,
        @Nullable RangePolicy given) implements Aim {
    @Override
    public boolean fearsMore() {
        return goal.relation().isUpperLimit() == maximises;
    }

    @Override
    public boolean allowsCharges(int sign, boolean rounded) {
        return !reaches;
    }

    private boolean staysWithin(AmountAxis axis) {
        return goal.relation().isUpperLimit() == (axis.sign() > 0);
    }

    @Override
    public long top(AmountAxis axis) {
        Rational edge = axis.layersOf(goal.value());
        boolean edgeIsWithin = staysWithin(axis) != goal.relation().isStrict();
        BigInteger top = edge.floor().subtract(edge.isInteger() && !edgeIsWithin ? BigInteger.ONE : BigInteger.ZERO);
        return top.max(BigInteger.valueOf(-1))
                .min(BigInteger.valueOf(Lattice.FAR))
                .longValue();
    }

    @Override
    public Finding pursue(AmountSearch search, AmountAxis axis, Attempt attempt, int order) {
        Course course = search.course();
        boolean within = staysWithin(axis);
        long top = top(axis);
        Criteria criteria = new Criteria(
                within || reaches ? Criteria.Score.WITHIN : Criteria.Score.BEYOND,
                Rational.ZERO,
                new Arithmetic.Shape(order, Rational.ONE, false),
                order > 0 ? course.problem().direction() : maximises ? Direction.MAX : Direction.MIN);
        GivenChoices choices = given == null
                ? null
                : new GivenChoices(
                        course.problem().model(), given, axis.layering(), search.countsSteps() ? null : axis, top);
        Induction induction = new Induction(axis.layering(), criteria, attempt, top, choices);
        search.settle(
                induction,
                (node, rest) -> within
                        ? Moment.ZERO
                        : course.tail().chance(course.graph().state(node)));
        while (induction.layer() < top) {
            induction.advance();
        }
        if (choices != null && induction.isOpen(RunGraph.START)) {
            throw choices.gap();
        }
        Moment leftOut = course.graph().error() == 0 ? Moment.ZERO : Moment.around(0, Rounding.LOST);
        Schedule schedule = induction.schedule();
        Finding finding = new Finding(attempt.arithmetic(), order);
        if (search.servesEveryState()) {
            finding.withStates(
                    course.problem().model().stateCount(),
                    state -> induction.isOpen(state + 1)
                            ? Optional.empty()
                            : Optional.of(new Finding(attempt.arithmetic(), 0).withChance(induction.score(state + 1))));
        }
        return finding.atStart(induction)
                .withChance(induction.score(RunGraph.START).add(leftOut))
                .withPolicy(() -> given != null ? given : search.policy(axis, schedule, top));
    }
}
