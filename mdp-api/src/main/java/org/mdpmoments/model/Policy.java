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
 * with several, it is an error for a run to be able to get there.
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

    /** A run up to the choice that is to be made. */
    interface RunSoFar {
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
    }

    /** The moves in a state, with positive probabilities that sum to exactly 1; empty where the policy says nothing. */
    List<Move> moves(int state, int memory);

    /** The moves at this point of a run. A policy that has {@link #inputs} overrides it. */
    default List<Move> moves(int state, int memory, RunSoFar run) {
        return moves(state, memory);
    }

    /** What the moves depend on, beside the state and the memory. If nothing, {@link #moves(int, int)} tells all. */
    default Set<Input> inputs() {
        return Set.of();
    }

    /**
     * The policy as rules by step and amount, which is how engines follow one that has {@link #inputs}; else empty.
     *
     * @throws InputException if no such rules say what it does in this problem
     */
    default Optional<RangePolicy> rulesFor(Problem problem) {
        if (!inputs().isEmpty()) {
            throw new InputException("a policy that looks at the run so far can only be simulated");
        }
        return Optional.empty();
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
        return (state, memory) -> List.of();
    }

    /** Builds a policy from the names of states, actions and memories. */
    static PolicyBuilder builder(Model model) {
        return new PolicyBuilder(model);
    }
}
