package org.mdpmoments.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/**
 * The part of a countable model seen so far; the start is state 0. States are expanded in the order of their likeliest
 * path (Dijkstra), so that the runs that leave the part are the rare ones.
 */
final class Exploration<S> {
    // Without it, an endless path of probability 1 would keep every other state waiting.
    private static final double COST_OF_A_STEP = 1.0 / 16;

    private final CountableModel<S> model;
    private final List<S> states = new ArrayList<>();
    private final Map<S, Integer> numbers = new HashMap<>();
    private final Map<Integer, List<Action<S>>> expanded = new HashMap<>();
    private final BitSet targets = new BitSet();
    private final BitSet boundary = new BitSet();
    private final PriorityQueue<Path> paths = new PriorityQueue<>();

    private record Path(int end, double cost) implements Comparable<Path> {
        @Override
        public int compareTo(Path other) {
            int byCost = Double.compare(cost, other.cost);
            return byCost != 0 ? byCost : Integer.compare(end, other.end);
        }
    }

    Exploration(CountableModel<S> model) {
        this.model = model;
        reach(model.start(), 0);
    }

    /** Expands states until so many are, or none is left. */
    void growTo(int size) {
        while (expanded.size() < size && !isComplete()) {
            Interruption.check();
            Path path = paths.remove();
            if (boundary.get(path.end)) {
                expand(path);
            }
        }
    }

    private void expand(Path path) {
        S state = states.get(path.end);
        List<Action<S>> actions = List.copyOf(model.actions(state));
        expanded.put(path.end, actions);
        boundary.clear(path.end);
        Set<String> names = new HashSet<>();
        for (Action<S> action : actions) {
            if (!names.add(action.name())) {
                throw new InputException("state '" + state + "' has two actions named '" + action.name() + "'");
            }
            for (Outcome<S> outcome : action.outcomes()) {
                if (outcome.probability().signum() > 0) {
                    double surprise = -Math.log(outcome.probability().doubleValue());
                    reach(outcome.next(), path.cost + COST_OF_A_STEP + surprise);
                }
            }
        }
    }

    private void reach(S state, double cost) {
        Integer number = numbers.get(state);
        if (number == null) {
            number = states.size();
            numbers.put(state, number);
            states.add(state);
            (model.isTarget(state) ? targets : boundary).set(number);
        }
        if (boundary.get(number)) {
            paths.add(new Path(number, cost));
        }
    }

    int size() {
        return expanded.size();
    }

    boolean isComplete() {
        return boundary.isEmpty();
    }

    /** The states that were seen but not expanded. */
    BitSet boundary() {
        return (BitSet) boundary.clone();
    }

    OptionalInt numberOf(S state) {
        Integer number = numbers.get(state);
        return number == null ? OptionalInt.empty() : OptionalInt.of(number);
    }

    /** The finite problem in which a run also ends at the boundary. */
    Problem truncated(Direction direction) {
        return truncated(Outcome::reward).withDirection(direction);
    }

    /**
     * The same, but a run returns 1 if it ends in the target and 2 if it ends at the boundary. The offset keeps the
     * solver from working out every digit of a chance like 1e-400.
     */
    Problem leaving() {
        Reward inTarget = Reward.of(Rational.ONE);
        Reward atBoundary = Reward.of(Rational.of(2));
        return truncated(outcome -> {
            int next = numberOf(outcome.next()).orElseThrow();
            return boundary.get(next) ? atBoundary : targets.get(next) ? inTarget : Reward.ZERO;
        });
    }

    private Problem truncated(Function<Outcome<S>, Reward> rewards) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int structure = builder.addRewardStructure("reward");
        for (int state = 0; state < states.size(); state++) {
            Interruption.check();
            for (Action<S> action : expanded.getOrDefault(state, List.of())) {
                try {
                    addChoice(builder, structure, action, rewards);
                } catch (InputException e) {
                    throw new InputException(
                            "state '" + states.get(state) + "', action '" + action.name() + "': " + e.getMessage(), e);
                }
            }
            builder.endState();
        }
        BitSet ends = boundary();
        ends.or(targets);
        List<S> named = List.copyOf(states);
        return Problem.of(builder.build(state -> String.valueOf(named.get(state))))
                .withTarget(ends);
    }

    private void addChoice(
            IndexedModelBuilder builder, int structure, Action<S> action, Function<Outcome<S>, Reward> rewards) {
        for (Outcome<S> outcome : action.outcomes()) {
            Rational probability = outcome.probability();
            if (!probability.isZero()) {
                int weight = builder.weightIndex(probability);
                int branch = builder.addBranch(numberOf(outcome.next()).orElseThrow(), weight);
                builder.setReward(structure, branch, builder.rewardIndex(rewards.apply(outcome)));
            }
        }
        builder.setHoldingTime(builder.endChoice(builder.actionIndex(action.name())), action.holdingTime());
    }
}
