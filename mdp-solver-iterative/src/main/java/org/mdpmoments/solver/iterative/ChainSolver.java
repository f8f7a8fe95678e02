package org.mdpmoments.solver.iterative;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.internal.Components;
import org.mdpmoments.internal.Digraph;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.PassageModel;

/** All orders of a chain, one component after another. Without a discount one factorisation serves every order. */
final class ChainSolver {
    /** The residual, as a share of the precision, at which iterations first stop. */
    static final double FIRST_TOLERANCE = 1e-12;

    /** The residual at which {@link Wide} arithmetic has no more to give. */
    static final double FINEST_TOLERANCE = 1e-30;

    private final PassageModel chain;
    private final int order;
    private final Constants constants;
    private final MomentVectors moments;
    private final Recursion recursion;
    private final Components components;
    private final int firstOrder;
    private @Nullable LocalEquations equations;
    private @Nullable ProvenSolution solution;
    private boolean iterated;

    private ChainSolver(PassageModel chain, int order) {
        this.chain = chain;
        this.order = order;
        constants = new Constants(chain);
        constants.prepare(order);
        moments = new MomentVectors(chain);
        moments.prepare(order);
        recursion = new Recursion(chain, constants, moments);
        components = Components.of(Digraph.of(chain));
        firstOrder = moments.conditional ? 0 : 1;
    }

    static BoundedTable solve(PassageModel chain, Evaluator.Request request) {
        ChainSolver solver = new ChainSolver(chain, request.order());
        BoundedTable table = new BoundedTable(solver.moments, request.order());
        solver.run(Math.max(FINEST_TOLERANCE, FIRST_TOLERANCE * request.precision()));
        if (solver.meets(table, request)) {
            return table;
        }
        if (solver.iterated) {
            solver.run(FINEST_TOLERANCE);
            if (solver.meets(table, request)) {
                return table;
            }
        }
        throw new LimitException(
                "floating point cannot reach the precision " + request.precision() + " at order " + request.order());
    }

    private boolean meets(BoundedTable table, Evaluator.Request request) {
        for (int state = 1; request.everyState() && state < chain.stateCount(); state++) {
            if (!table.meets(state, request.precision())) {
                return false;
            }
        }
        return chain.start() == PassageModel.TARGET || table.at(chain.start()).meets(request.precision());
    }

    private void run(double tolerance) {
        // Component 0 is the target.
        for (int component = 1; component < components.count(); component++) {
            if (components.size(component) == 1) {
                solveSingle(components.node(components.start(component)));
            } else {
                solveCyclic(component, tolerance);
            }
        }
    }

    private void solveSingle(int state) {
        for (int k = firstOrder; k <= order; k++) {
            recursion.load(state, chain.firstChoice(state), k, null);
            recursion.solveAlone();
            moments.store(k, state, recursion.source.hi, recursion.source.lo, recursion.sourceError);
        }
    }

    private void solveCyclic(int component, double tolerance) {
        if (equations == null || solution == null) {
            equations = new LocalEquations(chain, constants, recursion);
            solution = new ProvenSolution(equations);
        }
        equations.select(
                components::node, components.start(component), components.start(component + 1), choice -> true);
        equations.orderFromExits(choice -> true);
        int[] rows = equations.firstRow;
        equations.load(firstOrder);
        PolicySystem system = new PolicySystem(equations, rows, Integer.MAX_VALUE);
        for (int k = firstOrder; k <= order; k++) {
            if (k > firstOrder) {
                equations.load(k);
            }
            if (k == firstOrder || constants.discounted) {
                system.factor();
            }
            solution.guess(system, rows);
            solution.solve(system, rows, tolerance);
            solution.storeIn(moments, k);
            iterated |= system.isIterative();
        }
    }
}
