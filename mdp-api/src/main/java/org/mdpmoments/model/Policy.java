package org.mdpmoments.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * A rule for choosing in one model, possibly randomised and with finite memory. A run starts in memory 0. Beside the
 * state and its memory, a policy may look at the run so far, and its {@link #inputs} say at what.
 *
 * <p>A policy may say nothing about a state. With a single choice there, that choice is taken and the memory stays;
 * with several, it is an error for a run to be able to get there. Its methods are pure functions, and may be called from
 * several threads. {@link Explored#policy(java.util.function.BiFunction)} makes one from a lambda.
 */
public interface Policy {
    /** With this probability, take the choice (a number of the whole model) and switch the memory. */
    record Move(int choice, Rational probability, int nextMemory) {}

    /** What a policy can see of the run so far. */
    enum Input {
        /** {@link RunSoFar#steps}. */
        STEP,
        /** {@link RunSoFar#clock}. */
        CLOCK,
        /** {@link RunSoFar#collected} and {@link RunSoFar#amount}. */
        AMOUNT
    }

    /**
     * A run up to the choice that is to be made. A policy that only compares, with {@link #stepsMoreThan} and {@link
     * #collectedMoreThan(double)}, can be turned into rules on any model; see {@link Policy#rulesFor}.
     */
    interface RunSoFar {
        /** A run that has made so many choices, each taking one unit of time, and has collected this much. */
        static RunSoFar of(long steps, double collected) {
            return new RunPoint(steps, (double) steps, collected);
        }

        /** The number of choices already made. */
        long steps();

        /** The sum of the holding times; the number of steps in discrete time. */
        double clock();

        /** The return so far, discounted if the problem is. */
        double collected();

        /** The same as a fraction; unless it is overridden, the shortest decimal of {@link #collected}. */
        default Rational amount() {
            return Rational.ofDecimal(collected());
        }

        /** Whether {@link #steps} is above the limit. */
        default boolean stepsMoreThan(long limit) {
            return steps() > limit;
        }

        /** Whether the return so far is above the limit, which stands for its shortest decimal. */
        default boolean collectedMoreThan(double limit) {
            return collectedMoreThan(Rational.ofDecimal(limit));
        }

        /** Whether {@link #amount} is above the limit. */
        default boolean collectedMoreThan(Rational limit) {
            return amount().compareTo(limit) > 0;
        }
    }

    /** The moves in a state, with positive probabilities that sum to exactly 1; empty where the policy says nothing. */
    List<Move> moves(int state, int memory);

    /** The moves at this point of a run. A policy that has {@link #inputs} overrides it. */
    default List<Move> moves(int state, int memory, RunSoFar run) {
        return moves(state, memory);
    }

    /** What the moves may depend on, beside the state and the memory. If nothing, {@link #moves(int, int)} tells all. */
    default Set<Input> inputs() {
        return Set.of();
    }

    /**
     * The policy as rules by step and amount, which is how engines follow one that has {@link #inputs}; else empty.
     *
     * <p>Comparisons become rules directly. Where the policy reads a number, it is asked about every step or amount that
     * a run from the start can have, so those must be finitely many; see {@link RangePolicy#holdsOnlyFromStart}.
     *
     * @throws InputException if no such rules say what it does in this problem, so that it can only be simulated
     */
    default Optional<RangePolicy> rulesFor(Problem problem) {
        return inputs().isEmpty() ? Optional.empty() : Optional.of(Tabulation.of(problem, this));
    }

    /** Throws an {@link InputException} if the policy knows that it was made for another model or reward. */
    default void requireFits(Problem problem) {}

    /** How the amount that it sees counts what each step pays; empty if it sees the exact amount. */
    default Optional<RangePolicy.Rounding> rounding() {
        return Optional.empty();
    }

    /**
     * Whether the moves in this state and memory stay as they are now for the rest of the run, if the amount can move
     * only as said. False where that is not known.
     */
    default boolean isSettled(int state, int memory, RunSoFar run, boolean mayRise, boolean mayFall) {
        Set<Input> inputs = inputs();
        return inputs.isEmpty() || (inputs.equals(Set.of(Input.AMOUNT)) && !mayRise && !mayFall);
    }

    /** 1 for a stationary policy. */
    default int memoryCount() {
        return 1;
    }

    /** What messages and saved tables call a memory; its number unless it is overridden. */
    default String memoryName(int memory) {
        return Integer.toString(memory);
    }

    /** The policy that says nothing, which is all that a chain needs. */
    static Policy empty() {
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                return List.of();
            }

            @Override
            public String toString() {
                return "Policy[]";
            }
        };
    }

    /** Builds a policy from the names of states, actions and memories. */
    static PolicyBuilder builder(Model model) {
        return new PolicyBuilder(model);
    }
}
