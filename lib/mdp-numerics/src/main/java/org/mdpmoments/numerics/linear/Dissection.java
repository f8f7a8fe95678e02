package org.mdpmoments.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;

/**
 * Nested dissection by level structures (George and Liu, SIAM J. Numer. Anal. 15, 1978): a level of a breadth-first
 * search cuts the graph in two and is eliminated last. Planning costs O(edges log n). On a two-dimensional model the
 * factors then have O(n log n) entries and cost O(n^1.5).
 */
final class Dissection {
    private static final int LARGEST_LEAF = 12;
    private static final int LEAST_SIDE = 5;
    private static final int WIDE = 100;
    private static final int HUB_FACTOR = 20;
    private static final int PLACED = -1;

    /**
     * States that are eliminated together, as one dense matrix.
     *
     * @param states its pivots, and then the later states that they are coupled with
     * @param children how many fronts pass their remainder to it; they are the last ones before it that are not used up
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Front(int[] states, int pivots, int children) {}

    private final Digraph neighbours;
    private final int[] order; // a piece that is still to be cut is a range of this
    private final int[] visit; // by node: the last search that saw it, or PLACED once it belongs to a front
    private final int[] queue;
    private final int[] levelStart;
    private final int[] listedBy;
    private final List<Front> fronts = new ArrayList<>();
    private final List<Front> waiting = new ArrayList<>();
    private final double budget;
    private double operations;
    private long entries;
    private int searches;
    private int levels;
    private int[] listed = new int[64];

    private Dissection(Digraph graph, double budget) {
        this.budget = budget;
        neighbours = Digraph.of(graph.nodes(), edges -> {
            for (int node = 0; node < graph.nodes(); node++) {
                for (int edge = graph.firstEdge()[node]; edge < graph.firstEdge()[node + 1]; edge++) {
                    edges.add(node, graph.target()[edge]);
                    edges.add(graph.target()[edge], node);
                }
            }
        });
        order = new int[graph.nodes()];
        Arrays.setAll(order, node -> node);
        visit = new int[order.length];
        queue = new int[order.length];
        levelStart = new int[order.length + 2];
        listedBy = new int[order.length];
    }

    /** The fronts, children first; empty if they would need more multiplications or entries than this. */
    static Optional<List<Front>> of(Digraph graph, double budget, long mostEntries) {
        Dissection dissection = new Dissection(graph, budget);
        dissection.cut(0, graph.nodes(), dissection.hubs(), 0);
        boolean fits = dissection.operations <= budget && dissection.entries <= mostEntries;
        return fits ? Optional.of(dissection.fronts) : Optional.empty();
    }

    /** A guess from one search along the edges, which spares a random graph the cost of planning. */
    static boolean looksTooWide(Digraph graph, double budget) {
        int[] queue = new int[graph.nodes()];
        boolean[] seen = new boolean[graph.nodes()];
        queue[0] = graph.nodes() - 1; // the farthest from an exit, so it leads to most
        seen[queue[0]] = true;
        for (int head = 0, tail = 1; head < tail; ) {
            if (Math.pow(tail - head, 3) > WIDE * budget) {
                return true;
            }
            for (int end = tail; head < end; head++) {
                for (int edge = graph.firstEdge()[queue[head]]; edge < graph.firstEdge()[queue[head] + 1]; edge++) {
                    if (!seen[graph.target()[edge]]) {
                        seen[graph.target()[edge]] = true;
                        queue[tail++] = graph.target()[edge];
                    }
                }
            }
        }
        return false;
    }

    /** States that touch much of the graph, such as a restart, would leave it only a few levels deep. */
    private int[] hubs() {
        double most = Math.max(HUB_FACTOR * (double) neighbours.edges() / order.length, Math.sqrt(order.length));
        return Arrays.stream(order)
                .filter(node -> neighbours.firstEdge()[node + 1] - neighbours.firstEdge()[node] > most)
                .toArray();
    }

    /** Orders the pieces that a separator leaves of a range, and then the separator. */
    private void cut(int from, int to, int[] separator, int depth) {
        Interruption.check();
        operations += Math.pow(separator.length, 3) / 3;
        for (int node : separator) {
            visit[node] = PLACED;
        }
        int[] members = Arrays.copyOfRange(order, from, to);
        int before = waiting.size();
        int end = from;
        for (int i = 0; i < members.length && operations <= budget; i++) {
            if (visit[members[i]] != PLACED) {
                int size = search(members[i]);
                System.arraycopy(queue, 0, order, end, size);
                dissect(end, end + size, depth);
                end += size;
            }
        }
        if (operations <= budget) {
            addFront(separator, waiting.size() - before);
        }
    }

    /** The range is connected, and stands in the order of a search. */
    private void dissect(int from, int to, int depth) {
        // Lopsided cuts could nest as deeply as the graph is large; the budget refuses the dense rest.
        if (to - from <= LARGEST_LEAF || depth > 200) {
            cut(from, from, Arrays.copyOfRange(order, from, to), depth);
            return;
        }
        search(order[to - 1]);
        int best = 0;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int level = 1; level < levels - 1; level++) {
            double sides = (double) levelStart[level] * (to - from - levelStart[level + 1]);
            double score = (levelStart[level + 1] - levelStart[level]) / sides;
            // In a random graph no cut is good, and peeling off one small side after another would take for ever.
            boolean balanced =
                    Math.min(levelStart[level + 1], to - from - levelStart[level]) >= (to - from) / LEAST_SIDE;
            if (balanced && score < bestScore) {
                best = level;
                bestScore = score;
            }
        }
        cut(from, to, best == 0 ? Arrays.copyOfRange(order, from, to) : touchingNextLevel(best), depth + 1);
    }

    /** The rest of a level separates nothing. */
    private int[] touchingNextLevel(int level) {
        searches++;
        for (int at = levelStart[level + 1]; at < levelStart[level + 2]; at++) {
            visit[queue[at]] = searches;
        }
        int count = 0;
        for (int at = levelStart[level]; at < levelStart[level + 1]; at++) {
            int node = queue[at];
            for (int edge = neighbours.firstEdge()[node]; edge < neighbours.firstEdge()[node + 1]; edge++) {
                if (visit[neighbours.target()[edge]] == searches) {
                    queue[count++] = node;
                    break;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    /** Fills the queue with the unplaced nodes that hang together with the root, level by level. */
    private int search(int root) {
        int[] first = neighbours.firstEdge();
        int[] target = neighbours.target();
        int mark = ++searches;
        int tail = 0;
        queue[tail++] = root;
        visit[root] = mark;
        levels = 0;
        for (int head = 0; head < tail; levelStart[++levels] = head) {
            for (int end = tail; head < end; head++) {
                for (int edge = first[queue[head]]; edge < first[queue[head] + 1]; edge++) {
                    int seen = visit[target[edge]];
                    if (seen != mark && seen != PLACED) {
                        visit[target[edge]] = mark;
                        queue[tail++] = target[edge];
                    }
                }
            }
        }
        return tail;
    }

    private void addFront(int[] pivots, int children) {
        int count = 0;
        for (int node : pivots) {
            count = list(node, count);
            listedBy[node] = Integer.MAX_VALUE;
        }
        for (int node : pivots) {
            for (int edge = neighbours.firstEdge()[node]; edge < neighbours.firstEdge()[node + 1]; edge++) {
                count = list(neighbours.target()[edge], count);
            }
        }
        for (int i = 0; i < children; i++) {
            Front child = waiting.remove(waiting.size() - 1);
            for (int at = child.pivots; at < child.states.length; at++) {
                count = list(child.states[at], count);
            }
        }
        Front front = new Front(Arrays.copyOf(listed, count), pivots.length, children);
        fronts.add(front);
        waiting.add(front);
        double rest = count - pivots.length;
        operations += pivots.length * rest * count;
        entries += (long) pivots.length * (2L * count - pivots.length);
    }

    private int list(int node, int count) {
        if (listedBy[node] > fronts.size()) {
            return count;
        }
        listedBy[node] = fronts.size() + 1;
        listed = count < listed.length ? listed : Arrays.copyOf(listed, 2 * count);
        listed[count] = node;
        return count + 1;
    }
}
