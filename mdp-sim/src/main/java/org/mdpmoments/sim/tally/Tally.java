package org.mdpmoments.sim.tally;

import java.io.Serializable;
import org.mdpmoments.LimitException;

/** All that is kept of a number of runs. Its size does not grow with them. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    public long steps;
    public long finished;
    public long stuck;
    public long cutOff;

    /** The finished runs that met the goal, where there is one. */
    public long met;

    /** The most that rounding changed a return, apart from rounding it to a double. */
    public double rounding;

    /** The most that ending a discounted run at its horizon is expected to have changed a return. */
    public double bias;

    /** By transition, in {@link #countedRuns} of the runs; empty where they are not counted. */
    public long[] visits = {};

    public long countedRuns;

    /** A bit for each transition that some run took without counting its visits; empty where all runs count. */
    public long[] taken = {};

    public final double[] thresholds;
    public final long[] atLeast; // by threshold
    public final long[] atMost;
    public final Sketch sketch = new Sketch();
    public final MomentSums moments;

    public Tally(int order, double[] thresholds) {
        this.thresholds = thresholds;
        atLeast = new long[thresholds.length];
        atMost = new long[thresholds.length];
        moments = new MomentSums(order);
    }

    public long runs() {
        return finished + stuck + cutOff;
    }

    /** Notes that a run took the transition. */
    public void visit(int transition) {
        if (transition < visits.length) {
            visits[transition]++;
        } else if (transition >> 6 < taken.length) {
            taken[transition >> 6] |= 1L << transition;
        }
    }

    /** Whether some run took the transition, which must be one of those followed. */
    public boolean wasTaken(int transition) {
        return visits[transition] > 0 || (taken.length > 0 && (taken[transition >> 6] & 1L << transition) != 0);
    }

    /** Records a return that was summed exactly, and only then rounded to a double. */
    public void addExact(double value) {
        record(value, 0);
    }

    /** Records a return that rounding changed by at most {@code error}, and that lacks {@code leftOut} on average. */
    public void add(double value, double error, double leftOut) {
        if (!(Math.abs(value) + error < Double.MAX_VALUE / 4)) {
            throw new LimitException("a simulated return is past the range of floating point; scale the rewards down");
        }
        if (error > rounding) {
            rounding = error;
        }
        if (leftOut > bias) {
            bias = leftOut;
        }
        record(value, error + leftOut);
    }

    /** A return that cannot be told from a threshold counts as equal to it. */
    private void record(double value, double error) {
        finished++;
        for (int i = 0; i < thresholds.length; i++) {
            atLeast[i] += value + error >= thresholds[i] ? 1 : 0;
            atMost[i] += value - error <= thresholds[i] ? 1 : 0;
        }
        sketch.add(value);
        moments.add(value);
    }

    /** Adds all but the moments: what is added here comes out the same in any order. */
    public void addCounts(Tally other) {
        steps += other.steps;
        finished += other.finished;
        stuck += other.stuck;
        cutOff += other.cutOff;
        rounding = Math.max(rounding, other.rounding);
        bias = Math.max(bias, other.bias);
        met += other.met;
        if (other.visits.length > 0) {
            visits = visits.length == 0 ? new long[other.visits.length] : visits;
            countedRuns += other.runs();
            addTo(visits, other.visits);
        }
        taken = taken.length == 0 ? new long[other.taken.length] : taken;
        for (int i = 0; i < taken.length; i++) {
            taken[i] |= other.taken[i];
        }
        addTo(atLeast, other.atLeast);
        addTo(atMost, other.atMost);
        sketch.addAll(other.sketch);
    }

    private static void addTo(long[] sums, long[] counts) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += counts[i];
        }
    }
}
