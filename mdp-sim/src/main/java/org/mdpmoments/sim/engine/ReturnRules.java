package org.mdpmoments.sim.engine;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.sim.draw.Variate;

/** The question, as a run needs it: how its rewards are weighted, when it ends, and what counts as a success. */
public final class ReturnRules implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_WEIGHTS = 1 << 16;

    /** Whether the question is only about the runs that reach the target, so that the others are no fault. */
    public final boolean conditional;

    /** Whether only a run that reaches the target has a return. */
    public final boolean needsTarget;

    /** Whether a run has its return once it can collect no more, and none before. */
    public final boolean total;

    /** Whether only a chance is asked for, so that a run need not go on once it cannot meet the goal. */
    public final boolean chanceOnly;

    public final boolean timed;
    public final double discount;
    public final double discountRate;

    /** Steps or time; infinite without a horizon. */
    public final double horizon;

    final long horizonSteps;
    final double horizonTime;
    final Threshold.@Nullable Relation relation;
    final Rational goal;

    private final Rational exactDiscount;
    private final Correction correction;
    private final double[] firstCorrections;

    /** The return until the target, or for ever under a discount. */
    public ReturnRules(Rational discount, boolean givenReached) {
        this(discount, givenReached, Optional.empty());
    }

    public ReturnRules(Problem problem) {
        this(problem.discount(), problem.givenReached(), Optional.of(problem));
    }

    private ReturnRules(Rational factor, boolean givenReached, Optional<Problem> problem) {
        PrimaryObjective objective = problem.map(Problem::primary).orElseGet(PrimaryObjective.Mean::new);
        Optional<Rational> end = problem.flatMap(Problem::horizon);
        timed = problem.isPresent() && problem.get().model().isContinuousTime();
        exactDiscount = factor;
        discount = factor.doubleValue();
        discountRate = Variate.toDouble(problem.map(Problem::discountRate).orElse(Rational.ZERO));
        correction = problem.map(Problem::correction).orElse(Correction.NONE);
        horizon = end.map(Variate::toDouble).orElse(Double.POSITIVE_INFINITY);
        horizonSteps = timed || end.isEmpty() ? Long.MAX_VALUE : correction.steps((long) horizon);
        horizonTime = timed ? horizon : Double.POSITIVE_INFINITY;
        firstCorrections = LongStream.range(0, isCorrected() ? Math.min(MOST_WEIGHTS, horizonSteps) : 0)
                .mapToDouble(step -> correction.weight(step, (long) horizon).doubleValue())
                .toArray();

        chanceOnly = !objective.hasReturn();
        conditional = givenReached || chanceOnly || objective.conditionsOnTarget();
        boolean endless = factor.isOne() && discountRate == 0 && end.isEmpty();
        total = endless && !conditional && problem.map(Problem::isTotalReward).orElse(false);
        needsTarget = conditional || (endless && !total);
        Threshold condition = objective.returnGoal().or(objective::bound).orElse(null);
        relation = condition == null ? null : condition.relation();
        goal = condition == null ? Rational.ZERO : condition.value();
    }

    public boolean hasGoal() {
        return relation != null;
    }

    /** Whether a run that comes to a target too early goes on from there. */
    public boolean passesTargets() {
        return chanceOnly && relation != null && !relation.isUpperLimit();
    }

    /** Whether the steps or the time can come up to a lower limit before any horizon. */
    public boolean horizonMeetsGoal() {
        return horizon > goal.doubleValue()
                || (horizon == goal.doubleValue() && relation == Threshold.Relation.AT_LEAST);
    }

    public boolean hasHorizon() {
        return horizon < Double.POSITIVE_INFINITY;
    }

    /** Whether some reward counts for more or less than it is. */
    public boolean isWeighted() {
        return !exactDiscount.isOne() || discountRate > 0 || isCorrected();
    }

    boolean isCorrected() {
        return correction != Correction.NONE;
    }

    double correction(long step) {
        return step < firstCorrections.length
                ? firstCorrections[(int) step]
                : correction.weight(step, (long) horizon).doubleValue();
    }

    /** The discount and the correction of a step, in discrete time. */
    Rational exactWeight(long step) {
        Rational weight = exactDiscount.isOne() ? exactDiscount : exactDiscount.pow(Math.toIntExact(step));
        return isCorrected() ? weight.multiply(correction.weight(step, (long) horizon)) : weight;
    }
}
