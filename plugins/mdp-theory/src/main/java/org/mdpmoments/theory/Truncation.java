package org.mdpmoments.theory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/**
 * A finite part of a countable model, in which a run also ends at the boundary; the start is state 0. States are taken in
 * the order of their likeliest path (Dijkstra), so that the runs that leave the part are the rare ones.
 */
final class Truncation<S> {
    // Without it, an endless path of probability 1 would keep every other state waiting.
    private static final double COST_OF_A_STEP = 1.0 / 16;

    private enum Place {
        INSIDE,
        BOUNDARY,
        TARGET
    }

    private record Path<S>(S end, double cost, int order) implements Comparable<Path<S>> {
        @Override
        public int compareTo(Path<S> other) {
            int byCost = Double.compare(cost, other.cost);
            return byCost != 0 ? byCost : Integer.compare(order, other.order);
        }
    }

    private final CountableModel<S> model;
    private final Map<S, Place> places = new HashMap<>();
    private final Map<S, Integer> found = new LinkedHashMap<>(); // in which order
    private final PriorityQueue<Path<S>> paths = new PriorityQueue<>();
    private int inside;
    private int onBoundary;
    private @Nullable Explored<S> explored;

    Truncation(CountableModel<S> model) {
        this.model = model;
        reach(model.start(), 0);
    }

    /** Takes in states until it has so many, or none is left. */
    void growTo(int size) {
        while (inside < size && !isComplete()) {
            Interruption.check();
            Path<S> path = paths.remove();
            if (places.replace(path.end, Place.BOUNDARY, Place.INSIDE)) {
                inside++;
                onBoundary--;
                explored = null;
                expand(path);
            }
        }
    }

    private void expand(Path<S> path) {
        try {
            for (Action<S> action : model.actions(path.end)) {
                for (Outcome<S> outcome : action.outcomes()) {
                    if (outcome.probability().signum() > 0) {
                        double surprise = -Math.log(outcome.probability().doubleValue());
                        reach(outcome.next(), path.cost + COST_OF_A_STEP + surprise);
                    }
                }
            }
        } catch (RuntimeException e) {
            explored(); // It meets the same fault, and names the state.
            throw e;
        }
    }

    private void reach(S state, double cost) {
        int order = found.computeIfAbsent(state, unused -> places.size());
        if (!places.containsKey(state)) {
            boolean target = model.isTarget(state);
            places.put(state, target ? Place.TARGET : Place.BOUNDARY);
            onBoundary += target ? 0 : 1;
        }
        if (places.get(state) == Place.BOUNDARY) {
            paths.add(new Path<>(state, cost, order));
        }
    }

    /** The number of states whose actions it holds. */
    int size() {
        return inside;
    }

    /** The numbers of its states, in the order in which they were found. */
    int[] inOrderFound() {
        return found.keySet().stream().mapToInt(explored()::number).toArray();
    }

    boolean isComplete() {
        return onBoundary == 0;
    }

    Explored<S> explored() {
        if (explored == null) {
            explored = explore(UnaryOperator.identity());
        }
        return explored;
    }

    /** The states that were seen but not taken in. */
    BitSet boundary() {
        return explored().where(state -> places.get(state) == Place.BOUNDARY);
    }

    Problem problem(Direction direction) {
        return explored().problem().withDirection(direction);
    }

    /**
     * The same, but a run returns 1 if it ends in the target and 2 if it ends at the boundary. The offset keeps the
     * solver from working out every digit of a chance like 1e-400.
     */
    Problem leaving() {
        return explore(outcome -> {
                    Place next = places.get(outcome.next());
                    int paid = next == Place.BOUNDARY ? 2 : next == Place.TARGET ? 1 : 0;
                    return new Outcome<>(outcome.next(), outcome.probability(), Reward.of(paid));
                })
                .problem();
    }

    private Explored<S> explore(UnaryOperator<Outcome<S>> change) {
        return Explored.of(new CountableModel<S>() {
            @Override
            public S start() {
                return model.start();
            }

            @Override
            public boolean isTarget(S state) {
                return places.get(state) != Place.INSIDE;
            }

            @Override
            public List<Action<S>> actions(S state) {
                return model.actions(state).stream()
                        .map(action -> new Action<>(
                                action.name(),
                                action.outcomes().stream().map(change).toList(),
                                action.holdingTime()))
                        .toList();
            }
        });
    }
}
