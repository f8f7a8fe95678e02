package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import org.mdpmoments.Interruption;

/**
 * Estimates how much time runs spend in each state, by damped Gauss-Seidel sweeps on the chain that restarts anywhere
 * when it exits. Only the ratios between neighbours come out well; coarser levels supply the rest.
 */
final class Occupation {
    private static final int MOST_SWEEPS = 1000;
    private static final double SETTLED = 2e-3;
    private static final double DAMPING = 0.9;
    private static final double LEAST_SHARE = 1e-40;

    private Occupation() {}

    /** Positive numbers of which the largest is 1. */
    static double[] of(Matrix matrix, double[] inverseDiagonal) {
        int size = matrix.size();
        int[] first = matrix.graph().firstEdge();
        int[] target = matrix.graph().target();
        double[] time = new double[size];
        double[] arrived = new double[size]; // since the state's last turn
        Arrays.fill(arrived, 1);
        double restarting = 0;
        double[] earlier = new double[size];
        for (int sweep = 0;
                sweep < MOST_SWEEPS && (sweep % 2 == 1 || sweep == 0 || !isSettled(time, earlier));
                sweep++) {
            Interruption.check();
            double restart = restarting / size;
            restarting = 0;
            for (int turn = 0; turn < size; turn++) {
                int row = sweep % 2 == 0 ? size - 1 - turn : turn;
                double present = arrived[row] + restart;
                arrived[row] = (1 - DAMPING) * present;
                double spent = DAMPING * present * inverseDiagonal[row];
                // A sweep each way makes one round.
                time[row] = sweep % 2 == 0 ? spent : time[row] + spent;
                restarting += spent * matrix.exit()[row];
                for (int edge = first[row]; edge < first[row + 1]; edge++) {
                    arrived[target[edge]] += spent * matrix.weight()[edge];
                }
            }
        }
        return normalised(time);
    }

    /** Whether no state that counts has changed much in a round. Remembers the times for the next call. */
    private static boolean isSettled(double[] time, double[] earlier) {
        double floor = LEAST_SHARE * Vectors.largest(time, time.length);
        boolean settled = true;
        for (int row = 0; row < time.length; row++) {
            settled &= Math.abs(time[row] - earlier[row]) <= SETTLED * time[row] + floor;
            earlier[row] = time[row];
        }
        return settled;
    }

    /** Scales in place, and keeps every share far from underflow. */
    private static double[] normalised(double[] shares) {
        double largest = Vectors.largest(shares, shares.length);
        Arrays.setAll(shares, row -> Math.max(shares[row] / largest, LEAST_SHARE));
        return shares;
    }
}
