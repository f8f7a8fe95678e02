package org.mdpmoments.solve;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.internal.AlmostSureReachability;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.ties.TieLedger;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/**
 * Solves a problem with one evaluator: an {@link Optimisation}, a thorough one if that leaves ties open that bear on the
 * answer, and the moments of the policy that results.
 */
final class OrderLoop {
    /** Up to this size open ties are worth a second pass also where no moment hangs on them. */
    private static final int MOST_BRANCHES_REVISITED = 20_000;

    /** The same where every state's optimal actions are asked for. */
    private static final int MOST_BRANCHES_REVISITED_FOR_ALL = 300_000;

    private final Problem problem;
    private final OrderedProblem ordered;
    private final FlatPassageModel model;
    private final Evaluator evaluator;
    private final Solver.Settings settings;
    private final List<String> notes;
    private final boolean assumptionAHolds;
    private CandidateSets candidates;
    private @Nullable TieLedger ties;
    private @Nullable MomentTable known;

    OrderLoop(OrderedProblem ordered, Evaluator evaluator, Solver.Settings settings, List<String> notes) {
        this.ordered = ordered;
        this.evaluator = evaluator;
        this.settings = settings;
        this.notes = notes;
        problem = ordered.problem();
        model = ordered.model();
        AlmostSureReachability reachability = new AlmostSureReachability(ordered);
        assumptionAHolds = reachability.trapped().isEmpty();
        candidates = admissible(reachability);
    }

    private CandidateSets admissible(AlmostSureReachability reachability) {
        return new CandidateSets(ordered, reachability, settings.scope() == Scope.START, settings.progress());
    }

    Solution run(Optional<Evaluator> guide) {
        if (candidates.hasRivals() && !optimise(guide, false)) {
            CandidateSets first = candidates;
            // Found again, since keeping its index through the first pass would cost every solve the memory.
            candidates = admissible(new AlmostSureReachability(ordered));
            candidates.adoptPolicyOf(first);
            optimise(guide, true);
        }
        BitSet inPlay = candidates.statesInPlay();
        OriginalChoices choices = new OriginalChoices(ordered, candidates, inPlay);
        StateResults results = evaluate(inPlay, choices);
        addNotes(results.startStatus());
        Optional<OpenTies> open = openTies(choices);
        open.ifPresent(found -> notes.add(found.describe(problem.model())));
        Solution.Proof proof = new Solution.Proof(settings.policyOrder(), open, ties == null || ties.allAreProven());
        return new Solution(results, notes, choices::policy, choices, proof, assumptionAHolds);
    }

    /** Returns false if only a thorough pass will do. */
    private boolean optimise(Optional<Evaluator> guide, boolean thorough) {
        Optimisation optimisation = new Optimisation(ordered, candidates, evaluator, settings, thorough);
        optimisation.run(guide);
        ties = optimisation.ties().orElse(null);
        if (!thorough && ties != null && !ties.allAreProven() && needsMoreWork(ties)) {
            return false;
        }
        settings.progress().report("evaluating the policy", 0, 0);
        known = ordered.hasMixedStart() ? null : optimisation.momentsOfChosen().orElse(null);
        return true;
    }

    private boolean needsMoreWork(TieLedger ledger) {
        return ledger.firstMovedOrder() > 0
                || !ledger.meanIsNarrow()
                || model.branchCount()
                        <= (settings.scope() == Scope.EVERY_STATE
                                ? MOST_BRANCHES_REVISITED_FOR_ALL
                                : MOST_BRANCHES_REVISITED);
    }

    private Optional<OpenTies> openTies(OriginalChoices choices) {
        if (ties == null || ties.firstMovedOrder() == 0) {
            return Optional.empty();
        }
        List<Integer> states =
                choices.statesOf(ties.decidingStates()).stream().boxed().toList();
        return Optional.of(new OpenTies(states, ties.firstMovedOrder(), ties.varianceRange()));
    }

    private StateResults evaluate(BitSet inPlay, OriginalChoices choices) {
        MomentTable table = known;
        int[] numbers = new int[table == null ? model.stateCount() : 0];
        if (table == null) {
            BitSet states = settings.scope() == Scope.EVERY_STATE ? inPlay : candidates.reachedByPolicy();
            table = StateResults.evaluate(evaluator, candidates.chain(model, states, numbers), settings.request());
        }
        OrderedProblem copy = ordered;
        CandidateSets sets = candidates;
        IntUnaryOperator places = state -> place(
                sets,
                copy.numberOf(state),
                choices.isInPlay(state) || OrderedProblem.endsRun(copy.problem(), state),
                numbers);
        int start =
                place(sets, model.start(), model.start() == PassageModel.TARGET || inPlay.get(model.start()), numbers);
        TieLedger ledger = ties;
        IntFunction<OptionalDouble> bestMeans = ledger == null || ledger.allAreProven()
                ? StateResults.PROVEN
                : state -> ledger.bestMean(copy.numberOf(state));
        return new StateResults(problem, evaluator, settings.request(), table, places, start, bestMeans);
    }

    /** Without numbers, the table goes by the states of the copy. */
    private static int place(CandidateSets sets, int state, boolean finite, int[] numbers) {
        if (finite) {
            return numbers.length == 0 ? state : numbers[state];
        }
        if (sets.missesTarget(state)) {
            return StateResults.MISSES_TARGET;
        }
        return sets.isUnbounded(state) ? StateResults.UNBOUNDED : StateResults.NOT_COMPUTED;
    }

    private void addNotes(Status status) {
        boolean chain = problem.model().isChain();
        if (status == Status.MISSES_TARGET && chain) {
            notes.add(PolicyEvaluation.SUGGEST_GIVEN_REACHED);
        }
        if (status == Status.FINITE && !assumptionAHolds && !problem.isDiscounted() && !chain) {
            String prism = problem.direction() == Direction.MAX
                    ? "; PRISM reports an infinite maximum wherever a policy can avoid it"
                    : "";
            notes.add("Assumption A fails: some policy can avoid the target for ever. The answer is the best among the"
                    + " policies that reach it" + prism);
        }
    }
}
