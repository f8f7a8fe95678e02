package org.mdpmoments.solver.iterative.proof;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.numerics.linear.LinearSolver;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solver.iterative.equations.Constants;
import org.mdpmoments.solver.iterative.equations.LocalEquations;
import org.mdpmoments.solver.iterative.equations.MomentVectors;
import org.mdpmoments.solver.iterative.equations.Recursion;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All orders under one choice for each state, one component after another. Without a discount one factorisation serves
 * every order. Where the bounds are too wide it tries, in turn, more digits, the {@link PathBound}, and raw moments, which
 * stay accurate in chains whose runs last more than about 10^30 steps.
 */
public final class ChainSolver {
    private static final Logger LOG = LoggerFactory.getLogger(ChainSolver.class);

    private final PassageModel model;
    private final Constants constants;
    private final MomentVectors moments;
    private final Recursion recursion;
    private final SolvingOrder walk;
    private final MethodSelector methods;
    private @Nullable LocalEquations equations;
    private @Nullable ProvenSolution solution;

    /** Iterations start from whatever the moment vectors hold. */
    public ChainSolver(Constants constants, MomentVectors moments, SolvingOrder walk, MethodSelector methods) {
        this.constants = constants;
        this.moments = moments;
        this.walk = walk;
        this.methods = methods;
        model = constants.model;
        recursion = new Recursion(constants, moments);
    }

    /** Starts afresh, with raw moments or with central ones. */
    public static ChainSolver of(PassageModel model, SolvingOrder walk, MethodSelector methods, boolean raw) {
        Constants constants = new Constants(model, raw);
        return new ChainSolver(constants, new MomentVectors(constants), walk, methods);
    }

    /**
     * Solves until the precision is met.
     *
     * @param solvedOrders how many orders the vectors already hold for these choices
     */
    public MomentTable solve(Evaluator.Request request, int solvedOrders) {
        LimitException failure;
        try {
            BoundedTable table = new BoundedTable(constants, moments, walk, request);
            if (solveFinely(table, request.order(), solvedOrders)) {
                return table;
            }
            failure = table.failure();
        } catch (LimitException e) {
            failure = e;
        }
        if (constants.raw || request.order() == 1) {
            throw failure;
        }
        LOG.debug("trying raw moments, since {}", failure.getMessage());
        try {
            return of(model, walk, methods, true).solve(request, 0);
        } catch (LimitException e) {
            throw failure;
        }
    }

    private boolean solveFinely(BoundedTable table, int order, int solvedOrders) {
        constants.prepare(order);
        moments.prepare(order);
        int first = moments.conditional ? 0 : 1;
        pass(solvedOrders == 0 ? first : solvedOrders + 1, order, ProvenSolution.USUAL_TOLERANCE);
        if (table.meets()) {
            return true;
        }
        if (solution != null || solvedOrders > 0) {
            LOG.debug("the bounds are too wide; solving to the last digit");
            pass(first, order, ProvenSolution.FINEST_TOLERANCE);
            if (table.meets()) {
                return true;
            }
        }
        if (constants.raw || moments.conditional || order == 1) {
            return false;
        }
        LOG.debug("the bounds are too wide; bounding errors along whole runs");
        moments.ignoreLowerErrors();
        pass(2, order, ProvenSolution.FINEST_TOLERANCE);
        PathBound.complete(model, walk, moments, order);
        return table.meets();
    }

    private void pass(int firstOrder, int order, double tolerance) {
        for (int component = 0; component < walk.components() && firstOrder <= order; component++) {
            Interruption.check();
            int from = walk.first(component);
            if (walk.first(component + 1) > from + 1) {
                solveCyclic(from, walk.first(component + 1), firstOrder, order, tolerance);
                continue;
            }
            int state = walk.state(from);
            for (int k = firstOrder; k <= order; k++) {
                recursion.load(state, walk.choice().applyAsInt(state), k, null);
                recursion.solveAlone();
                moments.store(k, state, recursion.source.hi, recursion.source.lo, recursion.sourceError);
            }
        }
    }

    private void solveCyclic(int from, int to, int firstOrder, int order, double tolerance) {
        if (equations == null || solution == null) {
            equations = new LocalEquations(constants, moments);
            solution = new ProvenSolution(equations);
        }
        equations.select(
                walk.stateAt(), from, to, (state, choice) -> walk.choice().applyAsInt(state) == choice);
        int[] rows = equations.firstRow;
        LinearSolver solver = null;
        for (int k = firstOrder; k <= order; k++) {
            equations.load(k);
            if (solver == null || constants.discounted) {
                solver = new LinearSolver(equations.matrix(rows), methods).factor(MethodSelector.Use.FINE);
            }
            solution.guess(solver, rows, moments.vector(k));
            solution.solve(solver, rows, tolerance);
            solution.storeIn(moments, k);
        }
    }
}
