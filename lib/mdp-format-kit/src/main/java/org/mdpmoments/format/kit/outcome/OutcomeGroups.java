package org.mdpmoments.format.kit.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.numerics.store.IntList;

/**
 * Outcomes grouped into choices, by state and action, with actions and outcomes in the order of the file. The time is
 * linear in their number, but for sorting a state's own.
 */
final class OutcomeGroups {
    private static final int MOST_REPEATS = 10_000;

    private final Outcomes outcomes;
    private final int[] order;
    private final int[] firstChoice; // states + 1
    private final IntList starts = new IntList(); // choices + 1: positions in the order

    OutcomeGroups(Outcomes outcomes) {
        this.outcomes = outcomes;
        int states = outcomes.states.size();
        int[] ends = new int[states + 1];
        for (int outcome = 0; outcome < outcomes.size(); outcome++) {
            ends[outcomes.source.get(outcome) + 1]++;
        }
        for (int state = 0; state < states; state++) {
            ends[state + 1] += ends[state];
        }
        order = new int[outcomes.size()];
        for (int outcome = 0; outcome < order.length; outcome++) {
            order[ends[outcomes.source.get(outcome)]++] = outcome;
        }
        firstChoice = new int[states + 1];
        int[] firstOfAction = new int[outcomes.actions.size()];
        for (int state = 0; state < states; state++) {
            groupByAction(state == 0 ? 0 : ends[state - 1], ends[state], firstOfAction);
            firstChoice[state + 1] = starts.size();
        }
        starts.add(order.length);
    }

    private void groupByAction(int from, int to, int[] firstOfAction) {
        for (int i = to - 1; i >= from; i--) {
            firstOfAction[outcomes.action.get(order[i])] = order[i];
        }
        long[] keys = new long[to - from];
        for (int i = from; i < to; i++) {
            keys[i - from] = ((long) firstOfAction[outcomes.action.get(order[i])] << Integer.SIZE) | order[i];
        }
        Arrays.sort(keys);
        for (int i = from; i < to; i++) {
            order[i] = (int) keys[i - from];
            if (order[i] == keys[i - from] >> Integer.SIZE) {
                starts.add(i);
            }
        }
    }

    int stateCount() {
        return firstChoice.length - 1;
    }

    int choiceCount() {
        return starts.size() - 1;
    }

    int firstChoice(int state) {
        return firstChoice[state];
    }

    int[] ofChoice(int choice) {
        return Arrays.copyOfRange(order, starts.get(choice), starts.get(choice + 1));
    }

    int[] ofState(int state) {
        return Arrays.copyOfRange(order, starts.get(firstChoice[state]), starts.get(firstChoice[state + 1]));
    }

    /** The lines of outcomes that repeat a transition, except in choices whose sum shows them to be meant so. */
    List<List<Long>> repeats(RowSums sums, MissingMass missingMass) {
        List<List<Long>> repeats = new ArrayList<>();
        for (int choice = 0; choice < choiceCount() && repeats.size() < MOST_REPEATS; choice++) {
            int[] rows = ofChoice(choice);
            double sum = outcomes.unit == Outcomes.Unit.FRACTIONS ? sums.of(rows) : Double.NaN;
            // A sum that is only somewhat off is a slip, and is reported as one.
            if (missingMass == MissingMass.REFUSE ? sum < 1.5 : Math.abs(sum - 1) <= RowSums.ROUNDED) {
                continue;
            }
            Map<Integer, List<Long>> lines = new LinkedHashMap<>();
            for (int outcome : outcomes.possible(rows)) {
                lines.computeIfAbsent(outcomes.next.get(outcome), next -> new ArrayList<>(1))
                        .add(outcomes.line(outcome));
            }
            lines.values().stream().filter(group -> group.size() > 1).forEach(repeats::add);
        }
        return repeats;
    }
}
