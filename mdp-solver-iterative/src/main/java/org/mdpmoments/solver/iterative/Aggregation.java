package org.mdpmoments.solver.iterative;

import java.util.Arrays;
import org.mdpmoments.internal.Digraph;

/**
 * Groups states that are strongly coupled, and lumps the matrix over the groups: pairwise aggregation, applied twice
 * (Notay, Electron. Trans. Numer. Anal. 37, 2010). Linear in the number of edges.
 *
 * @param group the group of each state
 * @param coarse the sums of the matrix over the groups
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
record Aggregation(int[] group, Matrix coarse) {
    private static final double STRONG = 0.25;

    static Aggregation of(Matrix matrix) {
        Aggregation first = inPairs(matrix);
        Aggregation second = inPairs(first.coarse);
        for (int node = 0; node < first.group.length; node++) {
            first.group[node] = second.group[first.group[node]];
        }
        return new Aggregation(first.group, second.coarse);
    }

    private static Aggregation inPairs(Matrix matrix) {
        int size = matrix.size();
        int[] group = new int[size];
        Arrays.fill(group, -1);
        int[] members = new int[2 * size];
        int groups = 0;
        // Later states mostly lead to earlier ones, so going backwards finds their successors still free.
        for (int node = size - 1; node >= 0; node--) {
            if (group[node] < 0) {
                int partner = strongestFree(matrix, node, group);
                group[node] = groups;
                group[partner] = groups;
                members[2 * groups] = node;
                members[2 * groups++ + 1] = partner;
            }
        }
        for (int node = 0; node < size; node++) {
            group[node] = groups - 1 - group[node];
        }
        return new Aggregation(group, lump(matrix, group, members, groups));
    }

    private static int strongestFree(Matrix matrix, int node, int[] group) {
        int best = node;
        double bestWeight = 0;
        double strongest = 0;
        for (int edge = matrix.graph().firstEdge()[node]; edge < matrix.graph().firstEdge()[node + 1]; edge++) {
            double weight = matrix.weight()[edge];
            strongest = Math.max(strongest, weight);
            if (weight > bestWeight && group[matrix.graph().target()[edge]] < 0) {
                best = matrix.graph().target()[edge];
                bestWeight = weight;
            }
        }
        return bestWeight >= STRONG * strongest ? best : node;
    }

    private static Matrix lump(Matrix matrix, int[] group, int[] members, int groups) {
        int[] firstEdge = new int[groups + 1];
        int[] target = new int[matrix.graph().edges()];
        double[] weight = new double[target.length];
        double[] exit = new double[groups];
        int[] slot = new int[groups];
        Arrays.fill(slot, -1);
        int edges = 0;
        for (int row = 0; row < groups; row++) {
            int pair = 2 * (groups - 1 - row);
            for (int member = members[pair] == members[pair + 1] ? 1 : 0; member < 2; member++) {
                int node = members[pair + member];
                exit[row] += matrix.exit()[node];
                for (int edge = matrix.graph().firstEdge()[node];
                        edge < matrix.graph().firstEdge()[node + 1];
                        edge++) {
                    int next = group[matrix.graph().target()[edge]];
                    if (next != row) {
                        if (slot[next] < firstEdge[row]) {
                            slot[next] = edges;
                            target[edges++] = next;
                        }
                        weight[slot[next]] += matrix.weight()[edge];
                    }
                }
            }
            firstEdge[row + 1] = edges;
        }
        return new Matrix(new Digraph(groups, firstEdge, target), weight, exit);
    }
}
