package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;

/**
 * The discrete-event loop: a decision schedules the end of its action, the clock moves there, and the event leads to the
 * next decision. Only one event is ever pending, so the event list needs no heap. For one thread.
 */
final class EventLoop<S> implements Controller.Run {
    private static final int MAX_PLACES = 1 << 15;

    /** A run looks for a trap around it whenever its length doubles, at a small part of the cost of its steps. */
    private static final int STEPS_FOR_EACH_LOOK = 8;

    private final EventWalk<S> walk;
    private final Dynamics<S> dynamics;
    private final UniformRandomProvider random;
    private final Draws draws;
    private final long limit;
    private final Tally tally;
    private final Map<S, Place> places = new HashMap<>();
    private double largestPayment;

    private double clock;
    private long steps;
    private double collected;

    /** What is remembered of a state. */
    private final class Place {
        final S state;
        final boolean target;
        final List<Action<S>> actions;
        final List<String> names;
        final List<@Nullable Option> options;
        boolean stuck;
        int searched;

        Place(S state) {
            this.state = state;
            target = dynamics.isTarget(state);
            actions = target ? List.of() : dynamics.actions(state);
            names = actions.stream().map(Action::name).toList();
            options = new ArrayList<>(Collections.nCopies(actions.size(), null));
            stuck = !target && (actions.isEmpty() || (walk.needsTarget() && dynamics.isHopeless(state, 0)));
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

    EventLoop(EventWalk<S> walk, UniformRandomProvider random, long stepLimit, Tally tally) {
        this.walk = walk;
        this.random = random;
        this.tally = tally;
        dynamics = walk.dynamics();
        draws = new Draws(random);
        limit = Math.min(stepLimit, walk.horizon().steps());
        largestPayment = walk.largestPayment();
    }

    void makeRun() {
        Controller<S> controller = walk.controllers().get();
        clock = 0;
        steps = 0;
        collected = 0;
        double weight = 1;
        double size = 0;
        Place place = place(dynamics.start(random.nextLong()));
        while (!place.target && !place.stuck && steps < limit) {
            Controller.Event<S> event = schedule(place.state, decide(place, controller));
            clock = event.time();
            steps++;
            collected += weight * event.reward();
            size += weight * Math.abs(event.reward());
            weight = weight < Horizon.LEAST_WEIGHT ? 0 : weight * walk.horizon().discount();
            controller.observe(event);
            place = place(event.to());
            if (Long.bitCount(steps) == 1 && walk.needsTarget()) {
                lookForTrap(place);
            }
        }
        tally.steps += steps;
        boolean ended = place.target || place.stuck;
        if (!ended && steps < walk.horizon().steps()) {
            tally.cutOff++;
        } else if (place.stuck && walk.needsTarget()) {
            tally.stuck++;
        } else {
            tally.add(collected, size, steps, ended ? 0 : walk.horizon().rest(largestPayment));
        }
    }

    private Option decide(Place place, Controller<S> controller) {
        int index = 0;
        if (place.names.size() > 1) {
            String name = String.valueOf(controller.choose(place.state, place.names, this));
            index = place.names.indexOf(name);
            if (index < 0) {
                throw InputException.unknown(
                        "action of state '" + dynamics.name(place.state) + "':", name, place.names);
            }
        }
        Option option = place.options.get(index);
        if (option == null) {
            option = new Option(place.actions.get(index));
            place.options.set(index, option);
        }
        return option;
    }

    private Controller.Event<S> schedule(S state, Option option) {
        int outcome = AliasTable.pick(option.table, random.nextLong());
        Payment payment = option.payments[outcome];
        double held = draws.of(payment.time());
        double reward = draws.of(payment.lump()) + payment.rate() * held;
        return new Controller.Event<>(
                clock + held, state, option.name, option.outcomes.get(outcome).next(), reward);
    }

    private Place place(S state) {
        Place place = places.get(state);
        if (place == null) {
            if (places.size() == MAX_PLACES) {
                places.clear();
            }
            place = new Place(state);
            places.put(state, place);
        }
        return place;
    }

    private void lookForTrap(Place place) {
        int effort = (int) Math.min(MAX_PLACES, steps / STEPS_FOR_EACH_LOOK);
        if (!place.target && !place.stuck && effort > place.searched) {
            place.searched = effort;
            place.stuck = dynamics.isHopeless(place.state, effort);
        }
    }

    @Override
    public double clock() {
        return clock;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public double collected() {
        return collected;
    }

    @Override
    public double random() {
        return random.nextDouble();
    }
}
