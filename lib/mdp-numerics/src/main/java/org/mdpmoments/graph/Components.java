package org.mdpmoments.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Strongly connected components in dependency order: every edge stays in its component or leads to an earlier one.
 *
 * <p>Pearce's one-array form of Tarjan's algorithm (Inf. Process. Lett. 116, 2016), without recursion, in O(nodes +
 * edges). Within a component the nodes stand in depth-first postorder, which puts most successors first.
 */
public final class Components {
    private final int[] nodes;
    private final int[] starts;
    private final int count;

    /** Component c has {@code nodes[starts[c]]} up to before {@code nodes[starts[c + 1]]}. The arrays are not copied. */
    public Components(int[] nodes, int[] starts, int count) {
        this.nodes = nodes;
        this.starts = starts;
        this.count = count;
    }

    /** The components of the whole graph. */
    public static Components of(Digraph graph) {
        Search search = new Search(graph);
        for (int node = 0; node < graph.nodes(); node++) {
            search.visit(node);
        }
        return search.result();
    }

    public int count() {
        return count;
    }

    /** The position of a component's first node; for {@link #count()}, the number of nodes in all of them. */
    public int start(int component) {
        return starts[component];
    }

    /** The number of its nodes. */
    public int size(int component) {
        return starts[component + 1] - starts[component];
    }

    /** The node at a position; those of a component follow one another from its {@link #start}. */
    public int node(int position) {
        return nodes[position];
    }

    /** The same components of a whole graph, with the nodes of each in ascending order. */
    public Components sortedWithin() {
        int[] componentOf = new int[nodes.length];
        for (int component = 0; component < count; component++) {
            for (int position = starts[component]; position < starts[component + 1]; position++) {
                componentOf[nodes[position]] = component;
            }
        }
        int[] next = Arrays.copyOf(starts, count);
        int[] sorted = new int[nodes.length];
        for (int node = 0; node < sorted.length; node++) {
            sorted[next[componentOf[node]]++] = node;
        }
        return new Components(sorted, starts, count);
    }

    /** The nodes that can reach a marked node, those included. */
    public BitSet reaching(Digraph graph, BitSet marked) {
        BitSet reaching = (BitSet) marked.clone();
        for (int component = 0; component < count && !marked.isEmpty(); component++) {
            boolean reaches = false;
            for (int position = starts[component]; position < starts[component + 1] && !reaches; position++) {
                int node = nodes[position];
                reaches = reaching.get(node);
                for (int edge = graph.firstEdge()[node]; edge < graph.firstEdge()[node + 1]; edge++) {
                    reaches |= reaching.get(graph.target()[edge]);
                }
            }
            for (int position = starts[component]; reaches && position < starts[component + 1]; position++) {
                reaching.set(nodes[position]);
            }
        }
        return reaching;
    }

    /** Finds the components that can be reached from one root after another. */
    public static final class Search {
        private static final int DONE = Integer.MAX_VALUE;

        private final int[] firstEdge;
        private final int[] target;
        private final int[] low; // 0 until visited
        private final int[] nodes; // finished components from the front, finished nodes without one from the back
        private final int[] starts;
        private int[] path = new int[48]; // node, next edge and visit number of each call in progress
        private int visits;
        private int count;
        private int waiting;

        public Search(Digraph graph) {
            firstEdge = graph.firstEdge();
            target = graph.target();
            low = new int[graph.nodes()];
            nodes = new int[graph.nodes()];
            starts = new int[graph.nodes() + 1];
            waiting = graph.nodes();
        }

        /** Leaves a node out, as if no edge led to it. */
        public void ignore(int node) {
            low[node] = DONE;
        }

        public void visit(int root) {
            if (low[root] != 0) {
                return;
            }
            int depth = push(0, root);
            while (depth > 0) {
                depth = advance(depth);
            }
        }

        private int push(int depth, int node) {
            if (depth == path.length) {
                path = Arrays.copyOf(path, 2 * depth);
            }
            low[node] = ++visits;
            path[depth] = node;
            path[depth + 1] = firstEdge[node];
            path[depth + 2] = visits;
            return depth + 3;
        }

        private int advance(int depth) {
            int node = path[depth - 3];
            int least = low[node];
            for (int edge = path[depth - 2]; edge < firstEdge[node + 1]; edge++) {
                int next = low[target[edge]];
                if (next == 0) {
                    low[node] = least;
                    path[depth - 2] = edge;
                    return push(depth, target[edge]);
                }
                least = Math.min(least, next);
            }
            low[node] = least;
            nodes[--waiting] = node;
            if (least == path[depth - 1]) {
                closeComponent(least);
            }
            return depth - 3;
        }

        private void closeComponent(int rootNumber) {
            int from = starts[count];
            int to = from;
            while (waiting < nodes.length && low[nodes[waiting]] >= rootNumber) {
                int node = nodes[waiting++];
                low[node] = DONE;
                nodes[to++] = node;
            }
            for (int i = from, j = to - 1; i < j; i++, j--) {
                int node = nodes[i];
                nodes[i] = nodes[j];
                nodes[j] = node;
            }
            starts[++count] = to;
        }

        /** The number of components found so far. */
        public int count() {
            return count;
        }

        public Components result() {
            return new Components(nodes, starts, count);
        }
    }
}
