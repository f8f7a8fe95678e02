package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;

/**
 * Groups states that are strongly coupled, and lumps the matrix over the groups: repeated pairwise aggregation (Notay,
 * Electron. Trans. Numer. Anal. 37, 2010). A pass is linear in the number of edges. A group that runs seldom leave
 * joins no other, so weakly coupled clusters stay apart.
 *
 * @param group the group of each state
 * @param coarse the sums of the matrix over the groups, each row counted with its share
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
record Aggregation(int[] group, Matrix coarse) {
    private static final double STRONG = 0.25;
    private static final double SELDOM = 0.05;
    private static final double LEAST_SHRINKING = 0.55;

    /** Pairs twice, and then up to so many passes in all for as long as too many edges are left. */
    static Aggregation of(Matrix matrix, double[] share, int mostPasses) {
        Aggregation all = inPairs(matrix, share, new double[matrix.size()]);
        for (int pass = 1; pass < 2 || (pass < mostPasses && !all.shrinks(matrix)); pass++) {
            Interruption.check();
            double[] activity = new double[all.coarse.size()];
            for (int node = 0; node < matrix.size(); node++) {
                activity[all.group[node]] += share[node] * matrix.diagonal(node);
            }
            double[] whole = new double[activity.length];
            Arrays.fill(whole, 1);
            Aggregation next = inPairs(all.coarse, whole, activity);
            for (int node = 0; node < matrix.size(); node++) {
                all.group[node] = next.group[all.group[node]];
            }
            all = new Aggregation(all.group, next.coarse);
        }
        return all;
    }

    /** All states in one group. */
    static Aggregation whole(Matrix matrix, double[] share) {
        int[] group = new int[matrix.size()];
        return new Aggregation(group, lump(matrix, share, group, 1));
    }

    /** Whether the coarse matrix is enough cheaper than the fine one. */
    boolean shrinks(Matrix fine) {
        return coarse.graph().edges() <= LEAST_SHRINKING * fine.graph().edges();
    }

    /** The activity of a node is that of the fine states in it, their moves among themselves included. */
    private static Aggregation inPairs(Matrix matrix, double[] share, double[] activity) {
        int size = matrix.size();
        int[] group = new int[size];
        Arrays.fill(group, -1);
        int groups = 0;
        // Later states mostly lead to earlier ones, so going backwards finds their successors still free.
        for (int node = size - 1; node >= 0; node--) {
            if (group[node] < 0) {
                int partner = matrix.diagonal(node) < SELDOM * activity[node] ? node : partner(matrix, node, group);
                group[partner] = group[partner] < 0 ? groups++ : group[partner];
                group[node] = group[partner];
            }
        }
        for (int node = 0; node < size; node++) {
            group[node] = groups - 1 - group[node];
        }
        return new Aggregation(group, lump(matrix, share, group, groups));
    }

    /** The strongest successor that is free, if that is strong; else the strongest of all, whose group then grows. */
    private static int partner(Matrix matrix, int node, int[] group) {
        int free = node;
        double freeWeight = 0;
        int strongest = node;
        double strongestWeight = 0;
        for (int edge = matrix.graph().firstEdge()[node]; edge < matrix.graph().firstEdge()[node + 1]; edge++) {
            int next = matrix.graph().target()[edge];
            double weight = matrix.weight()[edge];
            if (weight > strongestWeight) {
                strongest = next;
                strongestWeight = weight;
            }
            if (weight > freeWeight && group[next] < 0) {
                free = next;
                freeWeight = weight;
            }
        }
        return freeWeight >= STRONG * strongestWeight ? free : strongest;
    }

    private static Matrix lump(Matrix matrix, double[] share, int[] group, int groups) {
        int[] firstMember = new int[groups];
        int[] nextMember = new int[group.length];
        Arrays.fill(firstMember, -1);
        for (int node = 0; node < group.length; node++) {
            nextMember[node] = firstMember[group[node]];
            firstMember[group[node]] = node;
        }
        int[] firstEdge = new int[groups + 1];
        int[] target = new int[matrix.graph().edges()];
        double[] weight = new double[target.length];
        double[] exit = new double[groups];
        int[] slot = new int[groups];
        Arrays.fill(slot, -1);
        int edges = 0;
        for (int row = 0; row < groups; row++) {
            for (int node = firstMember[row]; node >= 0; node = nextMember[node]) {
                exit[row] += share[node] * matrix.exit()[node];
                for (int edge = matrix.graph().firstEdge()[node];
                        edge < matrix.graph().firstEdge()[node + 1];
                        edge++) {
                    int next = group[matrix.graph().target()[edge]];
                    if (next != row) {
                        if (slot[next] < firstEdge[row]) {
                            slot[next] = edges;
                            target[edges++] = next;
                        }
                        weight[slot[next]] += share[node] * matrix.weight()[edge];
                    }
                }
            }
            firstEdge[row + 1] = edges;
        }
        return new Matrix(new Digraph(groups, firstEdge, target), weight, exit);
    }
}
