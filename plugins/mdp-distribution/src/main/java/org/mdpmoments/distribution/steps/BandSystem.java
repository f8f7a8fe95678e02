package org.mdpmoments.distribution.steps;

import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.BlockSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.IntList;

/**
 * A chain whose cycles pay constants of both signs, and whose runs are too long to take step by step. The expected visits
 * to each node with each amount within a band solve one sparse system, however long the runs are. Runs that leave the band
 * are unplaced, and it is doubled on that side until they are few. If it grows too large, the steps are taken after all.
 */
public final class BandSystem extends StepRecursion {
    private static final double MOST_OPERATIONS = 1e10;
    private static final double MOST_EDGES = 1e7;
    private static final double COST_OF_AN_EDGE = 200;

    private final double[] chance;
    private long below = 64;
    private long above = 64;

    /** For a chain that this {@link #accepts}. */
    public BandSystem(PolicyChain chain, LawQuery query) {
        super(chain, query, Optional.empty());
        chance = chain.chances();
    }

    /** Whether nothing but the node decides what a step does, each pays a constant, and runs are long. */
    public static boolean accepts(PolicyChain chain, LawQuery query) {
        return query.isTimeless()
                && chain.rules.isEmpty()
                && chain.pays().stream().allMatch(pay -> pay.terms().isEmpty())
                && hasLongRuns(chain);
    }

    @Override
    public Arrivals run(Rounder rounder, double tolerance) {
        long[] jump =
                chain.pays().stream().mapToLong(pay -> rounder.of(pay).shift()).toArray();
        Budget budget = query.budget();
        while (edges() <= MOST_EDGES && budget.allows(COST_OF_AN_EDGE * edges(), COST_OF_AN_EDGE * edges())) {
            query.solver().progress().report("solving a band of amounts", below + above, 0);
            Optional<BlockSolver> factors = BlockSolver.eliminating(
                            matrix(jump), Math.min(MOST_OPERATIONS, budget.operationsLeft()))
                    .filter(solver -> Double.isFinite(solver.relativeError()));
            if (factors.isEmpty()) {
                break;
            }
            double[] visits = new double[place(0, above + 1)];
            chain.starts.forEach((node, share) -> visits[place(node, 0)] = share.doubleValue());
            factors.get().solveTransposed(visits, 0);
            Row arrived = new Row();
            double[] escaped = read(visits, jump, arrived);
            if (escaped[0] + escaped[1] <= tolerance) {
                double error = factors.get().relativeError() + 2.0 * (visits.length + chance.length) * Rounding.UNIT;
                return new Arrivals(
                        arrived,
                        1,
                        1.01 * (escaped[0] + escaped[1]) + Rounding.LOST,
                        error,
                        COST_OF_AN_EDGE * edges(),
                        0);
            }
            below *= escaped[0] > tolerance / 2 ? 2 : 1;
            above *= escaped[1] > tolerance / 2 ? 2 : 1;
        }
        return super.run(rounder, tolerance);
    }

    private double edges() {
        return (below + above + 1.0) * chain.branchCount();
    }

    private int place(int node, long amount) {
        return (int) ((amount + below) * chain.stateCount() + node);
    }

    private boolean holds(long amount) {
        return -below <= amount && amount <= above;
    }

    /** A node without a choice is left at once, so its visits are the chance of getting there. */
    private Matrix matrix(long[] jump) {
        int size = place(0, above + 1);
        int[] firstEdge = new int[size + 1];
        IntList targets = new IntList();
        double[] weights = new double[(int) edges()];
        double[] exit = new double[size];
        for (int row = 0; row < size; row++) {
            Interruption.check();
            int node = row % chain.stateCount();
            exit[row] = chain.firstBranchOf(node) == chain.firstBranchOf(node + 1) ? 1 : 0;
            for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                long amount = row / chain.stateCount() - below + jump[chain.label[branch]];
                if (chain.successor[branch] <= PolicyChain.MISSED || !holds(amount)) {
                    exit[row] += chance[branch];
                } else if (place(chain.successor[branch], amount) != row) {
                    weights[targets.size()] = chance[branch];
                    targets.add(place(chain.successor[branch], amount));
                }
            }
            firstEdge[row + 1] = targets.size();
        }
        return new Matrix(new Digraph(size, firstEdge, targets.drain()), weights, exit);
    }

    /** Adds the runs that end, and returns the mass that leaves the band below and above. */
    private double[] read(double[] visits, long[] jump, Row arrived) {
        double[] escaped = new double[2];
        arrived.add(0, visits[place(PolicyChain.END, 0)]);
        for (int row = 0; row < visits.length; row++) {
            int node = row % chain.stateCount();
            for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                long amount = row / chain.stateCount() - below + jump[chain.label[branch]];
                if (chain.successor[branch] == PolicyChain.END) {
                    arrived.add(amount, visits[row] * chance[branch]);
                } else if (chain.successor[branch] != PolicyChain.MISSED && !holds(amount)) {
                    escaped[amount < 0 ? 0 : 1] += visits[row] * chance[branch];
                }
            }
        }
        return escaped;
    }
}
