package org.mdpmoments.distribution.steps;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.LatticePayment;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Walk;

/** Takes the steps of a walk one by one: to the horizon, or until a discount leaves only a few units to collect. */
public final class StepDriver extends Driver {
    private final Walk walk;
    private final Timing timing;
    private final IntToDoubleFunction evenMoment;
    private final StepSpan span;
    private final double leak;

    /** The bound on an even moment of the return is asked only where there is no horizon and no discount. */
    public StepDriver(Walk walk, Timing timing, IntToDoubleFunction evenMoment) {
        this.walk = walk;
        this.timing = timing;
        this.evenMoment = evenMoment;
        span = StepSpan.of(walk.laws());
        leak = Rational.ONE.subtract(timing.discount()).doubleValue();
    }

    @Override
    JointLaw run(Rounder rounder, double tolerance, Effort effort) {
        JointLaw rows = new JointLaw(walk, rounder.lattice(), new int[0], tolerance * TRIMMED);
        long lastPaid = lastPaidStep(rounder);
        long end = timing.stoppedCount() ? Math.min(timing.steps(), lastPaid) : timing.steps();
        double alive = rows.start();
        double earlier = 1; // what was alive at the last power of two
        long step = 0;
        for (; step < end && alive >= tolerance; step++) {
            double before = rows.workload().operations();
            if (step >= lastPaid) {
                LatticePayment rest = new LatticePayment(step == lastPaid ? rest(rounder, step) : 0, List.of());
                rows.setPays(walk.laws().stream().map(law -> rest).toList(), branch -> 0);
            } else if (step == 0 || leak > 0 || !timing.weight(step).equals(timing.weight(step - 1))) {
                Rounder now = rounder.scaled(timing.weight(step), decay(step), step == 0 || leak == 0 ? 0 : 1e-9);
                rows.setPays(walk.laws().stream().map(now::of).toList(), branch -> 0);
            }
            alive = rows.advance(1);
            effort.progress().report("following the steps", step, end == Timing.ENDLESS ? 0 : end);
            double done = rows.workload().operations();
            boolean projects = Long.bitCount(step) == 1 && done > TRIAL_OPERATIONS;
            double left = projects ? stepsLeft(step, end, alive / earlier, tolerance / alive, alive) : 0;
            effort.require(new Workload(done + (done - before) * left, 0));
            earlier = Long.bitCount(step) == 1 ? alive : earlier;
        }
        if (step < end) {
            rows.concede(alive, 0);
        } else if (timing.stoppedCount()) {
            long rest = step < timing.steps() ? rest(rounder, step) : 0;
            rows.stop(node -> rest);
        }
        return rows;
    }

    /** At the pace of the last half of the steps, once that has had time to settle. */
    private double stepsLeft(long step, long end, double decay, double wanted, double alive) {
        double left = end != Timing.ENDLESS && alive > 0.9 ? (double) end : (double) step;
        if (decay < 0.9 || step > 4L * walk.nodeCount()) {
            left = decay >= 1 ? Double.MAX_VALUE : Math.log(wanted) / Math.log(decay) * (step / 2.0);
        }
        return left > 0 ? Math.min((double) (end - step), left) : 0;
    }

    /** Under a discount, the step from which all the rest is within a few units. */
    private long lastPaidStep(Rounder rounder) {
        double units = span.largest() * restInUnits(rounder);
        return leak == 0
                ? Timing.ENDLESS
                : (long) Math.min(0x1p60, Math.ceil(Math.log(Math.max(2, units / 4)) / -logDiscount()));
    }

    /** A weight is below 2. A law without a bound passes j + 1 times its span at the j-th step negligibly. */
    private double restInUnits(Rounder rounder) {
        return 2
                / (span.bounded() ? leak : leak * leak)
                / rounder.lattice().unit().doubleValue();
    }

    private double logDiscount() {
        return leak < 0.5
                ? Math.log1p(-leak)
                : Math.log(Math.max(1e-300, timing.discount().doubleValue()));
    }

    private double decay(long step) {
        return Math.exp(step * logDiscount());
    }

    private long rest(Rounder rounder, long step) {
        double factor = decay(step) * restInUnits(rounder);
        return (long) (rounder.up() ? Math.ceil(span.greatest() * factor) : Math.floor(span.least() * factor));
    }

    /** By their span, or by Hölder's inequality, which loses less at a higher order. */
    @Override
    double sizeOf(double mass) {
        int order = mass > 1e-40 ? 2 : 16;
        return timing.steps() == Timing.ENDLESS && leak == 0
                ? 1.01 * mass * Math.pow(evenMoment.applyAsDouble(order) / mass, 1.0 / order)
                : 4 * mass * Math.min(timing.steps() + 1.0, 1 / (leak * leak)) * span.largest();
    }

    @Override
    boolean mayMiss() {
        return walk.mayMiss()
                || (!timing.stoppedCount()
                        && (timing.steps() != Timing.ENDLESS || walk.ranges().isPresent()));
    }
}
