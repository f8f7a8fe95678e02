package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.chain.StepSpan;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.time.TimedChain;

/**
 * Takes a chain in continuous time through slices of time, each a Poisson number of events, under a horizon or a discount.
 *
 * <p>With W(t) the discounted time up to t, summation by parts turns reward rates into lumps: a jump from s to s' at
 * time t pays (r(s) - r(s')) W(t), and the last state pays r(s) W(T). So only jumps pay, and what they pay depends on
 * the time. A slice is so short that this usually varies by about a unit, and its least or greatest value is taken. Where nothing
 * depends on the time there is one slice, and nothing need be rounded.
 */
public final class TimeSlices implements RowMethod {
    private static final double MARGIN = 1e-9;
    private static final double MOST_DISCOUNT_IN_SLICE = 0.2;

    private final PolicyChain chain;
    private final LawQuery query;
    private final int[] instant;
    private final double[] rate; // by node
    private final double[] change; // by branch: the rate before it less the rate after
    private final double usualChange;
    private final StepSpan lumps;
    private final double eventRate;
    private final double horizon;
    private final double discount;
    private final double lumpsPerScale;

    /** For a problem with a horizon in time, a discount rate, or both. */
    public TimeSlices(TimedChain timed, LawQuery query) {
        this.query = query;
        horizon = query.problem().horizon().map(Rational::doubleValue).orElse(Double.POSITIVE_INFINITY);
        discount = query.problem().discountRate().doubleValue();
        Rational events = timed.eventRate(Rational.ofDecimal(scale()), Rational.ZERO);
        eventRate = events.doubleValue();
        chain = timed.uniformised(events);
        instant = timed.instantNodes();
        lumps = chain.span();
        lumpsPerScale = PoissonWeights.last(eventRate * scale()) * (timed.depth() + 1);
        rate = IntStream.range(0, chain.stateCount())
                .mapToDouble(node -> timed.rewardRate(node).doubleValue())
                .toArray();
        change = new double[chain.branchCount()];
        for (int node = 0; node < chain.stateCount(); node++) {
            for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                change[branch] = timed.rewardRate(node)
                        .subtract(timed.rewardRate(chain.successor[branch]))
                        .doubleValue();
            }
        }
        usualChange = usualChange();
    }

    /** How fast the pay of a jump moves with the time, on average over the first events. It only sets the slices. */
    private double usualChange() {
        double events = Math.min(eventRate * scale() + instant.length + 1, 1e7 / (change.length + rate.length));
        double[] uses = chain.uses(0, (long) Math.ceil(events));
        double[] fading = chain.pays().stream()
                .mapToDouble(pay -> discount * StepSpan.of(pay).usual())
                .toArray();
        double moving = 0;
        double jumps = 0;
        for (int branch = 0; branch < uses.length; branch++) {
            double speed = Math.abs(change[branch]) + fading[chain.label[branch]];
            moving += uses[branch] * speed;
            jumps += speed > 0 ? uses[branch] : 0;
        }
        return jumps > 0 ? moving / jumps : Math.max(largest(change), discount * lumps.usual());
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

    /** The lattice of the lumps, if they have one and a jump pays the same at all times. */
    public Optional<Lattice> ownLattice() {
        return discount == 0 && largest(rate) == 0 ? StepPay.latticeOf(chain.pays()) : Optional.empty();
    }

    private double discountedTime(double time) {
        return discount == 0 ? time : -Math.expm1(-discount * time) / discount;
    }

    /** The j-th span of 1 / discount has more than j + 1 times the usual most of lumps negligibly; they fade by e^-j. */
    private double mostFromNow() {
        return largest(rate) * scale() + 8 * lumps.largest() * lumpsPerScale;
    }

    @Override
    public Arrivals run(Rounder rounder, double tolerance) {
        double unit = rounder.lattice().unit().doubleValue();
        double faded = discount == 0 ? horizon : Math.log(Math.max(2, mostFromNow() / unit)) / discount;
        double end = Math.min(horizon, faded);
        query.require(eventRate * end * (100 + 10.0 * chain.branchCount()), 0);
        JointLaw rows = new JointLaw(chain, query, rounder.lattice(), instant, tolerance * TRIMMED);
        double pace = usualChange / unit;
        double slices = pace * discountedTime(end) + 1;
        double from = 0;
        double alive = 1;
        for (long slice = 0; slice == 0 || (from < end && alive >= tolerance); slice++) {
            double length = Math.min(Math.exp(discount * from) / pace, MOST_DISCOUNT_IN_SLICE / discount);
            double to = from + 1.5 * length < end ? from + length : end;
            setPays(rows, rounder.lumping(tolerance * TRIMMED), from, to);
            alive = slice == 0 ? rows.start() : alive;
            alive = to > from ? cross(rows, from, to, alive, tolerance * TRIMMED) : alive;
            from = to;
            double done = rows.operations();
            query.solver().progress().report("following the chain through time", slice, (long) slices);
            query.require(done > TRIAL_OPERATIONS ? done * Math.max(1, slices / (slice + 1)) : done, 0);
        }
        if (from < end) {
            rows.concede(alive, 0);
        } else {
            // At that time the rest is within a unit, by the choice of the time.
            long rest = end < horizon ? (rounder.up() ? 2 : -2) : 0;
            rows.stop(node -> rest + position(rate[node] * discountedTime(end) / unit, rounder));
        }
        return rows.arrivals();
    }

    private void setPays(JointLaw rows, Rounder rounder, double from, double to) {
        double unit = rounder.lattice().unit().doubleValue();
        double early = discountedTime(from) / unit;
        double late = discountedTime(to) / unit;
        Rounder now = discount == 0 ? rounder : rounder.discounted(discount * from, discount * to);
        rows.setPays(
                chain.pays().stream().map(now::of).toList(),
                branch -> position(change[branch] * ((change[branch] > 0) == rounder.up() ? late : early), rounder));
    }

    private static long position(double units, Rounder rounder) {
        double slack = MARGIN * Math.abs(units);
        double whole = rounder.up() ? Math.ceil(units + slack) : Math.floor(units - slack);
        return (long) Math.max(-Lattice.FAR, Math.min(Lattice.FAR, whole));
    }

    private double cross(JointLaw rows, double from, double to, double mass, double least) {
        PoissonWeights events = new PoissonWeights(eventRate * (to - from));
        double alive = mass;
        rows.keep(events.weight(0));
        long event = 1;
        for (; alive * events.atLeast(event) >= least; event++) {
            alive = rows.advance(events.atLeast(event));
            rows.keep(events.weight(event));
            if (event % 1024 == 0) {
                double done = rows.operations();
                boolean projects = from == 0 && done > TRIAL_OPERATIONS;
                query.solver().progress().report("following the chain through time", event, events.last());
                query.require(projects ? done * Math.max(1, (double) events.first() / event) : done, 0);
            }
        }
        // The horizon was rounded to a double, which moves the last slice's mean by more than a rounding of its own.
        double moved = 4.0 * (events.last() + 1) * to / (to - from) * Rounding.UNIT;
        rows.concede(alive * events.atLeast(event) + Rounding.LOST, events.error() + (to == horizon ? moved : 0));
        return rows.resume();
    }

    @Override
    public double sizeOf(double mass) {
        return 2 * mass * mostFromNow();
    }

    @Override
    public boolean mayMiss() {
        return false;
    }
}
