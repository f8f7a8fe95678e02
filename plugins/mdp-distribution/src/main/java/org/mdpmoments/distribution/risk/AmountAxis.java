package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.Layering;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.layer.Distances;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * Lays the amount that a run collects along the layers. The amount is taken with a sign, so that it rises, and counted
 * in the lattice's units. With potentials, a branch counts only what it adds to the least total that the run can still
 * end on (Johnson, J. ACM 24, 1977). That admits steps of the other sign, as long as no cycle sums to that sign, and
 * leaves out the layers in which the outcome is already sure.
 */
final class AmountAxis {
    private final Lattice lattice;
    private final int sign;
    private final long[] ahead; // by node: its potential, the least that a run can still collect
    private final Layering layering;

    private AmountAxis(Lattice lattice, int sign, long[] ahead, Layering layering) {
        this.lattice = lattice;
        this.sign = sign;
        this.ahead = ahead;
        this.layering = layering;
    }

    /**
     * Empty if the amount cannot be made to rise with this sign.
     *
     * @param goals the ends in which a run has not failed
     * @param units what each branch pays
     *
     */
    static Optional<AmountAxis> of(
            RunGraph graph, BitSet goals, Lattice lattice, IntToLongFunction units, int sign, boolean potentials) {
        Digraph edges = graph.graph();
        long[] span = new long[graph.branchCount()];
        boolean rises = true;
        for (int branch = 0; branch < span.length; branch++) {
            span[branch] = sign * units.applyAsLong(branch);
            rises &= span[branch] >= 0;
        }
        Optional<long[]> least = potentials ? leastAhead(edges, goals, span) : Optional.empty();
        if (least.isEmpty() && !rises) {
            return Optional.empty();
        }
        long[] ahead = least.orElseGet(() -> new long[graph.stateCount()]);
        BitSet lost = new BitSet();
        for (int node = 0; node < ahead.length; node++) {
            lost.set(node, ahead[node] == Distances.NONE || (graph.isEnd(node) && !goals.get(node)));
            ahead[node] = lost.get(node) ? 0 : ahead[node];
        }
        for (int node = 0; least.isPresent() && node < ahead.length; node++) {
            for (int branch = edges.firstEdge()[node]; branch < edges.firstEdge()[node + 1]; branch++) {
                int next = edges.target()[branch];
                span[branch] = lost.get(next) ? 0 : span[branch] + ahead[next] - ahead[node];
            }
        }
        lost.clear(RunGraph.START);
        return Optional.of(new AmountAxis(lattice, sign, ahead, new Layering(graph, span, lost)));
    }

    private static Optional<long[]> leastAhead(Digraph edges, BitSet goals, long[] span) {
        long[] least = new long[edges.nodes()];
        for (int node = edges.nodes() - 1; node >= 0; node--) {
            least[node] = goals.get(node) ? 0 : Distances.NONE;
            for (int branch = edges.firstEdge()[node]; branch < edges.firstEdge()[node + 1]; branch++) {
                int next = edges.target()[branch];
                if (next <= node) { // Not unrolled, so one pass will not do.
                    return Distances.to(goals, edges, edge -> span[edge]);
                }
                if (least[next] != Distances.NONE) {
                    least[node] = Math.min(least[node], span[branch] + least[next]);
                }
            }
        }
        return Optional.of(least);
    }

    Lattice lattice() {
        return lattice;
    }

    /** 1 if a run goes down the layers as its amount rises, and -1 if as it falls. */
    int sign() {
        return sign;
    }

    Layering layering() {
        return layering;
    }

    /** Whether a {@link Sweep} can take the place of backward induction up to this layer. */
    boolean suitsSweep(Solver solver, long top) {
        LayerModel model = layering.model();
        double layerCost = Recursion.LAYER_COST + model.branchCount() + model.stateCount();
        return !Recursion.wantsFractions(solver)
                && layering.graph().outcomes().error() == 0
                && top >= 0
                && Budget.usual().allows((top + 1.0) * layerCost, 8.0 * model.window() * model.stateCount());
    }

    /** The amount, in units, of a run that has come to a node and gone down so many layers. */
    long position(int node, long gone) {
        return sign * (ahead[RunGraph.START] + gone - ahead[node]);
    }

    /** The inverse of {@link #position}. */
    long gone(int node, long position) {
        return sign * position - ahead[RunGraph.START] + ahead[node];
    }

    /** The layers that a whole run with this return goes down, not rounded. */
    Rational layersOf(Rational total) {
        return total.multiply(Rational.of(sign)).divide(lattice.unit()).subtract(Rational.of(ahead[RunGraph.START]));
    }

    /** The layers that a run goes down from a node on, if it collects this much. */
    Moment layersFrom(int node, Moment rest) {
        return rest.multiply(Rational.of(sign).divide(lattice.unit())).subtract(Moment.of(Rational.of(ahead[node])));
    }

    /** The return of a whole run that goes down so many layers. */
    Moment returnOf(Moment layers) {
        return layers.add(Moment.of(Rational.of(ahead[RunGraph.START]))).multiply(lattice.valueOf(sign));
    }
}
