package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.sim.draw.AliasTable;
import org.mdpmoments.sim.draw.Payment;
import org.mdpmoments.sim.engine.Cursor;
import org.mdpmoments.sim.engine.RunState;

/** Follows a controller, and asks the model about a state only when a run comes to it. */
final class CountableCursor<S> implements Cursor {
    private final int mostStates = (int) SizeThreshold.MOST_CACHED_STATES.value();

    private final CountableWalk<S> walk;

    private final UniformRandomProvider random;
    private final Map<S, Known> known = new HashMap<>();
    private double largestPayment;

    private Controller<S> controller;

    private Known here;
    private Option option;
    private int outcome;

    /** What is remembered of a state. */
    private final class Known {
        final S state;
        final boolean target;
        final List<Action<S>> actions;
        final List<String> names;
        final List<@Nullable Option> options;
        boolean stuck;
        int searched;

        Known(S state) {
            this.state = state;
            target = walk.model().isTarget(state);
            actions = target ? List.of() : walk.actions(state);
            names = actions.stream().map(Action::name).toList();
            options = new ArrayList<>(Collections.nCopies(actions.size(), null));
            stuck = !target && actions.isEmpty();
        }
    }

    /** An action, ready to be sampled. */
    private final class Option {
        final String name;
        final List<Outcome<S>> outcomes;
        final Payment[] payments;
        final long[] table;

        Option(Action<S> action) {
            name = action.name();
            outcomes = action.outcomes().stream()
                    .filter(outcome -> !outcome.probability().isZero())
                    .toList();
            payments = new Payment[outcomes.size()];
            double[] probabilities = new double[outcomes.size()];
            double sum = 0;
            for (int i = 0; i < payments.length; i++) {
                payments[i] = Payment.of(outcomes.get(i).reward(), action.holdingTime());
                largestPayment = Math.max(largestPayment, payments[i].size());
                probabilities[i] = outcomes.get(i).probability().doubleValue();
                sum += probabilities[i];
            }
            for (int i = 0; i < payments.length; i++) {
                probabilities[i] /= sum;
            }
            table = AliasTable.of(probabilities);
        }
    }

    @SuppressWarnings("NullAway.Init") // The engine calls start, decide and jump in that order.
    CountableCursor(CountableWalk<S> walk, UniformRandomProvider random) {
        this.walk = walk;
        this.random = random;
    }

    @Override
    public Place start() {
        controller = walk.controllers().get();
        return enter(walk.model().start());
    }

    private Place enter(S state) {
        Interruption.check();
        if (known.size() >= mostStates) {
            known.clear();
        }
        here = known.computeIfAbsent(state, Known::new);
        return place();
    }

    private Place place() {
        return here.stuck && walk.rules().needsTarget
                ? Place.STUCK
                : here.stuck || here.target ? Place.DONE : Place.OPEN;
    }

    @Override
    public Payment decide(RunState run) {
        int index = here.names.size() == 1
                ? 0
                : new ControllerRun(run, random).ask(controller, here.state, here.names, String::valueOf);
        Option ready = here.options.get(index);
        option = ready == null ? new Option(here.actions.get(index)) : ready;
        here.options.set(index, option);
        outcome = AliasTable.pick(option.table, random.nextLong());
        return option.payments[outcome];
    }

    @Override
    public Place jump(double time, double reward) {
        S next = option.outcomes.get(outcome).next();
        controller.observe(new Controller.Event<>(time, here.state, option.name, next, reward));
        return enter(next);
    }

    @Override
    public Place lookAround(RunState soFar, int effort) {
        int states = Math.min(mostStates, effort);
        if (states > here.searched) {
            here.searched = states;
            here.stuck = walk.isHopeless(here.state, states);
        }
        return place();
    }

    @Override
    public double largestPayment() {
        return largestPayment;
    }
}
