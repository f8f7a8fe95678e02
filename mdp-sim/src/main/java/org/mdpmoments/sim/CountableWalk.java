package org.mdpmoments.sim;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.sim.engine.BlockBudget;
import org.mdpmoments.sim.engine.Cursor;
import org.mdpmoments.sim.engine.EventLoop;
import org.mdpmoments.sim.engine.ReturnRules;
import org.mdpmoments.sim.engine.RunSource;
import org.mdpmoments.sim.engine.RunState;
import org.mdpmoments.sim.engine.Truncation;
import org.mdpmoments.sim.tally.Tally;

/** A user's successor function under a controller, with its answers checked. It can be serialised if those two can. */
record CountableWalk<S>(CountableModel<S> model, Supplier<Controller<S>> controllers, ReturnRules rules)
        implements RunSource {
    private static final Distribution ONE_STEP = new Distribution.Constant(Rational.ONE);

    @Override
    public void walk(UniformRandomProvider random, BlockBudget budget, Tally tally) {
        Cursor cursor = new CountableCursor<>(this, random);
        new EventLoop(rules, Truncation.of(rules, List.of()), RunState.Counting.IN_DOUBLES, false, cursor, random)
                .makeRuns(budget, tally);
    }

    /** With distinct names, and probabilities that sum to 1. */
    List<Action<S>> actions(S state) {
        List<Action<S>> actions = model.actions(state);
        Set<String> names = new HashSet<>();
        for (Action<S> action : actions) {
            if (!names.add(action.name())) {
                throw refusal(state, action, "another action has the same name");
            }
            if (rules.isWeighted() && !action.holdingTime().equals(ONE_STEP)) {
                throw refusal(state, action, "a discount cannot be combined with continuous time");
            }
            if (canBeNegative(action.holdingTime())) {
                throw refusal(state, action, "its holding time can be negative");
            }
            Rational sum = Rational.ZERO;
            for (Outcome<S> outcome : action.outcomes()) {
                if (outcome.probability().signum() < 0) {
                    throw refusal(state, action, "the probability " + outcome.probability() + " is negative");
                }
                sum = sum.add(outcome.probability());
            }
            if (!sum.isOne() && !IndexedModelBuilder.isNearOne(sum)) {
                throw refusal(state, action, "the probabilities sum to " + sum + ", not 1");
            }
        }
        return actions;
    }

    private static boolean canBeNegative(Distribution time) {
        return time.least().map(least -> least.signum() < 0).orElse(time.knownMoments() == Integer.MAX_VALUE);
    }

    private InputException refusal(S state, Action<S> action, String cause) {
        return new InputException("state '" + state + "', action '" + action.name() + "': " + cause);
    }

    /** Searches breadth first for a closed set with no target, and gives up after {@code effort} states. */
    boolean isHopeless(S state, int effort) {
        Set<S> seen = new HashSet<>(List.of(state));
        Queue<S> open = new ArrayDeque<>(seen);
        for (int looked = 0; looked < effort && !open.isEmpty(); looked++) {
            Interruption.check();
            for (Action<S> action : actions(open.remove())) {
                for (Outcome<S> outcome : action.outcomes()) {
                    if (!outcome.probability().isZero() && seen.add(outcome.next())) {
                        if (model.isTarget(outcome.next())) {
                            return false;
                        }
                        open.add(outcome.next());
                    }
                }
            }
        }
        return open.isEmpty();
    }
}
