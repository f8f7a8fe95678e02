package org.mdpmoments.frontier.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mdpmoments.frontier.search.Estimator.ValuedPolicy;
import org.mdpmoments.frontier.space.Ranking;

/** The policies that nothing found so far beats. The optimal one always comes first, and the size is bounded. */
final class ParetoArchive {
    private static final double NOISE = 1e-9;
    private static final int MOST_MEMBERS = 1500;
    private static final int LEAST_MEMBERS = 24;
    private static final int MOST_STATES_KEPT = 8_000_000;

    private final TreeMap<Double, ValuedPolicy> byMean = new TreeMap<>(); // the variance rises with the mean
    private final ValuedPolicy optimal;
    private final double protectedMean;
    private final int capacity;

    /** The member with the least mean that is at least {@code protectedMean} is never dropped for lack of room. */
    ParetoArchive(ValuedPolicy optimal, double protectedMean) {
        this.optimal = optimal;
        this.protectedMean = protectedMean;
        capacity = Math.max(LEAST_MEMBERS, Math.min(MOST_MEMBERS, MOST_STATES_KEPT / optimal.choices().length));
        byMean.put(optimal.mean(), optimal);
    }

    int capacity() {
        return capacity;
    }

    /** The least variance found with at least this mean. */
    ValuedPolicy atLeast(double mean) {
        Map.Entry<Double, ValuedPolicy> entry = byMean.ceilingEntry(mean);
        return entry == null ? optimal : entry.getValue();
    }

    /** The member whose mean is nearest. */
    ValuedPolicy nearest(double mean) {
        Map.Entry<Double, ValuedPolicy> below = byMean.lowerEntry(mean);
        ValuedPolicy above = atLeast(mean);
        return below != null && mean - below.getKey() < above.mean() - mean ? below.getValue() : above;
    }

    boolean contains(ValuedPolicy policy) {
        return policy.equals(byMean.get(key(policy)));
    }

    /** Rounding may put a policy a little above the optimal mean. */
    private double key(ValuedPolicy policy) {
        return policy.equals(optimal) ? policy.mean() : Math.min(policy.mean(), Math.nextDown(optimal.mean()));
    }

    /** Tells whether the policy was taken in. */
    boolean offer(ValuedPolicy policy) {
        double mean = key(policy);
        double margin = NOISE * policy.variance();
        if (atLeast(mean - NOISE * Math.abs(mean)).variance() <= policy.variance() + margin) {
            return false;
        }
        byMean.put(mean, policy);
        for (Map.Entry<Double, ValuedPolicy> below = byMean.lowerEntry(mean);
                below != null && below.getValue().variance() >= policy.variance() - margin;
                below = byMean.lowerEntry(mean)) {
            byMean.remove(below.getKey());
        }
        if (byMean.size() > capacity) {
            thin();
        }
        return true;
    }

    private void thin() {
        List<ValuedPolicy> members = members();
        ValuedPolicy spared = atLeast(protectedMean);
        int[] ranked = Ranking.of(members, ValuedPolicy::mean, ValuedPolicy::variance);
        for (int rank = capacity * 3 / 4; rank < ranked.length; rank++) {
            if (!members.get(ranked[rank]).equals(spared)) {
                byMean.remove(key(members.get(ranked[rank])));
            }
        }
    }

    /** The mean halfway across each gap between members, first those that leave the largest area open. */
    List<Double> gapMiddles() {
        List<ValuedPolicy> all = members();
        return IntStream.range(1, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> (all.get(i).mean() - all.get(i - 1).mean())
                                * (all.get(i - 1).variance() - all.get(i).variance())))
                .map(i -> (all.get(i - 1).mean() + all.get(i).mean()) / 2)
                .toList();
    }

    /** By falling mean. */
    List<ValuedPolicy> members() {
        return new ArrayList<>(byMean.descendingMap().values());
    }
}
