package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.chain.ChainRules;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;

/**
 * The joint law of node and amount, as a row of amounts for each node, with the runs that have ended. A step costs the
 * branches times the width of the rows. Mass at the ends of a row that is below a limit is counted as unplaced.
 */
final class JointLaw {
    private static final int OPERATIONS_A_TABLE_CELL = 200;

    private final PolicyChain chain;
    private final LawQuery query;
    private final Lattice lattice;
    private final int[] instant;
    private final double least;
    private final double[] chance;
    private final double stepError;
    private final Convolution convolution;
    private final Map<Integer, long[]> cuts = new HashMap<>();
    private final Row arrived = new Row();
    private final Row ending = new Row();
    private List<LatticePayment> pays = List.of();
    private IntToLongFunction extra = branch -> 0;
    private Rows now;
    private Rows next;
    private Rows kept;
    private long steps;
    private long drift;
    private double operations;
    private double unplaced;
    private double error;
    private double mostCells;

    /** A row for each node, made when it is first used. */
    private static final class Rows {
        final Row[] rows;
        final BitSet active = new BitSet();

        Rows(int nodes) {
            rows = new Row[nodes];
        }

        Row use(int node) {
            active.set(node);
            if (rows[node] == null) {
                rows[node] = new Row();
            }
            return rows[node];
        }

        void clear() {
            active.stream().forEach(node -> rows[node].clear());
            active.clear();
        }
    }

    /** The instant nodes are passed within a step; each stands after those that it leads to. */
    JointLaw(PolicyChain chain, LawQuery query, Lattice lattice, int[] instant, double least) {
        this.query = query;
        this.chain = chain;
        this.lattice = lattice;
        this.instant = instant;
        this.least = least;
        convolution = new Convolution(least);
        chance = chain.chances();
        boolean lossy = !chain.span().bounded() || Arrays.stream(chance).anyMatch(p -> p < 1e-100);
        unplaced = lossy ? Rounding.LOST : 0;
        int[] entering = new int[chain.stateCount()];
        Arrays.stream(chain.successor).forEach(node -> entering[node]++);
        int widest = Arrays.stream(entering).skip(2).max().orElse(0);
        stepError = (widest + 4) * Rounding.UNIT;
        error = (entering[PolicyChain.END] + chain.stateCount() + 8) * Rounding.UNIT;
        now = new Rows(chain.stateCount());
        next = new Rows(chain.stateCount());
        kept = new Rows(chain.stateCount());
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

    /** From now on, each step of a run that ends adds this to its position. */
    void addOnArrival(long perStep) {
        drift = perStep;
    }

    /** Puts the mass at the start, and returns what is then on its way. */
    double start() {
        chain.starts.forEach((node, share) -> {
            if (node != PolicyChain.MISSED) {
                (node == PolicyChain.END ? ending : next.use(node)).add(0, share.doubleValue());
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
            Row row = now.rows[node];
            if (chain.rules.isPresent()) {
                pushByRules(node, chain.rules.get());
            } else {
                push(row, row.low(), row.high(), chain.firstChoice[node]);
            }
            cells += 2.0 * row.capacity();
            query.require(0, 12 * cells);
        }
        mostCells = Math.max(mostCells, cells);
        steps++;
        return settle(weight);
    }

    private double settle(double weight) {
        for (int i = instant.length - 1; i >= 0; i--) {
            if (next.active.get(instant[i])) {
                Row row = next.rows[instant[i]];
                push(row, row.low(), row.high(), chain.firstChoice[instant[i]]);
                row.clear();
                next.active.clear(instant[i]);
            }
        }
        arrived.add(ending, drift * steps, weight);
        ending.clear();
        error += (instant.length + 1) * (stepError + convolution.takeError()) + Rounding.UNIT;
        operations += 100 + instant.length;
        Rows filled = next;
        next = now;
        next.clear();
        return adopt(filled, weight);
    }

    private double adopt(Rows filled, double weight) {
        now = filled;
        double alive = 0;
        for (int node = now.active.nextSetBit(0); node >= 0; node = now.active.nextSetBit(node + 1)) {
            Row row = now.rows[node];
            unplaced += weight * row.trim(least / weight);
            alive += row.sum(row.low(), row.high());
            operations += row.width() + 30;
            now.active.set(node, !row.isEmpty());
        }
        return alive;
    }

    private void pushByRules(int node, ChainRules rules) {
        Row row = now.rows[node];
        long[] ends = cuts.computeIfAbsent(
                node, key -> rules.cuts(node).stream().mapToLong(lattice::floor).toArray());
        long from = row.low();
        for (int i = 0; from <= row.high(); i++) {
            long to = i < ends.length ? Math.min(ends[i], row.high()) : row.high();
            while (from <= to && row.get(from) == 0) {
                from++;
            }
            if (from <= to) {
                push(row, from, to, rules.choiceMade(node, steps, lattice.valueOf(from)));
                operations += 200;
                from = to + 1;
            }
        }
    }

    private void push(Row row, long from, long to, int choice) {
        Row spread = row;
        int spreadLaw = -1;
        for (int branch = chain.firstBranch[choice]; branch < chain.firstBranch[choice + 1]; branch++) {
            int node = chain.successor[branch];
            if (node == PolicyChain.MISSED) {
                continue;
            }
            LatticePayment pay = pays.get(chain.label[branch]);
            boolean random = !pay.parts().isEmpty();
            if (random && spreadLaw != chain.label[branch]) {
                spreadLaw = chain.label[branch];
                spread = convolution.spread(row, from, to, pay);
            }
            long low = random ? spread.low() : from;
            long high = random ? spread.high() : to;
            if (low <= high) {
                long shift = pay.shift() + extra.applyAsLong(branch);
                (node == PolicyChain.END ? ending : next.use(node))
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
        Rows filled = kept;
        kept = now;
        kept.clear();
        return adopt(filled, 1);
    }

    /** Ends the runs that are on their way, after a last pay by node. */
    void stop(IntToLongFunction pay) {
        now.active.stream().forEach(node -> add(node, arrived, pay.applyAsLong(node) + drift * steps, 1));
    }

    private void add(int node, Row into, long shift, double share) {
        into.add(now.rows[node], shift, share);
        operations += now.rows[node].width();
    }

    /** Counts mass as unplaced, and an error as made. */
    void concede(double mass, double added) {
        unplaced += mass;
        error += added;
    }

    /** So far. */
    double operations() {
        return operations + convolution.operations();
    }

    RowMethod.Arrivals arrivals() {
        return new RowMethod.Arrivals(
                arrived, 1, 1.01 * (unplaced + convolution.dropped()), error, operations(), 8 * mostCells);
    }
}
