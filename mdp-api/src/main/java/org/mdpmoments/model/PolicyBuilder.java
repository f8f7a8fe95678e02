package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Pool;

/** Builds a deterministic, randomised or finite-memory policy from names. It starts in the first memory named. */
public final class PolicyBuilder {
    private final Model model;
    private final Pool<String> memories = new Pool<>();
    private final Map<Place, List<Policy.Move>> moves = new LinkedHashMap<>();

    private record Place(int state, int memory) {}

    private record Table(Model model, Map<Place, List<Policy.Move>> table, List<String> memories) implements Policy {
        @Override
        public List<Move> moves(int state, int memory) {
            return table.getOrDefault(new Place(state, memory), List.of());
        }

        @Override
        public int memoryCount() {
            return Math.max(1, memories.size());
        }

        @Override
        public String memoryName(int memory) {
            return memories.isEmpty() ? "" : memories.get(memory);
        }

        @Override
        public String toString() {
            String first = RangeWords.ofPolicy(
                    model,
                    state -> moves(state, 0).stream()
                            .map(move -> model.actionName(state, move.choice())
                                    + (move.probability().isOne() ? "" : " (" + move.probability() + ")"))
                            .collect(Collectors.joining(" or ")));
            return memories.size() > 1 ? first + " in the first of the memories " + memories : first;
        }
    }

    PolicyBuilder(Model model) {
        this.model = model;
    }

    /** Always takes the action in the state. Here and below, an unknown name is an {@link InputException}. */
    public PolicyBuilder choose(String state, String action) {
        return choose(state, action, Rational.ONE);
    }

    /** Takes the action with this probability; call it once for each action of a randomised choice. */
    public PolicyBuilder choose(String state, String action, Rational probability) {
        return choose("", state, action, probability, "");
    }

    /** In this memory and state, takes the action with this probability and then switches to the next memory. */
    public PolicyBuilder choose(String memory, String state, String action, Rational probability, String nextMemory) {
        if (probability.signum() < 0) {
            throw new InputException("the probability " + probability + " is negative");
        }
        int number = model.state(state);
        int choice = model.choice(number, action);
        Place place = new Place(number, memories.indexOf(memory));
        moves.computeIfAbsent(place, unused -> new ArrayList<>(1))
                .add(new Policy.Move(choice, probability, memories.indexOf(nextMemory)));
        return this;
    }

    /** Probabilities within 1e-5 of 1 in sum are divided by their exact sum; anything further off is an error. */
    public Policy build() {
        Map<Place, List<Policy.Move>> table = new HashMap<>();
        moves.forEach((place, given) -> table.put(place, normalised(place, given)));
        return new Table(model, table, memories.toList());
    }

    private List<Policy.Move> normalised(Place place, List<Policy.Move> given) {
        Rational sum = given.stream().map(Policy.Move::probability).reduce(Rational.ZERO, Rational::add);
        if (!IndexedModelBuilder.isNearOne(sum)) {
            String memory = memories.size() > 1 ? " with memory '" + memories.get(place.memory) + "'" : "";
            throw new InputException("the probabilities of the actions in state '" + model.stateName(place.state) + "'"
                    + memory + " sum to " + sum + ", not 1");
        }
        return given.stream()
                .filter(move -> !move.probability().isZero())
                .map(move -> new Policy.Move(move.choice(), move.probability().divide(sum), move.nextMemory()))
                .toList();
    }
}
