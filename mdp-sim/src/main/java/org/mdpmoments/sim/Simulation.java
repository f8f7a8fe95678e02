package org.mdpmoments.sim;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.engine.Blocks;
import org.mdpmoments.sim.engine.ReturnRules;
import org.mdpmoments.sim.tally.Tally;

/**
 * What came of a simulation. Every run is counted as finished, stuck or cut off.
 *
 * <p>A stuck run ends at once. For a policy without inputs, {@link Outcome#MISSES_TARGET} comes from the graph, even if
 * no run got stuck. With inputs or a horizon, a gap in the policy is an error only once a run comes to it. A jump that
 * comes at a horizon in time still counts.
 */
public final class Simulation {
    /** Whether the runs answer the question. */
    public enum Outcome {
        /** All runs that were asked for were made, and they answer it. */
        COMPLETE,
        /** The step budget allowed fewer runs. They answer it, with larger standard errors. */
        FEWER_RUNS,
        /** Some runs hit the step limit. The others are the shorter ones, and do not answer it. */
        CUT_OFF,
        /** A run can get where the target cannot be reached, so the return has no finite moments. */
        MISSES_TARGET,
        /** Fewer than two runs gave a return. */
        TOO_FEW_RETURNS
    }

    private final long seed;
    private final long runsWanted;
    private final long stepLimit;
    private final long stepBudget;
    private final ReturnRules rules;
    private final Optional<PrimaryObjective> objective;
    private final Tally tally;
    private final Outcome outcome;
    private final @Nullable Sample sample;
    private final List<RareTransition> rare;

    Simulation(
            Blocks blocks,
            ReturnRules rules,
            Direction direction,
            Optional<PrimaryObjective> objective,
            Tally tally,
            Function<Sample, List<RareTransition>> untaken) {
        this.rules = rules;
        this.objective = objective;
        this.tally = tally;
        seed = blocks.seed();
        runsWanted = blocks.runs();
        stepLimit = blocks.stepLimit();
        stepBudget = blocks.stepBudget();
        sample = tally.finished < 2 || rules.chanceOnly
                ? null
                : new Sample(tally, blocks.order(), direction, blocks.walk().mayHideRareOutcomes(tally));
        if (!rules.conditional && (tally.stuck > 0 || blocks.walk().canGetStuck())) {
            outcome = Outcome.MISSES_TARGET;
        } else if (tally.cutOff > 0) {
            outcome = Outcome.CUT_OFF;
        } else if (sample == null && !rules.chanceOnly) {
            outcome = Outcome.TOO_FEW_RETURNS;
        } else {
            outcome = tally.runs() < runsWanted ? Outcome.FEWER_RUNS : Outcome.COMPLETE;
        }
        rare = sample().map(untaken).orElse(List.of());
    }

    public Outcome outcome() {
        return outcome;
    }

    /**
     * The estimates of the return; empty unless the outcome is {@code COMPLETE} or {@code FEWER_RUNS}, and for a {@link
     * PrimaryObjective.Reachability}, which asks for none.
     */
    public Optional<Sample> sample() {
        return outcome == Outcome.COMPLETE || outcome == Outcome.FEWER_RUNS ? finishedOnly() : Optional.empty();
    }

    /** The figures of the finished runs, whatever became of the others. They need not estimate the return. */
    public Optional<Sample> finishedOnly() {
        return Optional.ofNullable(sample);
    }

    /** The seed that repeats these runs. */
    public long seed() {
        return seed;
    }

    /** The runs that were made. */
    public long runs() {
        return tally.runs();
    }

    /** The runs that gave a return. */
    public long finishedRuns() {
        return tally.finished;
    }

    /** The runs that came to a deadlock, or to states from which the target cannot be reached. */
    public long stuckRuns() {
        return tally.stuck;
    }

    /** The runs that hit the step limit. */
    public long cutOffRuns() {
        return tally.cutOff;
    }

    /** The steps of all runs. */
    public long steps() {
        return tally.steps;
    }

    /**
     * The probability of reaching the target; the interval allows for cut-off runs going either way. Empty where
     * a return does not need the target, and where the {@link #objective} is all that is asked.
     */
    public Optional<Interval> reachProbability() {
        if (!rules.needsTarget || rules.chanceOnly) {
            return Optional.empty();
        }
        Interval seen = Interval.ofShare(tally.finished, runs());
        double upper = Interval.ofShare(tally.finished + tally.cutOff, runs()).upper();
        return Optional.of(new Interval(seen.value(), seen.lower(), upper));
    }

    /** The value of the problem's objective under the policy, with a 95% interval; see {@link #objective(double)}. */
    public Optional<Interval> objective() {
        return objective(runs -> Interval.ofShare(tally.met, runs), Interval.Z);
    }

    /**
     * The value of the problem's objective under the policy. Empty if there is none, if a run was cut off, and for a
     * CVaR without a {@link #sample}.
     *
     * @param level the chance that the interval misses the truth. For a chance that holds at any number of runs; for a
     *     CVaR it rests on the normal law
     */
    public Optional<Interval> objective(double level) {
        return objective(runs -> Interval.ofShare(tally.met, runs, level), Interval.critical(level));
    }

    private Optional<Interval> objective(LongFunction<Interval> chance, double critical) {
        Optional<Rational> share = objective.flatMap(PrimaryObjective::worstShare);
        if (share.isPresent()) {
            return sample().map(returns -> returns.cvar(share.get().doubleValue(), critical));
        }
        // A chance given that the target is reached is one among the runs that reach it.
        long among = rules.conditional
                        && objective.flatMap(PrimaryObjective::returnGoal).isPresent()
                ? tally.finished
                : runs();
        return objective.isEmpty() || tally.cutOff > 0 || among == 0
                ? Optional.empty()
                : Optional.of(chance.apply(among));
    }

    /** The transitions that no run took and that could matter, at most twenty, the weightiest first. */
    public List<RareTransition> rareTransitions() {
        return rare;
    }

    /**
     * A bound on the bias of the mean from ending discounted runs early; 0 if none was. For a countable model it assumes
     * that no later reward is larger than those that the runs met.
     */
    public double discountBias() {
        return tally.bias;
    }

    @Override
    public String toString() {
        return "Simulation[" + outcome + ", " + NumberText.count(runs(), "run") + ", seed " + seed
                + objective().map(value -> ", objective " + value).orElse("")
                + sample().map(returns -> ", " + returns).orElse("") + "]";
    }

    /** What a reader of the figures must be told, a sentence each; the first explains an outcome with no sample. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (outcome == Outcome.MISSES_TARGET) {
            notes.add(String.format(
                    Locale.ROOT,
                    "a run can get where %s, as %,d of %,d did, so the return has no finite moments%s",
                    rules.total ? "it collects for ever" : "the target cannot be reached",
                    tally.stuck,
                    runs(),
                    rules.total || objective.isPresent()
                            ? ""
                            : "; " + OptionName.of("given-reached") + " asks about the runs that reach it"));
        }
        if (tally.cutOff > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d of %,d runs were cut off at the step limit of %,d; the others are the shorter ones, and do"
                            + " not estimate the return",
                    tally.cutOff,
                    runs(),
                    stepLimit));
        }
        if (outcome == Outcome.TOO_FEW_RETURNS) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d of %,d runs reached the target, too few for an estimate",
                    tally.finished,
                    runs()));
        }
        if (runs() < runsWanted) {
            notes.add(String.format(
                    Locale.ROOT, "the budget of %,d steps allowed %,d of %,d runs", stepBudget, runs(), runsWanted));
        }
        // Far below the sampling error, the bias changes nothing for a reader.
        if (tally.bias
                > sample().map(runs -> runs.mean().standardError() / 10)
                        .filter(Double::isFinite)
                        .orElse(0.0)) {
            notes.add("ending the discounted runs early biases the mean by at most "
                    + NumberText.rounded(tally.bias, 2, RoundingMode.UP));
        }
        notes.addAll(RareTransitions.notes(rare));
        return List.copyOf(notes);
    }
}
