package org.mdpmoments.distribution.steps;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.flow.Effort;
import org.mdpmoments.distribution.flow.TooFarException;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.LatticePayment;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.numerics.linear.BlockSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.store.IntList;

/**
 * A chain whose cycles pay constants of both signs, and whose runs are too long to take step by step. The expected visits
 * to each node with each amount within a band solve one sparse system, however long the runs are. Runs that leave the band
 * are unplaced, and it is doubled on that side until they are few.
 */
public final class BandDriver extends Driver {
    private static final double STEPS_FIRST = 2e8;
    private static final double MOST_EDGES = 1e7;
    private static final double MOST_OPERATIONS = 1e10;

    private final Walk walk;
    private final StepDriver steps;
    private final double[] chance;
    private long below = 64;
    private long above = 64;
    private boolean slow;

    /** For a walk that {@link #suits}; the steps are tried first, and again if the band is too large. */
    public BandDriver(Walk walk, StepDriver steps) {
        this.walk = walk;
        this.steps = steps;
        chance = walk.chances();
    }

    /** Whether nothing but the node decides what a step does, and each pays a constant. */
    public static boolean suits(Walk walk, Timing timing) {
        return timing.steps() == Timing.ENDLESS
                && timing.discount().isOne()
                && walk.ranges().isEmpty()
                && walk.laws().stream().allMatch(StepReward::isConstant);
    }

    @Override
    JointLaw run(Rounder rounder, double tolerance, Effort effort) {
        if (!slow) {
            try {
                return steps.run(rounder, tolerance, effort.atMost(Math.min(STEPS_FIRST, effort.mostOperations())));
            } catch (TooFarException e) {
                slow = true;
            }
        }
        List<LatticePayment> pays = walk.laws().stream().map(rounder::of).toList();
        return inBand(rounder, pays, tolerance, effort).orElseGet(() -> steps.run(rounder, tolerance, effort));
    }

    private Optional<JointLaw> inBand(Rounder rounder, List<LatticePayment> pays, double tolerance, Effort effort) {
        double budget = Math.min(MOST_OPERATIONS, effort.mostOperations());
        while ((below + above + 1.0) * walk.branchCount()
                <= Math.min(budget / 200, Math.min(MOST_EDGES, Workload.mostBytes() / 200))) {
            effort.progress().report("solving a band of amounts", below + above, 0);
            Optional<BlockSolver> factors = BlockSolver.eliminating(matrix(pays), budget)
                    .filter(solver -> Double.isFinite(solver.relativeError()));
            if (factors.isEmpty()) {
                break;
            }
            double[] visits = new double[place(0, above + 1)];
            walk.starts().forEach((node, share) -> visits[place(node, 0)] = share.doubleValue());
            factors.get().solveTransposed(visits, 0);
            JointLaw rows = new JointLaw(walk, rounder.lattice(), new int[0], tolerance);
            double[] escaped = read(visits, pays, rows.arrived());
            if (escaped[0] + escaped[1] <= tolerance) {
                double sums = 2.0 * visits.length * Rounding.UNIT;
                rows.concede(
                        escaped[0] + escaped[1] + Rounding.LOST, factors.get().relativeError() + sums);
                rows.charge(200.0 * (below + above) * walk.branchCount());
                return Optional.of(rows);
            }
            below *= escaped[0] > tolerance / 2 ? 2 : 1;
            above *= escaped[1] > tolerance / 2 ? 2 : 1;
        }
        return Optional.empty();
    }

    private int place(int node, long amount) {
        return (int) ((amount + below) * walk.nodeCount() + node);
    }

    private boolean holds(long amount) {
        return -below <= amount && amount <= above;
    }

    /** A node without a choice is left at once, so its visits are the chance of getting there. */
    private Matrix matrix(List<LatticePayment> pays) {
        int size = place(0, above + 1);
        int[] firstEdge = new int[size + 1];
        IntList targets = new IntList();
        double[] weights = new double[(int) (below + above + 1) * walk.branchCount()];
        double[] exit = new double[size];
        for (int row = 0; row < size; row++) {
            Interruption.check();
            int node = row % walk.nodeCount();
            exit[row] = walk.firstBranchOf(node) == walk.firstBranchOf(node + 1) ? 1 : 0;
            for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                long amount = row / walk.nodeCount()
                        - below
                        + pays.get(walk.law()[branch]).shift();
                if (walk.successor()[branch] <= Walk.MISSED || !holds(amount)) {
                    exit[row] += chance[branch];
                } else if (place(walk.successor()[branch], amount) != row) {
                    weights[targets.size()] = chance[branch];
                    targets.add(place(walk.successor()[branch], amount));
                }
            }
            firstEdge[row + 1] = targets.size();
        }
        return new Matrix(new Digraph(size, firstEdge, targets.drain()), weights, exit);
    }

    /** Adds the runs that end, and returns the mass that leaves the band below and above. */
    private double[] read(double[] visits, List<LatticePayment> pays, Bins arrived) {
        double[] escaped = new double[2];
        arrived.add(0, visits[place(Walk.END, 0)]);
        for (int row = 0; row < visits.length; row++) {
            int node = row % walk.nodeCount();
            for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                long amount = row / walk.nodeCount()
                        - below
                        + pays.get(walk.law()[branch]).shift();
                if (walk.successor()[branch] == Walk.END) {
                    arrived.add(amount, visits[row] * chance[branch]);
                } else if (walk.successor()[branch] != Walk.MISSED && !holds(amount)) {
                    escaped[amount < 0 ? 0 : 1] += visits[row] * chance[branch];
                }
            }
        }
        return escaped;
    }

    @Override
    double sizeOf(double mass) {
        return steps.sizeOf(mass);
    }

    @Override
    boolean mayMiss() {
        return steps.mayMiss();
    }
}
