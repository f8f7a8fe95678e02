package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;

/**
 * An order in which to eliminate the states of a chain, and the entries that this fills in. It holds no numbers, so it
 * serves floating-point and modular arithmetic alike.
 *
 * <p>Pivots are diagonal and follow Markowitz (Management Science 3, 1957): states with few predecessors times
 * successors go first, under a threshold that rises in passes. Planning costs about as much as one factorisation.
 *
 * @param nodes the node at each position
 * @param positions the position of each node
 * @param lower for each position, the earlier positions in its row, ascending
 * @param upper for each position, the later positions in its row
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record EliminationPlan(int[] nodes, int[] positions, Digraph lower, Digraph upper) {
    /** Plans for a graph without self-loops; empty as soon as it is clear that the work would pass the budget. */
    public static Optional<EliminationPlan> of(Digraph graph, long budget) {
        Planner planner = new Planner(graph, budget);
        return planner.run() ? Optional.of(planner.plan()) : Optional.empty();
    }

    private static final class Planner {
        private static final double THICKENING = 1.25;
        private final int size;
        private final AdjacencyLists successors; // frozen once the node is placed
        private final AdjacencyLists predecessors; // may still hold placed nodes, until the node is placed itself
        private final int[] inDegree;
        private final int[] nodes;
        private final int[] positions;
        private final int[] seenBy;
        private long budget;
        private long liveEdges;
        private int placed;

        Planner(Digraph graph, long budget) {
            this.budget = budget;
            size = graph.nodes();
            nodes = new int[size];
            positions = new int[size];
            seenBy = new int[size];
            inDegree = new int[size];
            for (int node = 0; node < size; node++) {
                nodes[node] = graph.firstEdge()[node + 1] - graph.firstEdge()[node];
            }
            for (int edge = 0; edge < graph.edges(); edge++) {
                positions[graph.target()[edge]]++;
            }
            successors = new AdjacencyLists(nodes);
            predecessors = new AdjacencyLists(positions);
            Arrays.fill(positions, -1);
            Arrays.fill(seenBy, -1);
            for (int node = 0; node < size; node++) {
                nodes[node] = node;
                for (int edge = graph.firstEdge()[node]; edge < graph.firstEdge()[node + 1]; edge++) {
                    link(node, graph.target()[edge]);
                }
            }
        }

        /** Relies on seenBy being marked for every successor that the node already has. */
        private void link(int node, int next) {
            if (seenBy[next] != node && next != node) {
                seenBy[next] = node;
                successors.add(node, next);
                predecessors.add(next, node);
                inDegree[next]++;
                liveEdges++;
            }
        }

        boolean run() {
            int[] live = nodes.clone();
            long threshold = 1;
            double firstDensity = (double) liveEdges / size;
            while (placed < size) {
                int before = size - placed;
                int kept = 0;
                long cheapest = Long.MAX_VALUE;
                for (int i = 0; i < before; i++) {
                    long cost = (long) inDegree[live[i]] * successors.size(live[i]);
                    if (cost <= threshold && budget >= 0) {
                        eliminate(live[i]);
                    } else {
                        cheapest = Math.min(cheapest, cost);
                        live[kept++] = live[i];
                    }
                }
                // What is left is at least as dense as its cheapest node, and a dense rest costs a third of this
                // product.
                if (kept > 0 && (budget < 0 || (double) cheapest * kept / 3 > budget)) {
                    return false;
                }
                // A graph that thickens as it shrinks will fill in: even a planar one then needs about n^1.5
                // operations.
                if (liveEdges > THICKENING * firstDensity * kept && Math.pow(kept, 1.5) > budget) {
                    return false;
                }
                if (kept > before - before / 8 - 1) {
                    threshold = Math.max(cheapest, threshold + threshold / 4 + 1);
                }
            }
            return true;
        }

        private void eliminate(int pivot) {
            Interruption.check();
            predecessors.dropPlaced(pivot, positions);
            liveEdges -= predecessors.size(pivot) + successors.size(pivot);
            positions[pivot] = placed;
            nodes[placed++] = pivot;
            for (int i = 0; i < predecessors.size(pivot); i++) {
                int node = predecessors.get(pivot, i);
                successors.dropPlaced(node, positions);
                for (int j = 0; j < successors.size(node); j++) {
                    seenBy[successors.get(node, j)] = node;
                }
                for (int j = 0; j < successors.size(pivot); j++) {
                    link(node, successors.get(pivot, j));
                }
                budget -= successors.size(node);
            }
            for (int j = 0; j < successors.size(pivot); j++) {
                inDegree[successors.get(pivot, j)]--;
            }
        }

        EliminationPlan plan() {
            int[] firstUpper = new int[size + 1];
            int[] firstLower = new int[size + 2];
            for (int position = 0; position < size; position++) {
                firstUpper[position + 1] = Math.addExact(firstUpper[position], successors.size(nodes[position]));
                for (int i = 0; i < predecessors.size(nodes[position]); i++) {
                    firstLower[positions[predecessors.get(nodes[position], i)] + 2]++;
                }
            }
            for (int i = 2; i < size + 2; i++) {
                firstLower[i] = Math.addExact(firstLower[i], firstLower[i - 1]);
            }
            int[] upper = new int[firstUpper[size]];
            int[] lower = new int[firstLower[size + 1]];
            for (int position = 0; position < size; position++) {
                for (int j = 0; j < successors.size(nodes[position]); j++) {
                    upper[firstUpper[position] + j] = positions[successors.get(nodes[position], j)];
                }
                for (int i = 0; i < predecessors.size(nodes[position]); i++) {
                    lower[firstLower[positions[predecessors.get(nodes[position], i)] + 1]++] = position;
                }
            }
            return new EliminationPlan(
                    nodes, positions, new Digraph(size, firstLower, lower), new Digraph(size, firstUpper, upper));
        }
    }
}
