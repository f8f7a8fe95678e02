package org.mdpmoments.solver.iterative.optimise;

import java.util.Arrays;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solver.iterative.equations.LocalEquations;
import org.mdpmoments.solver.iterative.equations.MomentVectors;
import org.mdpmoments.solver.iterative.proof.ProvenSolution;
import org.mdpmoments.solver.iterative.proof.Residuals;
import org.mdpmoments.spi.Candidates;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Policy iteration (Theorem 3.3) on one component, from the policy that {@link PolicySearch} finds.
 *
 * <p>A switch needs a gain that is larger than its proven error, so the loop ends, and switches that close a cycle prove
 * that the cycle has positive gain. Usually one round confirms the policy. If not, the search goes on with the gains as
 * its rewards, which shows it the next digits. An action is removed only if its loss is proven.
 */
final class ComponentOptimiser {
    private static final Logger LOG = LoggerFactory.getLogger(ComponentOptimiser.class);
    private static final int MOST_SEARCHES = 8;

    private static final double LEAST_GAIN_IF_HUGE = 1e-20;

    private final LocalEquations equations;
    private final MomentVectors moments;
    private final MethodSelector methods;
    private final ProvenSolution solution;
    private boolean[] worse = {}; // by row
    private int[] rows = {};
    private double tolerance;
    private double negligible;

    ComponentOptimiser(LocalEquations equations, MomentVectors moments, MethodSelector methods, double tolerance) {
        this.equations = equations;
        this.moments = moments;
        this.methods = methods;
        this.tolerance = tolerance;
        solution = new ProvenSolution(equations);
    }

    /** Large components need from now on not be searched for gains below this share of a state's value. */
    void neglect(double share) {
        negligible = share;
        tolerance = ProvenSolution.USUAL_TOLERANCE;
    }

    /** Returns false if the component has a cycle of positive gain. */
    boolean optimise(int component, int order, double sign, Candidates candidates) {
        equations.select(
                candidates::stateAt,
                candidates.componentStart(component),
                candidates.componentStart(component + 1),
                (state, choice) -> candidates.contains(choice));
        equations.load(order);
        readPolicy(candidates);
        solution.reset();
        MethodSelector.Use use = equations.useInSearch();
        boolean large = equations.size >= SizeThreshold.LEAST_LARGE_COMPONENT.value();
        double least = large ? negligible : 0;
        RowValues moment = new RowValues(equations, sign, equations.source, solution.hi(), new double[0]);
        LinearSolver solver = least == 0
                ? new PolicySearch(equations, methods, use, rows, moment).run()
                : new LinearSolver(equations.matrix(rows), methods).factor(use);
        worse = worse.length < equations.choices.length ? new boolean[equations.choices.length] : worse;
        for (int round = 0; ; round++) {
            solution.solve(solver, rows, tolerance);
            int[] before = Arrays.copyOf(rows, equations.size);
            boolean undecided = improve(sign, least);
            if (!Arrays.equals(rows, 0, before.length, before, 0, before.length)) {
                LOG.trace("order {} on {} states: proven gains in round {}", order, equations.size, round);
                solver = new LinearSolver(equations.matrix(rows), methods);
                if (!solver.stuck().isEmpty()) {
                    // The last policy that gets out shows that the cycle gains.
                    System.arraycopy(before, 0, rows, 0, before.length);
                    solution.storeIn(moments, order);
                    choose(candidates);
                    return false;
                }
                tolerance = large && undecided && least == 0 ? ProvenSolution.FINEST_TOLERANCE : tolerance;
                least = equations.size >= SizeThreshold.LEAST_HUGE_COMPONENT.value()
                        ? Math.max(least, LEAST_GAIN_IF_HUGE)
                        : least;
                solver = large && round < MOST_SEARCHES ? searchGains(use, sign) : solver.factor(use);
            } else if (undecided && least == 0 && solver.isIterative() && tolerance > ProvenSolution.FINEST_TOLERANCE) {
                tolerance = ProvenSolution.FINEST_TOLERANCE;
            } else {
                solution.storeIn(moments, order);
                choose(candidates);
                removeWorse(candidates);
                return true;
            }
        }
    }

    private LinearSolver searchGains(MethodSelector.Use use, double sign) {
        LOG.trace(
                "searching the gains of {} states, which count as {}",
                equations.size,
                equations.size >= SizeThreshold.LEAST_HUGE_COMPONENT.value() ? "huge" : "large");
        double[] gains = new double[equations.firstRow[equations.size]];
        double[] noise = new double[equations.size];
        Slices.run(equations.size, equations.edges(), (from, to) -> {
            Residuals residuals = new Residuals(equations);
            for (int state = from; state < to; state++) {
                for (int row = equations.firstRow[state]; row < equations.firstRow[state + 1]; row++) {
                    gains[row] = residuals.residual(state, row, solution.hi(), solution.lo());
                    noise[state] = row == rows[state] ? 16 * residuals.lastFloor : noise[state];
                }
            }
        });
        double[] change = new double[equations.size];
        LinearSolver solver = new PolicySearch(
                        equations, methods, use, rows, new RowValues(equations, sign, gains, change, noise))
                .run();
        DoubleDouble sum = new DoubleDouble();
        for (int state = 0; state < equations.size; state++) {
            sum.set(solution.hi()[state], solution.lo()[state]);
            sum.add(change[state], 0);
            solution.hi()[state] = sum.hi;
            solution.lo()[state] = sum.lo;
        }
        return solver;
    }

    private void readPolicy(Candidates candidates) {
        if (rows.length < equations.size) {
            rows = new int[equations.size];
        }
        for (int state = 0; state < equations.size; state++) {
            rows[state] = equations.firstRow[state];
            while (equations.choices[rows[state]] != candidates.chosen(equations.states[state])) {
                rows[state]++;
            }
        }
    }

    private void choose(Candidates candidates) {
        for (int state = 0; state < equations.size; state++) {
            candidates.choose(equations.states[state], equations.choices[rows[state]]);
        }
    }

    private void removeWorse(Candidates candidates) {
        for (int row = 0; row < equations.firstRow[equations.size]; row++) {
            if (worse[row]) {
                candidates.remove(equations.choices[row]);
            }
        }
    }

    /** Switches where a gain is certain, and notes the rows that are certainly worse. Returns whether any is neither. */
    private boolean improve(double sign, double least) {
        return 0
                < Slices.largest(equations.size, equations.edges(), (from, to) -> {
                    Residuals residuals = new Residuals(equations);
                    boolean undecided = false;
                    for (int state = from; state < to; state++) {
                        undecided |= improve(residuals, state, sign, least);
                    }
                    return undecided ? 1 : 0;
                });
    }

    private boolean improve(Residuals residuals, int state, double sign, double least) {
        int current = rows[state];
        double bestGain = 0;
        boolean undecided = false;
        for (int row = equations.firstRow[state]; row < equations.firstRow[state + 1]; row++) {
            worse[row] = false;
            if (row == current) {
                continue;
            }
            double gain = sign * residuals.residual(state, row, solution.hi(), solution.lo());
            double error = DoubleDouble.roundedUp(
                    residuals.lastError + residuals.sensitivity(state, row, solution.error()), 2);
            if (gain < -error) {
                worse[row] = true;
            } else if (!(gain > error + least * Math.abs(solution.hi()[state]) * equations.leave[row])) {
                undecided |= !equations.model.haveSameBranches(equations.choices[row], equations.choices[current]);
            } else if (gain / equations.leave[row] > bestGain) {
                bestGain = gain / equations.leave[row];
                rows[state] = row;
            }
        }
        return undecided;
    }
}
