package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.flow.TooFarException;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.walk.LatticePayment;
import org.mdpmoments.distribution.walk.Ranges;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Walk;

/**
 * The joint law of node and amount, as a row of amounts for each node, with the runs that have ended. A step costs the
 * branches times the width of the rows. Mass at the ends of a row that is below a limit is counted as unplaced.
 */
final class JointLaw {
    private static final int OPERATIONS_A_TABLE_CELL = 200;

    private final Walk walk;
    private final Lattice lattice;
    private final int[] instant;
    private final double least;
    private final double[] chance;
    private final double stepError;
    private final Spreader spreader;
    private final Map<Integer, long[]> cuts = new HashMap<>();
    private final Bins arrived = new Bins();
    private final Bins ending = new Bins();
    private List<LatticePayment> pays = List.of();
    private IntToLongFunction extra = branch -> 0;
    private Sheet now;
    private Sheet next;
    private Sheet kept;
    private long steps;
    private double operations;
    private double unplaced;
    private double error;
    private double mostCells;

    /** A row for each node, made when it is first used. */
    private static final class Sheet {
        final Bins[] rows;
        final BitSet active = new BitSet();

        Sheet(int nodes) {
            rows = new Bins[nodes];
        }

        Bins use(int node) {
            active.set(node);
            if (rows[node] == null) {
                rows[node] = new Bins();
            }
            return rows[node];
        }

        void clear() {
            active.stream().forEach(node -> rows[node].clear());
            active.clear();
        }
    }

    /** The instant nodes are passed within a step; each stands after those that it leads to. */
    JointLaw(Walk walk, Lattice lattice, int[] instant, double least) {
        this.walk = walk;
        this.lattice = lattice;
        this.instant = instant;
        this.least = least;
        spreader = new Spreader(least);
        chance = walk.chances();
        boolean lossy =
                !StepSpan.of(walk.laws()).bounded() || Arrays.stream(chance).anyMatch(p -> p < 1e-100);
        unplaced = lossy ? Rounding.LOST : 0;
        int[] entering = new int[walk.nodeCount()];
        Arrays.stream(walk.successor()).forEach(node -> entering[node]++);
        int widest = Arrays.stream(entering).skip(2).max().orElse(0);
        stepError = (widest + 4) * Rounding.UNIT;
        error = (entering[Walk.END] + walk.nodeCount() + 8) * Rounding.UNIT;
        now = new Sheet(walk.nodeCount());
        next = new Sheet(walk.nodeCount());
        kept = new Sheet(walk.nodeCount());
    }

    /** Sets what each law pays from now on, and what each branch pays besides. */
    void setPays(List<LatticePayment> byLaw, IntToLongFunction byBranch) {
        pays = byLaw;
        extra = byBranch;
        for (LatticePayment pay : pays) {
            operations += 100;
            for (LatticePayment.Part part : pay.parts()) {
                operations +=
                        part instanceof LatticePayment.Table table ? OPERATIONS_A_TABLE_CELL * table.jump().length : 0;
            }
        }
    }

    /** Puts the mass at the start, and returns what is then on its way. */
    double start() {
        walk.starts().forEach((node, share) -> {
            if (node != Walk.MISSED) {
                (node == Walk.END ? ending : next.use(node)).add(0, share.doubleValue());
            }
        });
        return settle(1);
    }

    /**
     * Takes one step, and returns the mass that is still on its way.
     *
     * @param weight the chance that the step is taken at all
     */
    double advance(double weight) {
        Interruption.check();
        double cells = arrived.capacity();
        for (int node = now.active.nextSetBit(0); node >= 0; node = now.active.nextSetBit(node + 1)) {
            Bins row = now.rows[node];
            if (walk.ranges().isPresent()) {
                pushRanges(node, walk.ranges().get());
            } else {
                push(row, row.low(), row.high(), walk.firstChoice()[node]);
            }
            cells += 2.0 * row.capacity();
            TooFarException.require(new Workload(0, 12 * cells));
        }
        mostCells = Math.max(mostCells, cells);
        steps++;
        return settle(weight);
    }

    private double settle(double weight) {
        for (int i = instant.length - 1; i >= 0; i--) {
            if (next.active.get(instant[i])) {
                Bins row = next.rows[instant[i]];
                push(row, row.low(), row.high(), walk.firstChoice()[instant[i]]);
                row.clear();
                next.active.clear(instant[i]);
            }
        }
        if (!ending.isEmpty()) {
            arrived.add(ending, ending.low(), ending.high(), 0, weight);
            ending.clear();
        }
        error += (instant.length + 1) * (stepError + spreader.takeError()) + Rounding.UNIT;
        operations += 100 + instant.length;
        Sheet filled = next;
        next = now;
        next.clear();
        return adopt(filled, weight);
    }

    private double adopt(Sheet sheet, double weight) {
        now = sheet;
        double alive = 0;
        for (int node = now.active.nextSetBit(0); node >= 0; node = now.active.nextSetBit(node + 1)) {
            Bins row = now.rows[node];
            unplaced += weight * row.trim(least / weight);
            alive += row.sum(row.low(), row.high());
            operations += row.width() + 30;
            now.active.set(node, !row.isEmpty());
        }
        return alive;
    }

    private void pushRanges(int node, Ranges ranges) {
        Bins row = now.rows[node];
        long[] ends = cuts.computeIfAbsent(
                node,
                key -> ranges.cuts(node).stream().mapToLong(lattice::floor).toArray());
        long from = row.low();
        for (int i = 0; from <= row.high(); i++) {
            long to = i < ends.length ? Math.min(ends[i], row.high()) : row.high();
            while (from <= to && row.get(from) == 0) {
                from++;
            }
            if (from <= to) {
                push(row, from, to, ranges.choiceMade(node, steps, lattice.valueOf(from)));
                operations += 200;
                from = to + 1;
            }
        }
    }

    private void push(Bins row, long from, long to, int choice) {
        Bins spread = row;
        int spreadLaw = -1;
        for (int branch = walk.firstBranch()[choice]; branch < walk.firstBranch()[choice + 1]; branch++) {
            int node = walk.successor()[branch];
            if (node == Walk.MISSED) {
                continue;
            }
            LatticePayment pay = pays.get(walk.law()[branch]);
            boolean random = !pay.parts().isEmpty();
            if (random && spreadLaw != walk.law()[branch]) {
                spreadLaw = walk.law()[branch];
                spread = spreader.spread(row, from, to, pay);
            }
            long low = random ? spread.low() : from;
            long high = random ? spread.high() : to;
            if (low <= high) {
                long shift = pay.shift() + extra.applyAsLong(branch);
                (node == Walk.END ? ending : next.use(node))
                        .add(random ? spread : row, low, high, shift, chance[branch]);
                operations += high - low + 10;
            }
        }
    }

    /** Sets a share of the present rows aside. */
    void keep(double share) {
        if (share > 0) {
            now.active.stream().forEach(node -> add(node, kept.use(node), 0, share));
            error += 2 * Rounding.UNIT;
        }
    }

    /** Goes on from what was set aside, in place of the present rows, and returns its mass. */
    double resume() {
        Sheet filled = kept;
        kept = now;
        kept.clear();
        return adopt(filled, 1);
    }

    /** Ends the runs that are on their way, after a last pay by node. */
    void stop(IntToLongFunction pay) {
        now.active.stream().forEach(node -> add(node, arrived, pay.applyAsLong(node), 1));
    }

    private void add(int node, Bins into, long shift, double share) {
        Bins row = now.rows[node];
        into.add(row, row.low(), row.high(), shift, share);
        operations += row.width();
    }

    /** Counts mass as unplaced, and an error as made. */
    void concede(double mass, double added) {
        unplaced += mass;
        error += added;
    }

    /** Counts work that was done elsewhere. */
    void charge(double more) {
        operations += more;
    }

    Bins arrived() {
        return arrived;
    }

    /** A bound on the mass that was dropped. */
    double unplaced() {
        return 1.01 * (unplaced + spreader.dropped());
    }

    double error() {
        return error;
    }

    /** So far. */
    Workload workload() {
        return new Workload(operations + spreader.operations(), 8 * mostCells);
    }
}
