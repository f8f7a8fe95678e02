package org.mdpmoments.model;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;

/**
 * A problem whose states are the user's own values. Immutable.
 *
 * <pre>{@code
 * Explored<Stock> shop = Explored.of(new Shop(70));
 * Policy thrifty = shop.policy((stock, run) -> run.collected() > 200 ? "wait" : "order");
 * Answer mine = Solver.auto().answer(shop.problem(), thrifty);
 * }</pre>
 *
 * @param <S> the type of a state
 */
public final class Explored<S> {
    /** The label of the model's targets. */
    static final String TARGET = "target";

    private final Problem problem;
    private final Model model;
    private final Exploration.@Nullable States own; // null for a model that has only names
    private final Function<Object, S> typed;

    private Explored(Problem problem, Function<Object, S> typed) {
        this.problem = problem;
        this.typed = typed;
        model = problem.model();
        own = model.names() instanceof Exploration.States states ? states : null;
    }

    /**
     * Explores every state that can be reached from the start. The model gets the reward structure {@code reward}, the
     * label {@code target}, and each state's {@code toString} as its name.
     *
     * @throws InputException with the state's name, if the model throws or gives a null, a NaN or a wrong sum
     * @throws LimitException if the states do not fit in the heap
     */
    public static <S> Explored<S> of(CountableModel<S> model) {
        return of(model, Integer.MAX_VALUE, Progress.NONE);
    }

    /** The same, with a {@link LimitException} past a number of states, and with reports of the progress. */
    @SuppressWarnings("unchecked") // Every state came from the model.
    public static <S> Explored<S> of(CountableModel<S> model, int stateLimit, Progress progress) {
        try {
            return new Explored<>(new Exploration<>(model).run(stateLimit, progress), state -> (S) state);
        } catch (OutOfMemoryError e) {
            throw Exploration.outOfHeap();
        }
    }

    /**
     * The states behind a problem that is already there, as a policy plugin needs them.
     *
     * @param stateType the class of an explored model's states; or {@code String.class} for the names, which every model
     *     has, also one from a file
     * @throws InputException if the states are of another type
     */
    public static <S> Explored<S> of(Problem problem, Class<S> stateType) {
        Function<Object, S> typed = state -> {
            if (stateType != String.class && !stateType.isInstance(state)) {
                boolean twice = stateType.getName().equals(state.getClass().getName());
                throw new InputException("states of the type " + stateType.getSimpleName() + " are needed, but '"
                        + state + "' is of the type " + state.getClass().getSimpleName()
                        + (twice ? " of another plugin; put both in one jar or subfolder" : ""));
            }
            return stateType.cast(stateType == String.class ? state.toString() : state);
        };
        Explored<S> explored = new Explored<>(problem, typed);
        Objects.requireNonNull(explored.states().get(0)); // So that a wrong type is refused at once.
        return explored;
    }

    /** The question; for a model that was explored, its return from the start until a target. */
    public Problem problem() {
        return problem;
    }

    /** The states by their numbers in the problem; a view. A {@link Problem#withFirstReturn} repeats its starts last. */
    public List<S> states() {
        return new AbstractList<>() {
            @Override
            public S get(int number) {
                return typed.apply(value(number));
            }

            @Override
            public int size() {
                return model.stateCount();
            }
        };
    }

    private Object value(int number) {
        return own == null ? model.stateName(number) : own.values().get(number);
    }

    /** The state's number in the problem; empty if no run can reach it. */
    public OptionalInt find(S state) {
        Integer number = own == null ? null : own.numbers().get(state);
        if (number != null) {
            return OptionalInt.of(number);
        }
        return state instanceof String name ? model.findState(name) : OptionalInt.empty();
    }

    /** The state's number in the problem; it is an {@link InputException} if no run can reach it. */
    public int number(S state) {
        return find(state).orElseThrow(() -> new InputException("the model has no state '" + state + "'"));
    }

    /** The numbers of the states that pass a test, as {@link Problem#withTarget(BitSet)} takes them. */
    public BitSet where(Predicate<? super S> test) {
        BitSet numbers = new BitSet();
        for (int number = 0; number < model.stateCount(); number++) {
            numbers.set(number, test.test(typed.apply(value(number))));
        }
        return numbers;
    }

    /** A stationary policy. The rule names an action, or gives null to say nothing; it is asked where there is a choice. */
    public Policy policy(Function<? super S, @Nullable String> rule) {
        return policy((state, run) -> rule.apply(state));
    }

    /**
     * A policy that may look at the run so far, for evaluation and simulation alike. The rule must be a pure function: it
     * is asked many times, in any order, also about runs that cannot happen. {@link Policy#rulesFor} says which rules can
     * be evaluated; any can be simulated.
     */
    public Policy policy(BiFunction<? super S, Policy.RunSoFar, @Nullable String> rule) {
        return new LambdaPolicy(model, this::value, (state, run) -> rule.apply(typed.apply(state), run));
    }

    /**
     * What a stationary policy does in a state; empty where it says nothing.
     *
     * @throws InputException if the policy randomises there, or has a memory, or looks at the run so far
     */
    public Optional<String> action(Policy policy, S state) {
        if (!policy.inputs().isEmpty()) {
            throw new InputException("the policy looks at the run so far; say where the run is with RunSoFar.of");
        }
        return action(policy, state, Policy.RunSoFar.of(0, 0));
    }

    /**
     * What a policy does in a state at a point of a run; empty where it says nothing. One that {@link
     * #policy(BiFunction)} made can also be asked about a state that was not explored.
     *
     * @throws InputException if the policy randomises there, or has a memory
     */
    public Optional<String> action(Policy policy, S state, Policy.RunSoFar run) {
        boolean unexplored =
                find(state).stream().allMatch(seen -> model.choiceCount(seen) == 0 && !problem.isTarget(seen));
        if (unexplored && policy instanceof LambdaPolicy lambda) {
            return lambda.action(state, run);
        }
        int number = number(state);
        List<Policy.Move> moves = policy.moves(number, 0, run);
        if (moves.size() > 1 || policy.memoryCount() > 1) {
            throw new InputException("the policy has no single action in state '" + state + "'; see Policy.moves");
        }
        return moves.stream()
                .map(move -> model.actionName(number, move.choice()))
                .findFirst();
    }

    /** What the user should know about how the model was built, such as probabilities that had to be rescaled. */
    public List<String> notes() {
        return own == null ? List.of() : own.notes();
    }

    @Override
    public String toString() {
        return "Explored[from " + model.stateName(problem.start().firstKey()) + ": " + model + "]";
    }
}
