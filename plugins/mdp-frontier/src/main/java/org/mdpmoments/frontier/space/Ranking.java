package org.mdpmoments.frontier.space;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** Ranks the points of a frontier by how much of the plane they alone dominate, in O(n log n). */
public final class Ranking {
    private Ranking() {}

    /**
     * The positions of the points, most telling first: the two ends, and then the others in reverse order of dropping,
     * again and again, the one whose loss gives up the least area.
     *
     * @param points in order along the frontier
     */
    public static <T> int[] of(List<T> points, ToDoubleFunction<T> mean, ToDoubleFunction<T> variance) {
        int size = points.size();
        double[] means = points.stream().mapToDouble(mean).toArray();
        double[] variances = points.stream().mapToDouble(variance).toArray();
        int[] before = new int[size];
        int[] after = new int[size];
        double[] area = new double[size];
        TreeSet<Integer> inner = new TreeSet<>(
                Comparator.<Integer>comparingDouble(i -> area[i]).thenComparing(Comparator.naturalOrder()));
        for (int i = 1; i < size - 1; i++) {
            before[i] = i - 1;
            after[i] = i + 1;
            area[i] = Math.abs((means[i] - means[i + 1]) * (variances[i - 1] - variances[i]));
            inner.add(i);
        }
        int[] ranked = new int[size];
        for (int rank = size - 1; rank >= 2; rank--) {
            int least = inner.first();
            inner.remove(least);
            ranked[rank] = least;
            after[before[least]] = after[least];
            before[after[least]] = before[least];
            for (int i : new int[] {before[least], after[least]}) {
                if (inner.remove(i)) {
                    area[i] = Math.abs((means[i] - means[after[i]]) * (variances[before[i]] - variances[i]));
                    inner.add(i);
                }
            }
        }
        if (size > 1) {
            ranked[1] = size - 1;
        }
        return ranked;
    }
}
