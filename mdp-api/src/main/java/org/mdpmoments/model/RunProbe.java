package org.mdpmoments.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * Finds out what a policy does in one state over a whole range of runs, by symbolic execution: it stands in for all of
 * them at once. A comparison that they would not all answer alike splits the range, and the policy is asked again about
 * the other part. Reading a number that they do not share ends the call. Since a policy is a pure function, the result
 * holds for every run of each part. The cost is one call for each part.
 */
final class RunProbe implements Policy.RunSoFar {
    /** A policy that compares more often is in effect reading the number, perhaps in a loop without end. */
    private static final int MOST_SPLITS = 10_000;

    /** Runs that the policy treats alike. It makes the choice, unless it reads an input that differs, or fails. */
    record Part(
            RunRange range,
            int choice,
            Policy.@Nullable Input reads,
            @Nullable InputException fault) {
        boolean isDecided() {
            return reads == null && fault == null;
        }
    }

    /** Unwinds the policy's call. */
    static final class Undetermined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undetermined() {
            super(null, null, false, false);
        }
    }

    private final boolean continuousTime;
    private final Deque<RunRange> waiting = new ArrayDeque<>(2);
    private RunRange range;
    private Policy.@Nullable Input reads;
    private int splits;

    private RunProbe(boolean continuousTime, RunRange range) {
        this.continuousTime = continuousTime;
        this.range = range;
    }

    /** The parts tile the range. */
    static List<Part> split(Model model, Policy policy, int state, RunRange whole) {
        RunProbe probe = new RunProbe(model.isContinuousTime(), whole);
        List<Part> parts = new ArrayList<>(2);
        while (true) {
            Part part = probe.ask(model, policy, state);
            if (probe.splits > MOST_SPLITS) {
                return List.of(new Part(whole, RangePolicy.NONE, part.reads, null));
            }
            parts.add(part);
            if (probe.waiting.isEmpty()) {
                return parts;
            }
            probe.range = probe.waiting.pop();
        }
    }

    private Part ask(Model model, Policy policy, int state) {
        reads = null;
        int choice = RangePolicy.NONE;
        InputException fault = null;
        try {
            List<Policy.Move> moves = policy.moves(state, 0, this);
            if (moves.size() > 1) {
                throw new InputException("the policy both randomises, in state '" + model.stateName(state)
                        + "', and looks at the run so far, so it can only be simulated");
            }
            choice = moves.isEmpty() ? RangePolicy.NONE : moves.get(0).choice();
        } catch (InputException e) {
            fault = e;
        } catch (RuntimeException e) {
            if (reads == null) {
                throw e;
            }
        }
        // The field decides, not the exception, which the policy may have caught.
        return reads == null ? new Part(range, choice, null, fault) : new Part(range, RangePolicy.NONE, reads, null);
    }

    private Undetermined undetermined(Policy.Input input) {
        reads = reads == null ? input : reads;
        return new Undetermined();
    }

    private void putOff(RunRange other, Policy.Input input) {
        if (++splits > MOST_SPLITS) {
            throw undetermined(input);
        }
        waiting.push(other);
    }

    @Override
    public long steps() {
        if (range.firstStep() != range.lastStep()) {
            throw undetermined(Policy.Input.STEP);
        }
        return range.firstStep();
    }

    @Override
    public double clock() {
        if (continuousTime) {
            throw undetermined(Policy.Input.CLOCK);
        }
        return (double) steps();
    }

    @Override
    public double collected() {
        return amount().doubleValue();
    }

    @Override
    public Rational amount() {
        return range.onlyAmount().orElseThrow(() -> undetermined(Policy.Input.AMOUNT));
    }

    @Override
    public boolean stepsMoreThan(long limit) {
        if (limit < range.firstStep()) {
            return true;
        }
        if (limit >= RunRange.NO_LAST_STEP - 1 && range.lastStep() == RunRange.NO_LAST_STEP) {
            return steps() > limit; // Rules cannot count so far.
        }
        if (limit < range.lastStep()) {
            putOff(range.withSteps((int) limit + 1, range.lastStep()), Policy.Input.STEP);
            range = range.withSteps(range.firstStep(), (int) limit);
        }
        return false;
    }

    @Override
    public boolean collectedMoreThan(Rational limit) {
        Optional<Rational> only = range.onlyAmount();
        if (only.isPresent()) {
            return only.get().compareTo(limit) > 0;
        }
        if (range.above() != null && limit.compareTo(range.above()) <= 0) {
            return true;
        }
        if (range.upTo() == null || limit.compareTo(range.upTo()) < 0) {
            putOff(range.withAmounts(limit, range.upTo()), Policy.Input.AMOUNT);
            range = range.withAmounts(range.above(), limit);
        }
        return false;
    }
}
