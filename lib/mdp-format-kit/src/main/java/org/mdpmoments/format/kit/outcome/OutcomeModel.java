package org.mdpmoments.format.kit.outcome;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.PropertyResolver;
import org.mdpmoments.format.kit.outcome.ModelAssembler.Roles;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.model.StateNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a model of outcomes, and poses the question that they and the options imply. */
public final class OutcomeModel {
    private static final Logger LOG = LoggerFactory.getLogger(OutcomeModel.class);

    private final Outcomes given;
    private final Outcomes outcomes;
    private final OutcomeGroups groups;
    private final @Nullable StepCopies copies;
    private final Findings findings;
    private final ReadOptions options;
    private final MissingMass missingMass;
    private final SideRewards sideRewards;
    private final int listed;

    private OutcomeModel(Outcomes given, ReadOptions options, Map<String, Outcomes> atHand) {
        this.given = given;
        this.options = options;
        findings = given.findings;
        missingMass = MissingMass.of(options);
        if (options.flag(OutcomeOptions.COLUMNS_ARE_SOURCES) && !given.layout.isMatrix()) {
            throw findings.fatal(OptionName.of(OutcomeOptions.COLUMNS_ARE_SOURCES)
                    + " applies to a square matrix, but this is a list of outcomes");
        }
        OutcomeGroups all = new OutcomeGroups(given);
        boolean byStep = !given.areContinuous() && StepCopies.areNeeded(given, all, missingMass);
        if (!byStep) {
            WeightUnits.settle(given, all, options);
        }
        sideRewards = new SideRewards(given, options, atHand);
        sideRewards.addAll();
        requireKnownReward();
        copies = byStep ? new StepCopies(given, all) : null;
        outcomes = copies == null ? given : copies.copied;
        groups = byStep ? new OutcomeGroups(outcomes) : all;
        if (byStep) {
            WeightUnits.settle(outcomes, groups, options);
        } else if (!given.stepName.isEmpty()) {
            findings.note("ignored the column " + Shown.quote(given.stepName) + ", since "
                    + (given.areContinuous() ? "time is continuous" : "no state's rows change with it"));
        }
        listed = outcomes.states.size();
    }

    /**
     * Builds the model, and uses the outcomes up.
     *
     * @param atHand by the name of an option that takes a matrix, the one that the model's own file holds for it
     * @throws InputException if they, the options or the files that those name are in error
     */
    public static LoadedModel load(Outcomes outcomes, ReadOptions options, Map<String, Outcomes> atHand)
            throws IOException {
        return new OutcomeModel(outcomes, options, atHand).load();
    }

    private void requireKnownReward() {
        Set<String> known = new LinkedHashSet<>(
                given.payoffs.stream().map(payoff -> payoff.name).toList());
        Optional<String> unknown = OutcomeOptions.wantedReward(options).filter(name -> !known.contains(name));
        if (unknown.isPresent() && known.addAll(given.otherRewards)) {
            throw findings.fatal(String.valueOf(
                    InputException.unknown("reward", unknown.get(), known).getMessage()));
        }
    }

    private LoadedModel load() throws IOException {
        LOG.debug("{}: {} outcomes, as {} in {}", findings.file(), outcomes.size(), outcomes.unit, outcomes.layout);
        RowSums sums = new RowSums(outcomes, groups);
        if (outcomes.onRepeats != null) {
            outcomes.onRepeats.accept(groups.repeats(sums, missingMass));
        }
        noteUnusualMatrix();
        BitSet named = options.target()
                .map(list -> Targets.named(list, outcomes, this::statesNamed, missingMass == MissingMass.EXIT))
                .orElse(outcomes.markedTargets);
        BitSet needNoRows = missingMass.addsOutcome() ? new BitSet() : setAsideUnusedStates();
        if (named != null && !options.keepsTargetChoices()) {
            needNoRows.or(named);
        }
        ChoiceWeights weights = new ChoiceWeights(outcomes, sums, options);
        LoadedModel loaded = pose(weights, named, needNoRows, new BitSet());
        List<Payoff> collected = collected(loaded.problem());
        Set<String> notes = new LinkedHashSet<>(loaded.notes());
        if (loaded.problem().direction() == Direction.MIN
                && !loaded.directionIsStated()
                && loaded.problem().primary().hasReturn()
                && collected.stream().allMatch(payoff -> payoff.direction == Direction.MAX)) {
            notes.add("warning: the file's cost is not collected, yet it sets the direction: without "
                    + OptionName.of("max") + ", the return is minimised, and its highest values count as the worst");
        }
        if (!options.everything()) {
            sideRewards.noteUncollected(collected);
        }
        // Where runs end shows only in the model, so one that pays for getting there is built a second time.
        BitSet paid = new TargetRewards(outcomes, groups, loaded.problem()).settle(collected, options, notes);
        Problem problem = paid.isEmpty()
                ? loaded.problem()
                : pose(weights, named, needNoRows, paid).problem();
        return new LoadedModel(problem, loaded.hasTarget(), loaded.directionIsStated(), List.copyOf(notes));
    }

    private BitSet setAsideUnusedStates() {
        BitSet unused = outcomes.unusedStates();
        if (!unused.isEmpty()) {
            findings.note("nothing enters or leaves " + Shown.list(unused, outcomes.states) + ", so no run gets there");
        }
        if (unused.get(0) && outcomes.start.isEmpty()) {
            outcomes.start.put(unused.nextClearBit(0), Rational.ONE);
        }
        return unused;
    }

    private LoadedModel pose(ChoiceWeights weights, @Nullable BitSet named, BitSet needNoRows, BitSet paid)
            throws IOException {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        outcomes.start.keySet().forEach(builder::addInitialState);
        IntUnaryOperator missingMassLeadsTo =
                state -> missingMass == MissingMass.EXIT ? listed : copies == null ? state : copies.following(state);
        Roles roles = new Roles(missingMassLeadsTo, needNoRows, paid, options.keepsTargetChoices());
        ModelAssembler assembler = new ModelAssembler(outcomes, groups, weights, builder, roles);
        assembler.assemble(named != null && named.get(listed), options.progress());
        if (copies != null && PropertyResolver.isAsked(options)) {
            findings.requireMemory((long) given.states.size() * listed / Byte.SIZE, 2);
            IntStream.range(0, given.states.size())
                    .forEach(state -> builder.addLabel(given.states.get(state), copies.all(state)));
        }
        Model model = builder.build(names());
        BitSet resting = assembler.resting(!options.steps() && PayTargets.isAsked(options));
        Problem problem = withReward(withTargets(Problem.of(model), named, resting));
        problem = outcomes.start.isEmpty() ? problem : problem.withStart(outcomes.start);
        LoadedModel loaded = new LoadedModel(problem, !problem.target().isEmpty(), false, findings.notes());
        return PropertyResolver.apply(findings.file(), loaded, options);
    }

    /** The payoff that the problem collects, if any; all of them while it has yet to choose. */
    private List<Payoff> collected(Problem problem) {
        try {
            RewardStructure reward = problem.reward();
            return outcomes.payoffs.stream()
                    .filter(payoff ->
                            problem.model().rewardStructure(payoff.name).equals(reward))
                    .toList();
        } catch (InputException undecided) {
            return outcomes.payoffs;
        }
    }

    /** A fresh set of the one state of this name, or of all copies of a state that depends on the step. */
    private BitSet statesNamed(String name) {
        if (copies != null && given.findState(name) >= 0) {
            return copies.all(given.findState(name));
        }
        BitSet states = new BitSet();
        IntStream.of(outcomes.findState(name)).filter(state -> state >= 0).forEach(states::set);
        return states;
    }

    private StateNames names() {
        if (copies == null) {
            return new PooledNames(outcomes.states, outcomes.finder, null, new int[0]);
        }
        int[] firsts = new int[given.states.size()];
        Arrays.setAll(firsts, copies::first);
        return new PooledNames(outcomes.states, outcomes.finder, given.states, firsts);
    }

    /** Tells of a matrix that is taken as anything but probabilities by rows, without an option that says so. */
    private void noteUnusualMatrix() {
        boolean byColumn = outcomes.layout == Outcomes.Layout.MATRIX_BY_COLUMN;
        boolean counts = outcomes.unit == Outcomes.Unit.COUNTS;
        Predicate<String> isUnsaid = option -> options.value(option).isEmpty();
        boolean isInferred = (byColumn && isUnsaid.test(OutcomeOptions.COLUMNS_ARE_SOURCES))
                || (outcomes.areRates() && isUnsaid.test(OutcomeOptions.MATRIX))
                || (counts && isUnsaid.test(OutcomeOptions.COUNTS));
        if (outcomes.layout.isMatrix() && isInferred) {
            String unit = outcomes.areRates() ? "rates, in continuous time," : counts ? "counts" : "probabilities";
            findings.note(
                    "read a matrix of " + unit + " whose " + (byColumn ? "columns" : "rows") + " are the from-states");
        }
    }

    private Problem withTargets(Problem problem, @Nullable BitSet named, BitSet resting) {
        BitSet ends = (BitSet) outcomes.ends.clone();
        if (problem.model().stateCount() > listed) {
            ends.set(listed);
        }
        if (named == null) {
            resting.or(ends);
            Problem posed = problem.withTarget(resting);
            if (!PropertyResolver.isAsked(options)) {
                Targets.describe(posed, outcomes, resting, true);
            }
            return posed;
        }
        ends.andNot(named);
        Problem posed = problem.withTarget(named).withExits(ends);
        Targets.describe(posed, outcomes, named, false);
        if (!ends.isEmpty()) {
            findings.note("a run also ends in " + Shown.list(ends, outcomes.states) + "; the plain moments count such"
                    + " runs up to there, and for " + OptionName.of("given-reached")
                    + " and any chance they miss the target");
        }
        return posed;
    }

    private Problem withReward(Problem problem) {
        Optional<String> name = options.reward()
                .or(() -> options.value(OutcomeOptions.OFFSPRING).map(file -> SideRewards.OFFSPRING));
        List<Payoff> chosen = outcomes.payoffs.stream()
                .filter(payoff -> name.isEmpty() || payoff.name.equals(name.get()))
                .toList();
        if (!options.steps() && !PropertyResolver.isAsked(options)) {
            chosen.stream()
                    .filter(payoff -> !payoff.byState.isEmpty())
                    .forEach(payoff -> noteUnlisted(payoff, problem.target()));
        }
        boolean cost = chosen.stream().anyMatch(payoff -> payoff.direction == Direction.MIN);
        Problem directed = problem.withDirection(cost ? Direction.MIN : Direction.MAX);
        return options.steps()
                ? directed.withSteps()
                : name.map(directed::withReward).orElse(directed);
    }

    private void noteUnlisted(Payoff payoff, BitSet targets) {
        BitSet unlisted = new BitSet();
        unlisted.set(0, listed);
        unlisted.andNot(targets);
        payoff.byState.keySet().forEach(unlisted::clear);
        if (!unlisted.isEmpty()) {
            findings.note("the state reward is 0 where none is given: " + Shown.list(unlisted, outcomes.states));
        }
    }

    /** The pools are complete, and only read, once the model exists. A state's plain name finds its earliest copy. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record PooledNames(
            TextPool names,
            ToIntBiFunction<String, TextPool> finder,
            @Nullable TextPool plainNames,
            int[] firstCopies) implements StateNames {
        @Override
        public String name(int state) {
            return names.get(state);
        }

        @Override
        public int find(String name) {
            int plain = plainNames == null ? -1 : finder.applyAsInt(name, plainNames);
            return plain >= 0 ? firstCopies[plain] : finder.applyAsInt(name, names);
        }
    }
}
