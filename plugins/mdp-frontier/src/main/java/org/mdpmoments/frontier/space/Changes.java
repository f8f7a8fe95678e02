package org.mdpmoments.frontier.space;

import java.util.Arrays;
import java.util.List;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Solution;

/** A policy kept as its differences from the optimal one, so that many policies of a large model fit in memory. */
public final class Changes {
    private final Solution optimal;
    private final long[] pairs; // the state in the high half and its choice in the low half, in rising order

    Changes(Solution optimal, long[] pairs) {
        this.optimal = optimal;
        this.pairs = pairs;
    }

    /** The optimal policy itself. */
    public static Changes none(Solution optimal) {
        return new Changes(optimal, new long[0]);
    }

    public boolean isEmpty() {
        return pairs.length == 0;
    }

    public List<Integer> states() {
        return Arrays.stream(pairs).mapToObj(pair -> (int) (pair >>> 32)).toList();
    }

    public StationaryPolicy policy() {
        Model model = optimal.problem().model();
        int[] choices = new int[model.stateCount()];
        Arrays.setAll(choices, optimal.policy()::choice);
        for (long pair : pairs) {
            choices[(int) (pair >>> 32)] = (int) pair;
        }
        return StationaryPolicy.of(model, choices);
    }
}
