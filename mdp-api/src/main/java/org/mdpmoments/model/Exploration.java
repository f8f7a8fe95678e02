package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.text.NumberText;

/** Builds the states that a successor function can reach, breadth first, and checks all that it says. */
final class Exploration<S> {
    private static final int STATES_A_REPORT = 1 << 12;

    // With a small record. The estimate stops the work at once, where a full heap would first stall for minutes.
    private static final int BYTES_A_STATE = 150;
    private static final int BYTES_A_BRANCH = 16;

    /** The user's own states, which the model keeps with its names. */
    record States(List<Object> values, Map<Object, Integer> numbers, List<String> notes, StateNames names)
            implements StateNames {
        @Override
        public String name(int state) {
            return names.name(state);
        }

        /** For a model that has a copy of each of these states at its end. */
        States withCopies(int[] copied, StateNames allNames) {
            List<Object> all = new ArrayList<>(values);
            Arrays.stream(copied).mapToObj(values::get).forEach(all::add);
            return new States(all, numbers, notes, allNames);
        }
    }

    private final CountableModel<S> model;
    private final List<S> states = new ArrayList<>();
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int structure = builder.addRewardStructure("reward");
    private long branches;

    Exploration(CountableModel<S> model) {
        this.model = model;
    }

    /** Calls the user's code, and says where it failed. */
    static <T extends @Nullable Object> T calling(Supplier<String> place, Supplier<T> code) {
        try {
            return code.get();
        } catch (LimitException | CancellationException | RunProbe.Undetermined e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(place.get() + ": " + (e instanceof InputException ? e.getMessage() : e), e);
        }
    }

    static LimitException outOfHeap() {
        return new LimitException("the model's states do not fit in the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB. They may have no end, or lack equals and hashCode;"
                + " if not, give Java more with -Xmx");
    }

    Problem run(int stateLimit, Progress progress) {
        numberOf(calling(() -> "the start", () -> given(model.start(), "the state")));
        BitSet targets = new BitSet();
        for (int number = 0; number < states.size(); number++) {
            Interruption.check();
            if (states.size() > stateLimit) {
                throw new LimitException(
                        "the model has more than " + NumberText.count(stateLimit, "state") + ", the state limit");
            }
            if (number % STATES_A_REPORT == 0) {
                progress.report("exploring the states", number, 0);
                if ((double) states.size() * BYTES_A_STATE + (double) branches * BYTES_A_BRANCH > Budget.bytes()) {
                    throw outOfHeap();
                }
            }
            S state = states.get(number);
            Supplier<String> place = () -> "state '" + state + "'";
            if (calling(place, () -> model.isTarget(state))) {
                targets.set(number);
            } else {
                addActions(calling(place, () -> given(model.actions(state), "the list of actions")), place);
            }
            builder.endState();
        }
        builder.addLabel(Explored.TARGET, targets);
        List<Object> values = List.copyOf(states);
        States names = new States(
                values, numbers, builder.rescalingNote().stream().toList(), state -> String.valueOf(values.get(state)));
        return Problem.of(builder.build(names))
                .withTarget(targets)
                .withDirection(calling(() -> "the model", () -> given(model.direction(), "the direction")));
    }

    private void addActions(List<Action<S>> actions, Supplier<String> place) {
        Set<String> names = new HashSet<>();
        for (Action<S> action : actions) {
            String name = calling(place, () -> given(given(action, "an action").name(), "the name of an action"));
            if (!names.add(name)) {
                throw new InputException(place.get() + " has two actions named '" + name + "'");
            }
            calling(() -> place.get() + ", action '" + name + "'", () -> addChoice(action));
        }
    }

    private int addChoice(Action<S> action) {
        for (Outcome<S> outcome : action.outcomes()) {
            if (!given(outcome.probability(), "a probability").isZero()) {
                int weight = builder.weightIndex(outcome.probability());
                int branch = builder.addBranch(numberOf(given(outcome.next(), "a next state")), weight);
                branches++;
                builder.setReward(structure, branch, builder.rewardIndex(given(outcome.reward(), "a reward")));
            }
        }
        int choice = builder.endChoice(builder.actionIndex(action.name()));
        builder.setHoldingTime(choice, given(action.holdingTime(), "the holding time"));
        return choice;
    }

    private int numberOf(S state) {
        Integer known = numbers.putIfAbsent(state, states.size());
        if (known != null) {
            return known;
        }
        states.add(state);
        return states.size() - 1;
    }

    private static <T> T given(@Nullable T value, String what) {
        if (value == null) {
            throw new InputException(what + " is null");
        }
        return value;
    }
}
