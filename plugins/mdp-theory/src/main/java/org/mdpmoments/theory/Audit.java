package org.mdpmoments.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Up to which order a deterministic, randomised or finite-memory policy is optimal from the start.
 *
 * <p>By Theorems 2.4 and 2.6 of Liu and Liu, it is optimal up to order k exactly when every action that it can take, in
 * every state that it can reach, is in A*_k. Where Assumption A fails it must also be sure to reach the target. The
 * cost is one solve, and one evaluation for the policy and for each of the first twenty departures.
 *
 * <p>To audit it from every state, start from a distribution over all of them. Where a tie is neither proven nor
 * broken, the actions count as equally good, unless the moments of the policy are provably worse.
 */
public final class Audit {
    private static final Logger LOG = LoggerFactory.getLogger(Audit.class);
    private static final int MOST_PRICED = 20;
    private static final int DIGITS = 7;

    /** What is wrong with a move. */
    public enum Reason {
        /** It can lead to a state from which no policy is sure to reach the target. */
        RISKS_TARGET,
        /** It is in A*_1, but is part of a circuit from which the policy never reaches the target. */
        CIRCLES,
        /** It is not in A*_k, for the first order k at which the policy is not optimal. */
        WORSE
    }

    /**
     * A move that a run can make and that an optimal policy would not.
     *
     * @param probability with which the policy makes it, in that state and memory
     * @param betterChoice the optimal policy's choice in the state
     * @param gainAlone as {@link #gain}, if only this move is changed, and the optimal policy fills any gap that opens.
     *     It can be negative while other departures remain. Empty past the first twenty departures, where either policy
     *     can miss the target, and where the evaluator cannot reach the precision
     */
    public record Departure(
            int state,
            int memory,
            int choice,
            Rational probability,
            int betterChoice,
            Reason reason,
            Optional<Moment> gainAlone) {}

    private final Solver solver;
    private final Policy policy;
    private final Solution optimum;
    private final Evaluation given;
    private final int optimalUpTo;
    private final List<Departure> departures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Audit(Solver solver, Problem problem, Policy policy, Solution optimum) {
        this.solver = solver.withScope(Scope.START);
        this.policy = policy;
        given = this.solver.evaluate(problem, policy);
        this.optimum = optimum;
        if (optimum.status() == Status.MISSES_TARGET && given.status() == Status.FINITE) {
            throw new WrongOptimumException(optimum.evaluatorId(), "it is sure to reach the target");
        }
        if (optimum.status() != Status.FINITE) {
            notes.add(
                    optimum.status() == Status.UNBOUNDED
                            ? "no policy is optimal: a cycle pays for ever"
                            : "no policy is optimal: none is sure to reach the target");
            optimalUpTo = 0;
            return;
        }
        InducedChain reached = new InducedChain(problem, policy, false);
        boolean misses = given.status() != Status.FINITE;
        if (misses) {
            notes.add("the policy can miss the target, so it is not optimal at any order");
        }
        optimalUpTo = misses ? 0 : ordersAttained(ordersWithinSets(reached));
        LOG.debug(
                "the policy reaches {} states and is optimal up to order {}",
                reached.model().stateCount() - 1,
                optimalUpTo);
        if (!isOptimal()) {
            listDepartures(reached, misses);
        }
        if (!optimum.optimalChoicesAreProven() && optimalUpTo > 0) {
            notes.add("actions count as equally good where the bounds of '" + optimum.evaluatorId()
                    + "' cannot part them; an exact evaluator decides ties exactly");
        }
    }

    /**
     * Audits a policy up to the solver's order.
     *
     * @throws WrongOptimumException if the policy is provably better than the solver's
     * @throws InputException if the policy does not fit the model, or the question has no stationary optimum
     */
    public static Audit of(Solver solver, Problem problem, Policy policy) {
        problem.requireAtMost("an audit", Extension.DISCOUNT_RATE);
        if (problem.givenReached()) {
            throw new InputException(
                    OptionName.of("given-reached") + " cannot be combined with an audit: it has no optimal policy");
        }
        return new Audit(
                solver, problem, policy, solver.withScope(Scope.WHOLE_POLICY).solve(problem));
    }

    private List<Policy.Move> moves(InducedChain reached, int place) {
        Interruption.check();
        int state = reached.stateOf(place);
        return state < 0 ? List.of() : Moves.of(given.problem().model(), policy, state, reached.memoryOf(place));
    }

    private int ordersWithinSets(InducedChain reached) {
        int orders = solver.order();
        for (int place = 0; place < reached.model().stateCount(); place++) {
            for (Policy.Move move : moves(reached, place)) {
                while (orders > 0 && !isIn(reached.stateOf(place), move, orders)) {
                    orders--;
                }
            }
        }
        return orders;
    }

    /**
     * A loss too small to see in one step can add up over a long run, so the moments have the last word. Up to the order
     * after the sets that it keeps to, the policy was among those that the solver chose from, so it cannot be better.
     */
    private int ordersAttained(int withinSets) {
        for (int k = 1; k <= Math.min(withinSets + 1, solver.order()); k++) {
            int sign = gain(optimum, k).certainSign();
            if (sign < 0) {
                String name = k == 1 ? "mean" : k == 2 ? "variance" : "central moment " + k;
                throw new WrongOptimumException(
                        optimum.evaluatorId(),
                        "its " + name + " is " + moment(given, k).toDecimal(DIGITS) + ", better than "
                                + moment(optimum, k).toDecimal(DIGITS) + " by "
                                + gain(optimum, k).negate().toDecimal(3));
            }
            if (sign > 0 && k <= withinSets) {
                notes.add("each action is within the tolerance of the best, but at order " + k
                        + " their losses add up; an exact evaluator shows where");
                return k - 1;
            }
        }
        return withinSets;
    }

    private boolean isIn(int state, Policy.Move move, int order) {
        return optimum.optimalChoices(state, order).contains(move.choice());
    }

    private void listDepartures(InducedChain reached, boolean misses) {
        BitSet target = new BitSet();
        target.set(PassageModel.TARGET);
        BitSet hopeful = reached.model().graph().reversed().reachedFrom(target);
        for (int place = 0; place < reached.model().stateCount(); place++) {
            int state = reached.stateOf(place);
            int better = state < 0 ? StationaryPolicy.NONE : optimum.policy().choice(state);
            if (better == StationaryPolicy.NONE) {
                continue; // Only a move that risks the target leads here, and that move is listed.
            }
            for (Policy.Move move : moves(reached, place)) {
                boolean worse = !isIn(state, move, optimalUpTo + 1);
                if (worse || (misses && move.choice() != better && !hopeful.get(place))) {
                    Reason reason = !worse ? Reason.CIRCLES : isIn(state, move, 0) ? Reason.WORSE : Reason.RISKS_TARGET;
                    int memory = reached.memoryOf(place);
                    Optional<Moment> gain = misses || departures.size() >= MOST_PRICED
                            ? Optional.empty()
                            : gainOf(changed(state, memory, move));
                    departures.add(
                            new Departure(state, memory, move.choice(), move.probability(), better, reason, gain));
                }
            }
        }
    }

    private Policy changed(int changedState, int changedMemory, Policy.Move replaced) {
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                List<Move> moves = new ArrayList<>(policy.moves(state, memory));
                int better = optimum.policy().choice(state);
                if (state == changedState && memory == changedMemory) {
                    moves.set(moves.indexOf(replaced), new Move(better, replaced.probability(), replaced.nextMemory()));
                } else if (moves.isEmpty() && better != StationaryPolicy.NONE) {
                    moves.add(new Move(better, Rational.ONE, memory));
                }
                return moves;
            }

            @Override
            public int memoryCount() {
                return policy.memoryCount();
            }
        };
    }

    private Optional<Moment> gainOf(Policy changed) {
        try {
            return gainOf(solver.withOrder(optimalUpTo + 1).evaluate(given.problem(), changed));
        } catch (LimitException | InputException e) {
            // The change can lead where the policy was never checked, or where no action is sure of the target.
            return Optional.empty();
        }
    }

    private Optional<Moment> gainOf(Evaluation other) {
        return isOptimal() || given.status() != Status.FINITE || other.status() != Status.FINITE
                ? Optional.empty()
                : Optional.of(gain(other, optimalUpTo + 1));
    }

    private static Moment moment(Evaluation evaluation, int order) {
        return order == 1 ? evaluation.start().mean() : evaluation.start().central(order);
    }

    private Moment gain(Evaluation other, int order) {
        Moment rise = moment(other, order).subtract(moment(given, order));
        return given.problem().direction().maximises(order) ? rise : rise.negate();
    }

    /** From 0, if even the mean is not the best, to the solver's order. */
    public int optimalUpTo() {
        return optimalUpTo;
    }

    /**
     * Whether {@link #optimalUpTo} rests on proven sets of optimal actions. If not, it holds only to within the bounds of the
     * moments.
     */
    public boolean isProven() {
        return optimum.optimalChoicesAreProven();
    }

    /** Whether the policy is optimal up to the solver's order. */
    public boolean isOptimal() {
        return optimalUpTo == solver.order();
    }

    /** The optimal policy, which the given one is held against. */
    public Solution optimum() {
        return optimum;
    }

    /** The moments of the given policy at the start. */
    public Evaluation given() {
        return given;
    }

    /**
     * By how much the optimal policy is better at the start, in the moment of order {@code optimalUpTo() + 1}. The
     * lower moments are equal, so this is the same for raw and central moments. Empty if the policy is optimal, or if
     * either has no finite answer.
     */
    public Optional<Moment> gain() {
        return gainOf(optimum);
    }

    /** Where the policy fails at order {@code optimalUpTo() + 1}, nearest to the start first. */
    public List<Departure> departures() {
        return List.copyOf(departures);
    }

    /** What the user should know about this verdict. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public String toString() {
        return "Audit[optimal up to order " + optimalUpTo + " of " + solver.order()
                + (isProven() ? "" : " to within the bounds")
                + gain().map(gain -> ", gain " + gain).orElse("") + ", "
                + NumberText.count(departures.size(), "departure") + "]";
    }
}
