package org.mdpmoments.numerics.linear;

import java.util.Arrays;

/** One growing list of ints for each node, all in a single array. */
final class AdjacencyLists {
    private final int[] start;
    private final int[] size;
    private final int[] capacity;
    private int[] items;
    private int used;

    AdjacencyLists(int[] expectedSizes) {
        start = new int[expectedSizes.length];
        size = new int[expectedSizes.length];
        capacity = new int[expectedSizes.length];
        for (int node = 0; node < start.length; node++) {
            start[node] = used;
            capacity[node] = expectedSizes[node] + 1;
            used += capacity[node];
        }
        items = new int[used + used / 2];
    }

    int size(int node) {
        return size[node];
    }

    int get(int node, int index) {
        return items[start[node] + index];
    }

    void add(int node, int item) {
        if (size[node] == capacity[node]) {
            capacity[node] *= 2;
            if (used + capacity[node] > items.length) {
                items = Arrays.copyOf(items, Math.addExact(used + capacity[node], used / 2));
            }
            System.arraycopy(items, start[node], items, used, size[node]);
            start[node] = used;
            used += capacity[node];
        }
        items[start[node] + size[node]++] = item;
    }

    /** Keeps the items that have no position yet. */
    void dropPlaced(int node, int[] position) {
        int kept = start[node];
        for (int at = start[node]; at < start[node] + size[node]; at++) {
            if (position[items[at]] < 0) {
                items[kept++] = items[at];
            }
        }
        size[node] = kept - start[node];
    }
}
