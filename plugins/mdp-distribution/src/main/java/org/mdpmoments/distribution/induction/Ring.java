package org.mdpmoments.distribution.induction;

import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Mixture;
import org.mdpmoments.distribution.cell.Pay;

/** The layers that one step can span, and one row for the whole tail. Beside its numbers a cell has flags. */
final class Ring implements Places {
    /** A choice that bears on the cell was made within a tolerance. */
    static final int DOUBT = 1;

    static final int MISSES = 2;
    static final int UNBOUNDED = 4;

    /** A run can get to where a given policy says nothing. */
    static final int OPEN = 8;

    static final int NO_MOMENTS = MISSES | UNBOUNDED | OPEN;

    final RunGraph graph;
    final byte[] flags;
    final Mixture terms = new Mixture();
    Pay[] pays;
    double eliminationEffort; // in fractions, as {@link Cells#effort} counts it
    private final long[] span;
    private final int nodes;
    private final int tail;
    private final boolean countsExcess;
    private final boolean discounted;
    private long layer = -1;
    private int base;

    Ring(Layering layering, Criteria criteria, long top) {
        graph = layering.graph;
        span = layering.span;
        nodes = graph.nodeCount();
        tail = Math.toIntExact(layering.window(top) * nodes);
        base = tail;
        flags = new byte[tail + nodes + graph.mostChoices() + 2];
        pays = graph.pays(criteria.moments().order());
        countsExcess = criteria.score() == Criteria.Score.EXCESS;
        discounted = !criteria.moments().discount().isOne();
    }

    long layer() {
        return layer;
    }

    void advance() {
        layer++;
        base = base + nodes >= tail ? 0 : base + nodes;
    }

    @Override
    public int cell(int node) {
        return base + node;
    }

    int tailCell(int node) {
        return tail + node;
    }

    @Override
    public int scratch(int index) {
        return tail + nodes + index;
    }

    /** The cell that a branch from the current layer leads to. */
    int after(int branch) {
        if (span[branch] > layer) {
            return tail + graph.next[branch];
        }
        int at = base - (int) span[branch] * nodes + graph.next[branch];
        return at + ((at >> 31) & tail);
    }

    @Override
    public void add(Mixture into, int branch, int weight, int pay) {
        long excess = countsExcess ? Math.max(0, span[branch] - Math.max(0, layer)) : 0;
        into.add(after(branch), weight, pay, excess, span[branch]);
    }

    /** The terms of a choice, valid until the next call. */
    Mixture gather(int choice) {
        int end = graph.firstBranch[choice + 1];
        terms.begin(graph.weights, pays, discounted && choice > 0, end - graph.firstBranch[choice]);
        for (int branch = graph.firstBranch[choice]; branch < end; branch++) {
            add(terms, branch, graph.weight[branch], graph.pay[branch]);
        }
        return terms;
    }

    /** Mixes a choice, wherever its cells are kept. */
    void mix(Cells cells, Places places, int choice, int into) {
        terms.begin(graph.weights, pays, false, graph.firstBranch[choice + 1] - graph.firstBranch[choice]);
        for (int branch = graph.firstBranch[choice]; branch < graph.firstBranch[choice + 1]; branch++) {
            places.add(terms, branch, graph.weight[branch], graph.pay[branch]);
        }
        cells.mix(into, terms);
    }

    /** All the flags that a choice leads to. */
    int flagsAfter(int choice) {
        int all = 0;
        for (int branch = graph.firstBranch[choice]; branch < graph.firstBranch[choice + 1]; branch++) {
            all |= flags[after(branch)];
        }
        return all;
    }
}
