package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.time.TimedChain;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Walk;

/**
 * Takes a chain in continuous time through slices of time, each a Poisson number of ticks, under a horizon or a discount.
 *
 * <p>With W(t) the discounted time up to t, summation by parts turns reward rates into lumps: a jump from s to s' at
 * time t pays (r(s) - r(s')) W(t), and the last state pays r(s) W(T). So only jumps pay, and what they pay depends on
 * the time. A slice is so short that this usually varies by about a unit, and its least or greatest value is taken. Where nothing
 * depends on the time there is one slice, and nothing need be rounded.
 */
public final class SliceDriver extends Driver {
    private static final double MARGIN = 1e-9;
    private static final double MOST_DISCOUNT_IN_SLICE = 0.2;

    private final Walk walk;
    private final int[] instant;
    private final double[] rate; // by node
    private final double[] change; // by branch: the rate before it less the rate after
    private final double usualChange;
    private final StepSpan lumps;
    private final double tickRate;
    private final double horizon;
    private final double discount;
    private final double lumpsPerScale;

    /** The horizon is 0 or more, or infinite under a discount. */
    public SliceDriver(TimedChain chain, double horizon, Rational discountRate) {
        this.horizon = horizon;
        discount = discountRate.doubleValue();
        Rational ticks = chain.tickRate(Rational.ofDecimal(scale()), Rational.ZERO);
        tickRate = ticks.doubleValue();
        walk = chain.ticking(ticks);
        instant = chain.instantNodes();
        lumps = StepSpan.of(walk.laws());
        lumpsPerScale = PoissonWeights.last(tickRate * scale()) * (chain.depth() + 1);
        rate = IntStream.range(0, walk.nodeCount())
                .mapToDouble(node -> chain.rewardRate(node).doubleValue())
                .toArray();
        change = new double[walk.branchCount()];
        for (int node = 0; node < walk.nodeCount(); node++) {
            for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                change[branch] = chain.rewardRate(node)
                        .subtract(chain.rewardRate(walk.successor()[branch]))
                        .doubleValue();
            }
        }
        usualChange = usualChange();
    }

    /** How fast the pay of a jump moves with the time, on average over the first ticks. It only sets the slices. */
    private double usualChange() {
        double[] mass = new double[walk.nodeCount()];
        for (Map.Entry<Integer, Rational> start : walk.starts().entrySet()) {
            mass[start.getKey()] = start.getValue().doubleValue();
        }
        double[] chance = walk.chances();
        double[] fading = walk.laws().stream()
                .mapToDouble(law -> discount * StepSpan.of(List.of(law)).usual())
                .toArray();
        double moving = 0;
        double jumps = 0;
        double ticks = Math.min(tickRate * scale() + instant.length + 1, 1e7 / (change.length + mass.length));
        for (int tick = 0; tick < ticks; tick++) {
            double[] next = new double[mass.length];
            for (int node = 0; node < mass.length; node++) {
                for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                    double flow = mass[node] * chance[branch];
                    double speed = Math.abs(change[branch]) + fading[walk.law()[branch]];
                    next[walk.successor()[branch]] += flow;
                    moving += flow * speed;
                    jumps += speed > 0 ? flow : 0;
                }
            }
            mass = next;
        }
        return jumps > 0 ? moving / jumps : Math.max(largest(change), discount * lumps.usual());
    }

    /** The walk from tick to tick, whose laws are the lumps alone. */
    public Walk walk() {
        return walk;
    }

    /** The time within which most is collected. */
    private double scale() {
        return Math.min(horizon, 1 / discount);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** The size of what one jump or one long stay pays. */
    public double usualPay() {
        return Math.max(lumps.usual(), largest(rate) * scale());
    }

    /** Whether a jump pays the same at all times. */
    public boolean isSteady() {
        return discount == 0 && largest(rate) == 0;
    }

    private double discountedTime(double time) {
        return discount == 0 ? time : -Math.expm1(-discount * time) / discount;
    }

    /** The j-th span of 1 / discount has more than j + 1 times the usual most of lumps negligibly; they fade by e^-j. */
    private double mostFromNow() {
        return largest(rate) * scale() + 8 * lumps.largest() * lumpsPerScale;
    }

    @Override
    JointLaw run(Rounder rounder, double tolerance, Effort effort) {
        double unit = rounder.lattice().unit().doubleValue();
        double faded = discount == 0 ? horizon : Math.log(Math.max(2, mostFromNow() / unit)) / discount;
        double end = Math.min(horizon, faded);
        effort.require(new Workload(tickRate * end * (100 + 10.0 * walk.branchCount()), 0));
        JointLaw rows = new JointLaw(walk, rounder.lattice(), instant, tolerance * TRIMMED);
        double pace = usualChange / unit;
        double slices = pace * discountedTime(end) + 1;
        double from = 0;
        double alive = 1;
        for (long slice = 0; slice == 0 || (from < end && alive >= tolerance); slice++) {
            double length = Math.min(Math.exp(discount * from) / pace, MOST_DISCOUNT_IN_SLICE / discount);
            double to = from + 1.5 * length < end ? from + length : end;
            setPays(rows, rounder, from, to);
            alive = slice == 0 ? rows.start() : alive;
            alive = to > from ? cross(rows, from, to, alive, tolerance * TRIMMED, effort) : alive;
            from = to;
            double done = rows.workload().operations();
            effort.progress().report("following the chain through time", slice, (long) slices);
            effort.require(new Workload(done > TRIAL_OPERATIONS ? done * Math.max(1, slices / (slice + 1)) : done, 0));
        }
        if (from < end) {
            rows.concede(alive, 0);
        } else {
            // At that time the rest is within a unit, by the choice of the time.
            long rest = end < horizon ? (rounder.up() ? 2 : -2) : 0;
            rows.stop(node -> rest + position(rate[node] * discountedTime(end) / unit, rounder));
        }
        return rows;
    }

    private void setPays(JointLaw rows, Rounder rounder, double from, double to) {
        double unit = rounder.lattice().unit().doubleValue();
        double early = discountedTime(from) / unit;
        double late = discountedTime(to) / unit;
        double doubt = discount == 0 ? 0 : Math.expm1(discount * (to - from) / 2) + MARGIN;
        Rounder now = rounder.scaled(Rational.ONE, Math.exp(-discount * (from + to) / 2), doubt);
        rows.setPays(
                walk.laws().stream().map(now::of).toList(),
                branch -> position(change[branch] * ((change[branch] > 0) == rounder.up() ? late : early), rounder));
    }

    private static long position(double units, Rounder rounder) {
        double slack = MARGIN * Math.abs(units);
        double whole = rounder.up() ? Math.ceil(units + slack) : Math.floor(units - slack);
        return (long) Math.max(-Lattice.FAR, Math.min(Lattice.FAR, whole));
    }

    private double cross(JointLaw rows, double from, double to, double mass, double least, Effort effort) {
        PoissonWeights ticks = new PoissonWeights(tickRate * (to - from));
        double alive = mass;
        rows.keep(ticks.weight(0));
        long tick = 1;
        for (; alive * ticks.atLeast(tick) >= least; tick++) {
            alive = rows.advance(ticks.atLeast(tick));
            rows.keep(ticks.weight(tick));
            if (tick % 1024 == 0) {
                double done = rows.workload().operations();
                boolean projects = from == 0 && done > TRIAL_OPERATIONS;
                effort.progress().report("following the chain through time", tick, ticks.last());
                effort.require(new Workload(projects ? done * Math.max(1, (double) ticks.first() / tick) : done, 0));
            }
        }
        // The horizon was rounded to a double, which moves the last slice's mean by more than a rounding of its own.
        double moved = 4.0 * (ticks.last() + 1) * to / (to - from) * Rounding.UNIT;
        rows.concede(alive * ticks.atLeast(tick) + Rounding.LOST, ticks.error() + (to == horizon ? moved : 0));
        return rows.resume();
    }

    @Override
    double sizeOf(double mass) {
        return 2 * mass * mostFromNow();
    }

    @Override
    boolean mayMiss() {
        return false;
    }
}
