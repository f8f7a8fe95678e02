package org.mdpmoments.solver.iterative.optimise;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solver.iterative.equations.Constants;
import org.mdpmoments.solver.iterative.equations.LocalEquations;
import org.mdpmoments.solver.iterative.equations.MomentVectors;
import org.mdpmoments.solver.iterative.equations.Recursion;
import org.mdpmoments.solver.iterative.proof.ChainSolver;
import org.mdpmoments.solver.iterative.proof.ProvenSolution;
import org.mdpmoments.solver.iterative.proof.SolvingOrder;
import org.mdpmoments.spi.Candidates;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/**
 * Optimises one order in a single pass over the components. A state alone in its component compares its actions in
 * closed form. An action is removed only when bounds separate it from the best one.
 */
public final class BoundedOptimiser implements OrderOptimiser {
    private static final double TINY_GAIN = 1e-13;

    private final PassageModel model;
    private final Constants constants;
    private final MomentVectors moments;
    private final Recursion recursion;
    private final MethodSelector methods;
    private final DoubleDouble difference = new DoubleDouble();
    private @Nullable ComponentOptimiser cyclic;
    private double tolerance = ProvenSolution.USUAL_TOLERANCE;
    private boolean switchedLate;
    private int lastOrder;
    private double[] values = new double[12]; // of each choice of the state in hand, laid out like a moment vector

    public BoundedOptimiser(PassageModel model, MethodSelector methods) {
        this.model = model;
        this.methods = methods;
        constants = new Constants(model, false);
        moments = new MomentVectors(constants);
        recursion = new Recursion(constants, moments);
    }

    @Override
    public void setEffort(Effort effort) {
        tolerance = effort == Effort.UTMOST ? ProvenSolution.FINEST_TOLERANCE : ProvenSolution.USUAL_TOLERANCE;
        if (effort == Effort.LEAST && cyclic != null) {
            cyclic.neglect(TINY_GAIN);
        }
    }

    @Override
    public void optimise(int order, boolean maximise, Candidates candidates) {
        constants.prepare(order);
        moments.prepare(order);
        lastOrder = order;
        double sign = maximise ? 1 : -1;
        long switches = candidates.switches();
        for (int component = 0; component < candidates.componentCount(); component++) {
            if (candidates.enter(component) && !optimiseComponent(component, order, sign, candidates)) {
                if (order > 1) {
                    throw new LimitException(
                            "actions that cannot be told apart form a cycle that never reaches the target");
                }
                candidates.markUnbounded(component);
            }
        }
        switchedLate |= order > 1 && switches != candidates.switches();
    }

    @Override
    public Optional<MomentVector> optimisedMoments() {
        return Optional.of(MomentVector.bounded(
                lastOrder == 1 || constants.raw
                        ? moments.vector(lastOrder)
                        : moments.aboutTrueMeans(lastOrder, constants.binomials(lastOrder))));
    }

    /**
     * The bounds of an order are those of the policy of that time, so a later switch voids them. The values are still
     * the best start for an iteration.
     */
    @Override
    public Optional<MomentTable> momentsOfChosen(Evaluator.Request request, Candidates candidates) {
        cyclic = null;
        boolean complete = !switchedLate && request.order() <= lastOrder;
        // For the start alone, a fresh evaluation covers only the states that the policy reaches.
        if (!complete && !methods.hasIterated() && !request.everyState()) {
            return Optional.empty();
        }
        ChainSolver solver = new ChainSolver(constants, moments, SolvingOrder.of(candidates), methods);
        return Optional.of(solver.solve(request, switchedLate ? 0 : lastOrder));
    }

    /** Returns false if the component has a cycle of positive gain. */
    private boolean optimiseComponent(int component, int order, double sign, Candidates candidates) {
        int from = candidates.componentStart(component);
        if (candidates.componentStart(component + 1) == from + 1) {
            return optimiseSingle(candidates.stateAt(from), order, sign, candidates);
        }
        if (cyclic == null) {
            cyclic = new ComponentOptimiser(new LocalEquations(constants, moments), moments, methods, tolerance);
        }
        return cyclic.optimise(component, order, sign, candidates);
    }

    private boolean optimiseSingle(int state, int order, double sign, Candidates candidates) {
        int first = model.firstChoice(state);
        int count = model.firstChoice(state + 1) - first;
        if (values.length < 3 * count) {
            values = new double[3 * count];
        }
        int best = -1;
        for (int i = 0; i < count; i++) {
            values[3 * i + 2] = -1; // not a way out
            if (!candidates.contains(first + i)) {
                continue;
            }
            recursion.load(state, first + i, order, null);
            if (recursion.exit.hi == 0) {
                double gain = sign * recursion.source.hi;
                if (gain > 2 * recursion.sourceError) {
                    return false;
                } else if (gain < -2 * recursion.sourceError) {
                    candidates.remove(first + i);
                }
                continue;
            }
            recursion.solveAlone();
            values[3 * i] = recursion.source.hi;
            values[3 * i + 1] = recursion.source.lo;
            values[3 * i + 2] = recursion.sourceError;
            best = best < 0 || sign * excess(i, best) > 0 ? i : best;
        }
        settle(state, best, order, sign, candidates);
        return true;
    }

    private double excess(int choice, int other) {
        difference.set(values[3 * choice], values[3 * choice + 1]);
        difference.add(-values[3 * other], -values[3 * other + 1]);
        return difference.hi;
    }

    private void settle(int state, int best, int order, double sign, Candidates candidates) {
        int first = model.firstChoice(state);
        for (int i = 0; i < model.firstChoice(state + 1) - first; i++) {
            if (i != best && !(values[3 * i + 2] < 0)) {
                double error = DoubleDouble.roundedUp(values[3 * i + 2] + values[3 * best + 2], 2);
                if (sign * excess(i, best) < -error) {
                    candidates.remove(first + i);
                }
            }
        }
        int kept = candidates.chosen(state) - first;
        if (!candidates.contains(first + kept)) {
            kept = best;
            candidates.choose(state, first + best);
        }
        moments.store(order, state, values[3 * kept], values[3 * kept + 1], values[3 * kept + 2]);
        if (!Double.isFinite(values[3 * kept + 2])) {
            throw new LimitException("moment " + order + " passes 1e308, where floating point ends");
        }
    }
}
