package org.mdpmoments.solver.iterative.optimise;

import java.util.Arrays;
import org.mdpmoments.numerics.linear.Wavefront;
import org.mdpmoments.solver.iterative.equations.LocalEquations;

/**
 * Value iteration along a {@link Wavefront}, which estimates a component's optimal values in one pass. Most sweeps keep
 * the rows as they are (modified policy iteration; Puterman, Markov Decision Processes, 6.5). It proves nothing.
 */
final class WaveSearch implements Wavefront.Sweeper {
    private static final double DIGITS = 12;
    private static final double SETTLED = 4e-15;

    private final Wavefront wave;
    private final LocalEquations equations;
    private final RowValues values;
    private final int[] rows;
    private final double[] step;

    private WaveSearch(Wavefront wave, LocalEquations equations, RowValues values, int[] rows) {
        this.wave = wave;
        this.equations = equations;
        this.values = values;
        this.rows = Arrays.copyOf(rows, equations.size);
        step = new double[equations.size];
    }

    /** Overwrites the values, and returns whether they settled. It starts from these rows, and leaves them as they are. */
    static boolean run(Wavefront wave, LocalEquations equations, RowValues values, int[] rows) {
        return wave.run(new WaveSearch(wave, equations, values, rows), DIGITS);
    }

    @Override
    public void enter(int from, int to) {
        double[] value = values.byState;
        for (int state = from; state < to; state++) {
            int row = rows[state];
            double sum = values.pay[row];
            double earlier = equations.exit[row];
            for (int edge = equations.firstEdge[row]; edge < equations.firstEdge[row + 1]; edge++) {
                if (equations.target[edge] < state) {
                    sum += equations.weight[edge] * value[equations.target[edge]];
                    earlier += equations.weight[edge];
                }
            }
            value[state] = Wavefront.entryValue(sum, earlier, equations.leave[row], state == 0 ? 0 : value[state - 1]);
            step[state] = wave.step(equations.leave[row], equations.leave[row] - earlier);
        }
    }

    @Override
    public void relax(int from, int to) {
        for (int state = from; state < to; state++) {
            values.byState[state] += step[state] * values.residual(state, rows[state]);
        }
    }

    @Override
    public boolean settle(int from, int to, boolean asked) {
        boolean settled = asked;
        for (int state = from; state < to; state++) {
            double residual = choose(state);
            settled = settled && isSmall(residual, state);
        }
        return settled;
    }

    private boolean isSmall(double residual, int state) {
        double allowed = SETTLED * values.magnitude(rows[state]) + values.noise(state) / 16;
        return Math.abs(residual) <= allowed && allowed < Double.POSITIVE_INFINITY;
    }

    /** Takes the row with the best residual, moves the value by that, and returns it. */
    private double choose(int state) {
        int best = rows[state];
        double bestResidual = values.residual(state, best);
        for (int row = equations.firstRow[state]; row < equations.firstRow[state + 1]; row++) {
            double residual = row == rows[state] ? bestResidual : values.residual(state, row);
            if (values.sign * (residual - bestResidual) > 0 && equations.leave[row] > 0) {
                best = row;
                bestResidual = residual;
            }
        }
        if (best != rows[state]) {
            rows[state] = best;
            double later = 0;
            for (int edge = equations.firstEdge[best]; edge < equations.firstEdge[best + 1]; edge++) {
                later += equations.target[edge] > state ? equations.weight[edge] : 0;
            }
            step[state] = wave.step(equations.leave[best], later);
        }
        values.byState[state] += step[state] * bestResidual;
        return bestResidual;
    }
}
