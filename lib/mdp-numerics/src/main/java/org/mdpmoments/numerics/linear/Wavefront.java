package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.IntList;

/**
 * Schedules over-relaxed Gauss-Seidel sweeps (Young, Trans. AMS 76, 1954) on states that stand nearest to the exit first,
 * where runs drift towards it. Settled values then spread from the exit as a wave, so only a window around the wave is
 * swept: the states behind it are done, and those ahead have nothing to learn yet.
 *
 * <p>If a step goes forwards with chance p and back with q, the wave moves (p - q) / q stages in a sweep and an error
 * fades by 4pq. So the cost is a number of sweeps for each digit that does not grow with the size. It guarantees nothing:
 * where the drift is not what the averages say, it gives up early.
 */
public final class Wavefront {
    private static final int LEAST_STAGE_SIZE = 8;
    private static final double LEAST_BACKWARD_SHARE = 0.05;

    /** Of the most that would suit one dimension. On three queues, 0.5 diverges. */
    private static final double RELAXATION = 0.35;

    private static final double GAIN_FROM_RELAXATION = 1.3;
    private static final int MOST_SWEEPS_PER_PASS = 6;
    private static final double SHARE_OF_WAVE_SPEED = 0.5;
    private static final double GREATEST_PACE = 4;
    private static final double PATIENCE = 3; // times the expected sweeps
    private static final int SPARE_SWEEPS = 200; // in a search, a change of policy can take these to cross a stage

    private final int[] starts; // by stage, and one more; no edge leads further back than the next stage
    private final double odds; // of a step forwards against one back
    private final double sweepsPerDigit;
    private final int sweepsPerPass;
    private double relaxation = RELAXATION;

    /** The equations that are swept. */
    public interface Sweeper {
        /** Gives states a first value from the earlier ones alone, as if a step to a later one stayed in place. */
        void enter(int from, int to);

        /** Updates the states in turn. */
        void relax(int from, int to);

        /** The same with more care, and returns whether all had settled. That need be right only if it is asked. */
        boolean settle(int from, int to, boolean asked);
    }

    private Wavefront(int[] starts, Matrix matrix) {
        this.starts = starts;
        double[] flows = new double[2];
        for (int stage = 0; stage < starts.length - 1; stage++) {
            addFlows(matrix, starts[stage], starts[stage + 1], flows);
        }
        double moving = flows[0] + flows[1];
        double back = Math.max(LEAST_BACKWARD_SHARE, flows[1] / moving);
        odds = (1 - back) / back;
        sweepsPerDigit = matrix.size() / moving / -Math.log10(4 * back * (1 - back)) / GAIN_FROM_RELAXATION;
        sweepsPerPass = (int) Math.max(2, Math.min(MOST_SWEEPS_PER_PASS, sweepsPerDigit));
    }

    /**
     * A schedule, unless the drift is too weak or the stages are few or narrow.
     *
     * @param reach all edges that a sweep may read
     * @param matrix the moves by which the drift is judged
     */
    public static Optional<Wavefront> of(Digraph reach, Matrix matrix, double mostSweepsPerDigit) {
        int[] starts = stages(reach);
        if (starts.length < SizeThreshold.LEAST_WAVEFRONT_STAGES.value()
                || reach.nodes() / starts.length < SizeThreshold.LEAST_WAVEFRONT_WIDTH.value()) {
            return Optional.empty();
        }
        Wavefront wave = new Wavefront(starts, matrix);
        // With no drift but rounding, the sweeps are divided by a zero of either sign.
        return wave.odds > 1 && Math.abs(wave.sweepsPerDigit) <= mostSweepsPerDigit
                ? Optional.of(wave)
                : Optional.empty();
    }

    private static int[] stages(Digraph reach) {
        IntList starts = new IntList();
        starts.add(0);
        for (int from = 0, to = LEAST_STAGE_SIZE; to < reach.nodes(); ) {
            starts.add(to);
            int farthest = to + LEAST_STAGE_SIZE - 1;
            for (int edge = reach.firstEdge()[from]; edge < reach.firstEdge()[to]; edge++) {
                farthest = Math.max(farthest, reach.target()[edge]);
            }
            from = to;
            to = farthest + 1;
        }
        starts.add(reach.nodes());
        return starts.drain();
    }

    /** Adds up the chances of a step forwards and of one back. A step within the stage counts by its length. */
    private static void addFlows(Matrix matrix, int from, int to, double[] flows) {
        int[] firstEdge = matrix.graph().firstEdge();
        int[] target = matrix.graph().target();
        int width = to - from;
        for (int row = from; row < to; row++) {
            double forwards = matrix.exit()[row] * width;
            double back = 0;
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                forwards += matrix.weight()[edge] * Math.max(0, Math.min(width, row - target[edge]));
                back += matrix.weight()[edge] * Math.max(0, Math.min(width, target[edge] - row));
            }
            double scale = 1 / (matrix.diagonal(row) * width);
            flows[0] += forwards * scale;
            flows[1] += back * scale;
        }
    }

    /** What to multiply a row's residual by, given its diagonal and its weight on later states. */
    public double step(double diagonal, double later) {
        return 1 / (diagonal - relaxation * Math.min(later, diagonal / 2));
    }

    /** The value with which a state enters. One that seldom steps to an earlier state takes its neighbour's. */
    public static double entryValue(double inflow, double earlier, double diagonal, double neighbour) {
        return earlier > LEAST_BACKWARD_SHARE * diagonal ? inflow / earlier : neighbour;
    }

    /** Returns whether every state settled, in about the time that so many digits should take. */
    public boolean run(Sweeper sweeper, double digits) {
        while (!cross(sweeper, digits)) {
            if (relaxation == 0) {
                return false;
            }
            relaxation = 0; // plain sweeps are slower, but never diverge
        }
        return true;
    }

    private boolean cross(Sweeper sweeper, double digits) {
        int stages = starts.length - 1;
        double pace = Math.min(GREATEST_PACE, SHARE_OF_WAVE_SPEED * (odds - 1));
        int leastWidth = 2 + (int) (digits / Math.log10(odds)); // over which the window's edge fades by these digits
        double expectedSweeps = sweepsPerPass + (digits + 1) * sweepsPerDigit + leastWidth / pace;
        double head = 1;
        int[] enteredAt = new int[stages + 1];
        for (int first = 0, end = 0, sweeps = 0; first < stages; sweeps += sweepsPerPass) {
            Interruption.check();
            double lag = first == end ? 1 : Math.max(1, (sweeps - enteredAt[first]) / expectedSweeps);
            if (lag > PATIENCE + SPARE_SWEEPS / expectedSweeps) {
                return false;
            }
            // Where the wave is slower than was thought, the window waits for it.
            head = Math.min(stages, head + sweepsPerPass * pace / (lag * lag * lag));
            sweeper.enter(starts[end], starts[Math.min(stages, (int) head + 1)]);
            Arrays.fill(enteredAt, end, (int) head, sweeps);
            end = (int) head;
            first = Math.max(first, Math.min(pass(sweeper, first, end), end == stages ? end : end - leastWidth));
        }
        return true;
    }

    /**
     * Sweeps a window several times, each sweep one stage behind the last, while those stages are in the cache. Returns
     * the first stage that had not settled.
     */
    private int pass(Sweeper sweeper, int first, int end) {
        int unsettled = first;
        for (int lead = first; lead < end + sweepsPerPass - 1; lead++) {
            if (lead < end && sweeper.settle(starts[lead], starts[lead + 1], unsettled == lead) && unsettled == lead) {
                unsettled++;
            }
            for (int stage = Math.min(lead, end) - 1; stage >= first && stage > lead - sweepsPerPass; stage--) {
                sweeper.relax(starts[stage], starts[stage + 1]);
            }
        }
        return unsettled;
    }
}
