package org.mdpmoments.solver.iterative.optimise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.linear.Vectors;
import org.mdpmoments.numerics.linear.Wavefront;
import org.mdpmoments.solver.iterative.equations.LocalEquations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a good policy on a component in plain doubles, with no proof: policy iteration in which each improvement is a
 * few Gauss-Seidel sweeps of value iteration (Puterman, Markov Decision Processes, 6.5). Every gain is measured against
 * the terms of its own row. Where runs drift to the exits, one {@link WaveSearch} takes the place of all rounds.
 * The policy that it leaves is always sure to leave the component.
 */
final class PolicySearch {
    private static final Logger LOG = LoggerFactory.getLogger(PolicySearch.class);
    private static final int MOST_ROUNDS = 500;
    private static final int MOST_REPAIRS = 8;
    private static final int MOST_STALLS = 1;
    private static final int MOST_SWEEPS = 8;
    private static final int MOST_SWEEPS_IF_ITERATED = 24;
    private static final int MOST_SWEEPS_BY_SHORTCUT = 3;
    private static final int FADED = 30; // sweeps end when their switches have fallen by this factor
    private static final double LEAST_GAIN = 1e-13;
    private static final double RESIDUAL_LEFT = 1e-2;
    private static final double SETTLED = 1e-14;
    private static final double STILL = 1e-9;
    private static final double NEARLY = 1e3;
    private static final double LARGEST_VALUE = 1e280;

    private final LocalEquations equations;
    private final MethodSelector methods;
    private final MethodSelector.Use use;
    private final int[] rows;
    private final RowValues goal;
    private final double[] values;
    private final double sign;
    private int stalls;
    private int repairs;

    /** It improves {@code rows} in place, and leaves an estimate of their values in the goal. */
    PolicySearch(LocalEquations equations, MethodSelector methods, MethodSelector.Use use, int[] rows, RowValues goal) {
        this.equations = equations;
        this.methods = methods;
        this.use = use;
        this.rows = rows;
        this.goal = goal;
        values = goal.byState;
        sign = goal.sign;
    }

    /** Returns the solver of the final policy. */
    LinearSolver run() {
        Matrix first = equations.matrix(rows);
        int[] before = Arrays.copyOf(rows, equations.size);
        Optional<Wavefront> wave = methods.waveToSearch(equations::graph, first);
        if (wave.isPresent() && WaveSearch.run(wave.get(), equations, goal, rows)) {
            double[] reached = Arrays.copyOf(values, equations.size);
            // Only gains against the final values count, so that a tie keeps the row that is known to get out.
            int switches = sweep();
            LOG.trace("search on {} states by a wave: {} switches", equations.size, switches);
            LinearSolver solver = solverAfter(before);
            return areStill(reached) ? solver : iteratePolicies(solver, before);
        } else if (wave.isPresent()) {
            methods.searchWaveStalled(equations.size);
            Arrays.fill(values, 0, equations.size, 0);
        }
        return iteratePolicies(new LinearSolver(first, methods).factor(use), before);
    }

    /** They are not if the best way leads further back than the wave's window saw. */
    private boolean areStill(double[] reached) {
        for (int state = 0; state < equations.size; state++) {
            double change = Math.abs(values[state] - reached[state]) - goal.noise(state);
            if (change > STILL * Math.abs(values[state]) && change > STILL * goal.magnitude(rows[state])) {
                return false;
            }
        }
        return true;
    }

    private LinearSolver solverAfter(int[] before) {
        LinearSolver solver = new LinearSolver(equations.matrix(rows), methods);
        BitSet stuck = solver.stuck();
        if (!stuck.isEmpty()) {
            repairs++;
            // The former choices lead from these states either out, or to a state that can get out.
            stuck.stream().forEach(state -> rows[state] = before[state]);
            solver = new LinearSolver(equations.matrix(rows), methods);
        }
        return solver.factor(use);
    }

    private LinearSolver iteratePolicies(LinearSolver first, int[] before) {
        LinearSolver solver = first;
        double[] work = new double[equations.size];
        for (int round = 0, idle = 0; round < MOST_ROUNDS && repairs < MOST_REPAIRS; round++) {
            boolean settled = evaluate(solver, work);
            System.arraycopy(rows, 0, before, 0, before.length);
            int most = methods.hasSeenFill()
                    ? MOST_SWEEPS_IF_ITERATED
                    : solver.isIterative() ? MOST_SWEEPS_BY_SHORTCUT : MOST_SWEEPS;
            int switches = sweep();
            int few = switches / FADED;
            // Where a round is dear, more sweeps carry a moving front of switches further.
            int least = switches > 0 && methods.hasSeenFill() ? MOST_SWEEPS : 0;
            LOG.trace("search round {} on {} states: {} switches", round, equations.size, switches);
            for (int sweeps = 1; sweeps < least || (sweeps < most && switches > few); sweeps++) {
                switches = sweep();
            }
            if (Arrays.equals(rows, 0, before.length, before, 0, before.length)) {
                if (settled || ++idle > MOST_REPAIRS) {
                    return solver;
                }
                continue;
            }
            solver = solverAfter(before);
        }
        evaluate(solver, work);
        return solver;
    }

    /** Returns whether the values are now about as good as doubles allow. */
    private boolean evaluate(LinearSolver solver, double[] work) {
        boolean iterative = solver.isIterative();
        boolean settled = true;
        for (int state = 0; state < equations.size; state++) {
            int row = rows[state];
            if (iterative) {
                double residual = goal.residual(state, row);
                double floor = SETTLED * goal.magnitude(row) + goal.noise(state) / 16;
                work[state] = Math.abs(residual) <= floor ? 0 : residual;
                settled &= Math.abs(residual) <= NEARLY * floor;
            } else {
                work[state] = goal.pay[row];
                values[state] = 0;
            }
        }
        // A poor policy is often much harder to evaluate than the next one.
        stalls = solver.solve(work, RESIDUAL_LEFT, stalls >= MOST_STALLS) ? 0 : stalls + 1;
        double unsure = iterative ? RESIDUAL_LEFT * Vectors.largest(work, equations.size) : 0;
        for (int state = 0; state < equations.size; state++) {
            // What the iteration leaves unsure must not swamp a small value.
            boolean swamps = Math.abs(work[state]) < unsure && Math.abs(work[state]) > Math.abs(values[state]) / 2;
            double value = swamps ? values[state] : values[state] + work[state];
            // A poor policy can overflow where the best one does not.
            values[state] = Math.abs(value) < LARGEST_VALUE ? value : -sign * LARGEST_VALUE;
        }
        return settled;
    }

    /** Returns the number of switches. */
    private int sweep() {
        Interruption.check();
        int switches = 0;
        for (int state = 0; state < equations.size; state++) {
            switches += update(state) ? 1 : 0;
        }
        return switches;
    }

    private boolean update(int state) {
        int current = rows[state];
        double best = sign * goal.inflow(current) / equations.leave[current];
        for (int row = equations.firstRow[state]; row < equations.firstRow[state + 1]; row++) {
            double gain = row == current ? 0 : sign * goal.inflow(row) - best * equations.leave[row];
            if (gain > 0 && equations.leave[row] > 0 && gain > leastGain(state, row)) {
                best = sign * goal.inflow(row) / equations.leave[row];
                rows[state] = row;
            }
        }
        values[state] = sign * best;
        return rows[state] != current;
    }

    /** What rounding in the rival's row and in the chosen one could make of nothing. */
    private double leastGain(int state, int rival) {
        double chosen = (LEAST_GAIN * goal.magnitude(rows[state]) + goal.noise(state)) / equations.leave[rows[state]];
        return LEAST_GAIN * goal.magnitude(rival) + chosen * equations.leave[rival];
    }
}
