package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.chain.StepSpan;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * Takes the steps of a chain one by one: to the horizon, or until a discount leaves only a few units to collect.
 *
 * <p>Under a policy that rounds what it counts, the rows hold that count, since the choices hang on it. It bounds the
 * return from one side, and each step has moved it by less than a unit, which gives the other side.
 */
public class StepRecursion implements RowMethod {
    final PolicyChain chain;
    final LawQuery query;
    private final Optional<RangePolicy.Rounding> counting;
    private final StepSpan span;
    private final Rational discount;
    private final double leak;
    private final double decay; // the discount is e^-decay

    /** If a policy's rounding is given, its unit is that of every lattice on which this runs. */
    public StepRecursion(PolicyChain chain, LawQuery query, Optional<RangePolicy.Rounding> counting) {
        this.chain = chain;
        this.query = query;
        this.counting = counting;
        span = chain.span();
        discount = query.problem().discount();
        leak = Rational.ONE.subtract(discount).doubleValue();
        decay = -(leak < 0.5 ? Math.log1p(-leak) : Math.log(Math.max(1e-300, discount.doubleValue())));
    }

    /** Whether a fair share of the runs of a chain without rules are still on their way after many steps. */
    static boolean hasLongRuns(PolicyChain chain) {
        long steps = Math.min(SizeThreshold.LEAST_LONG_RUN_STEPS.value(), 50 + 1_000_000 / (chain.branchCount() + 1));
        return Arrays.stream(chain.uses(steps, steps + 1)).sum() > 1e-6;
    }

    @Override
    public Arrivals run(Rounder rounder, double tolerance) {
        JointLaw rows = new JointLaw(chain, query, rounder.lattice(), new int[0], tolerance * TRIMMED);
        rows.addOnArrival(counting.isEmpty() || counting.get().up() == rounder.up() ? 0 : rounder.up() ? 1 : -1);
        long steps = query.steps();
        long lastPaid = counting.isPresent() && query.needsTarget() ? LawQuery.ENDLESS : lastPaidStep(rounder);
        long end = query.needsTarget() ? steps : Math.min(steps, lastPaid);
        double alive = rows.start();
        double earlier = 1; // what was alive at the last power of two
        long step = 0;
        for (; step < end && alive >= tolerance; step++) {
            double before = rows.operations();
            if (step >= lastPaid) {
                LatticePayment rest = LatticePayment.of(step == lastPaid ? rest(rounder, step) : 0);
                rows.setPays(Collections.nCopies(chain.laws.size(), rest), branch -> 0);
            } else if (step == 0 || leak > 0 || !query.weight(step).equals(query.weight(step - 1))) {
                rows.setPays(pays(rounder.lumping(tolerance * TRIMMED), step), branch -> 0);
            }
            alive = rows.advance(1);
            query.solver().progress().report("following the steps", step, end == LawQuery.ENDLESS ? 0 : end);
            double done = rows.operations();
            boolean projects = Long.bitCount(step) == 1 && done > TRIAL_OPERATIONS;
            double left = projects ? stepsLeft(step, end, alive / earlier, tolerance / alive, alive) : 0;
            query.require(done + (done - before) * left, 0);
            earlier = Long.bitCount(step) == 1 ? alive : earlier;
        }
        if (step < end) {
            rows.concede(alive, 0);
        } else if (!query.needsTarget()) {
            long rest = step < steps ? rest(rounder, step) : 0;
            rows.stop(node -> rest);
        }
        return rows.arrivals();
    }

    private List<LatticePayment> pays(Rounder rounder, long step) {
        if (counting.isPresent()) {
            Rational decayed = leak == 0 ? Rational.ONE : discount.pow(Math.toIntExact(step));
            Rounder exact = new Rounder(rounder.lattice(), counting.get().up())
                    .times(query.weight(step).multiply(decayed));
            return chain.pays().stream().map(exact::counted).toList();
        }
        Rounder weighted = rounder.times(query.weight(step));
        Rounder now = step == 0 || leak == 0 ? weighted : weighted.discounted(step * decay, step * decay);
        return chain.pays().stream().map(now::of).toList();
    }

    /** At the pace of the last half of the steps, once that has had time to settle. */
    private double stepsLeft(long step, long end, double kept, double wanted, double alive) {
        double left = end != LawQuery.ENDLESS && alive > 0.9 ? (double) end : (double) step;
        if (kept < 0.9 || step > 4L * chain.stateCount()) {
            left = kept >= 1 ? Double.MAX_VALUE : Math.log(wanted) / Math.log(kept) * (step / 2.0);
        }
        return left > 0 ? Math.min((double) (end - step), left) : 0;
    }

    /** Under a discount, the step from which all the rest is within a few units. */
    private long lastPaidStep(Rounder rounder) {
        double units = span.largest() * restInUnits(rounder);
        return leak == 0
                ? LawQuery.ENDLESS
                : (long) Math.min(0x1p60, Math.ceil(Math.log(Math.max(2, units / 4)) / decay));
    }

    /** A weight is below 2. A law without a bound passes j + 1 times its span at the j-th step negligibly. */
    private double restInUnits(Rounder rounder) {
        return 2
                / (span.bounded() ? leak : leak * leak)
                / rounder.lattice().unit().doubleValue();
    }

    private long rest(Rounder rounder, long step) {
        double factor = Math.exp(-step * decay) * restInUnits(rounder);
        return (long) (rounder.up() ? Math.ceil(span.greatest() * factor) : Math.floor(span.least() * factor));
    }

    /** By their span, or by Hölder's inequality, which loses less at a higher order. */
    @Override
    public double sizeOf(double mass) {
        int order = mass > 1e-40 ? 4 : 16;
        return query.isTimeless()
                ? 1.01 * mass * Math.pow(query.evenMoment().applyAsDouble(order) / mass, 1.0 / order)
                : 4 * mass * Math.min(query.steps() + 1.0, 1 / (leak * leak)) * span.largest();
    }

    @Override
    public boolean mayMiss() {
        return chain.enters(PolicyChain.MISSED)
                || (query.needsTarget() && (query.steps() != LawQuery.ENDLESS || chain.rules.isPresent()));
    }
}
