package org.mdpmoments.sim.engine;

import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.Interruption;
import org.mdpmoments.sim.draw.Draws;
import org.mdpmoments.sim.draw.Payment;
import org.mdpmoments.sim.engine.Cursor.Place;
import org.mdpmoments.sim.tally.Tally;

/**
 * The discrete-event engine: a decision schedules the end of its action, the clock moves there, and the event leads to
 * the next decision. Only one event is ever pending, so the event list needs no heap. For one thread.
 */
public final class EventLoop {
    /** A run looks for a trap around it whenever its length doubles, at a small part of the cost of its steps. */
    private static final int STEPS_FOR_EACH_LOOK = 8;

    private static final int MOST_LOOKS = 1 << 22;
    private static final int STEPS_BETWEEN_CHECKS = 1024;

    private final ReturnRules rules;
    private final Truncation truncation;
    private final Cursor cursor;
    private final Draws draws;
    private final RunState run;
    private final boolean givesUp;
    private final boolean unwatched;

    /** @param neverFalls whether no payment is negative, so that a run past an upper limit stays past it */
    public EventLoop(
            ReturnRules rules,
            Truncation truncation,
            RunState.Counting counting,
            boolean neverFalls,
            Cursor cursor,
            UniformRandomProvider random) {
        this.rules = rules;
        this.truncation = truncation;
        this.cursor = cursor;
        draws = new Draws(random);
        run = new RunState(rules, counting);
        givesUp = neverFalls && rules.chanceOnly && rules.hasGoal() && !rules.passesTargets();
        unwatched = !cursor.readsRun()
                && !rules.hasGoal()
                && !rules.isCorrected()
                && rules.discountRate == 0
                && rules.horizonTime == Double.POSITIVE_INFINITY
                && counting.floorUnit() == null
                && !counting.watched();
    }

    public void makeRuns(BlockBudget budget, Tally tally) {
        while (budget.allowsRun(tally)) {
            makeRun(budget.stepLimit(), tally);
        }
    }

    /** Makes one run, and returns what it collected. */
    public double makeRun(long stepLimit, Tally tally) {
        long limit = Math.min(stepLimit, Math.min(rules.horizonSteps, truncation.steps()));
        long nextLook = !unwatched && (rules.needsTarget || rules.total) ? STEPS_FOR_EACH_LOOK : Long.MAX_VALUE;
        boolean timeIsUp = false;
        run.reset();
        Place place = settled(cursor.start());
        while (goesOn(place) && run.steps() < limit && run.clock() <= truncation.time()) {
            if (unwatched) {
                long nextCheck = (run.steps() / STEPS_BETWEEN_CHECKS + 1) * STEPS_BETWEEN_CHECKS;
                place = run.stepUnwatched(cursor, draws, Math.min(limit, nextCheck));
            } else {
                Payment payment = cursor.decide(run);
                double held = draws.of(payment.time());
                timeIsUp = isPastHorizon(run.clock() + held);
                if (place == Place.TARGET_IF_MET && isMetWhileHolding(payment, held)) {
                    place = Place.DONE;
                } else if (timeIsUp) {
                    cursor.halt(rules.horizonTime, run.waitUntil(rules.horizonTime, payment.rate()));
                    break;
                } else {
                    double reward = run.step(payment, draws.of(payment.lump()), held);
                    place = settled(cursor.jump(run.clock(), reward));
                }
            }
            if (run.steps() % STEPS_BETWEEN_CHECKS == 0) {
                Interruption.check();
            }
            if (run.steps() == nextLook && goesOn(place)) {
                Place fate = cursor.lookAround(run, (int) Math.min(MOST_LOOKS, nextLook / STEPS_FOR_EACH_LOOK));
                place = fate == Place.OPEN ? place : fate;
                nextLook *= 2;
            }
        }
        record(place, timeIsUp || run.steps() == rules.horizonSteps, tally);
        return run.sum();
    }

    private static boolean goesOn(Place place) {
        return place == Place.OPEN || place == Place.TARGET_IF_MET;
    }

    /** A jump at the horizon itself still counts, also where fixed holding times add up to it only before rounding. */
    private boolean isPastHorizon(double time) {
        return time > rules.horizonTime
                && time > rules.horizonTime * (1 + RunState.ROUNDING_A_STEP * (double) (run.steps() + 2));
    }

    /** Applies the bound of a reachability property. */
    private Place settled(Place place) {
        if (place == Place.TARGET_IF_MET || place == Place.LAST_CHANCE) {
            return run.meetsGoal(0) ? Place.DONE : place == Place.LAST_CHANCE ? Place.STUCK : place;
        }
        return givesUp && !run.meetsGoal(0) ? Place.STUCK : place;
    }

    /** In continuous time a rate can bring the amount up to a lower limit while the run waits in a target. */
    private boolean isMetWhileHolding(Payment payment, double held) {
        double gain = payment.rate() * Math.min(held, rules.horizonTime - run.clock());
        return rules.timed && gain > 0 && run.exceedsGoalWith(gain);
    }

    private void record(Place place, boolean atHorizon, Tally tally) {
        tally.steps += run.steps();
        boolean early = goesOn(place) && !atHorizon;
        if (early && run.steps() < truncation.steps() && run.clock() <= truncation.time()) {
            tally.cutOff++;
        } else if (place == Place.STUCK || (goesOn(place) && rules.needsTarget)) {
            tally.stuck++;
        } else {
            double rest = early ? truncation.rest(rules, cursor.largestPayment()) : 0;
            tally.met += rules.passesTargets() || run.meetsGoal(rest) ? 1 : 0;
            tally.add(run.sum(), run.isOnLattice() ? 0 : run.error(), rest);
        }
    }
}
