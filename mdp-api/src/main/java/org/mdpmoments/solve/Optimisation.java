package org.mdpmoments.solve;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.mdpmoments.LimitException;
import org.mdpmoments.internal.AlmostSureReachability;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.proof.Checker;
import org.mdpmoments.internal.proof.Rejection;
import org.mdpmoments.internal.proof.Verdict;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/**
 * Solves a problem with one evaluator. Where the {@link Checker} rejects a {@link Search}, or leaves open what bears on the
 * answer, all actions are searched again by the next method.
 */
final class Optimisation {
    private final Problem problem;
    private final OrderedProblem ordered;
    private final FlatPassageModel model;
    private final Evaluator evaluator;
    private final Solver.Settings settings;
    private final List<String> notes;
    private final boolean assumptionAHolds;
    private CandidateSets candidates;
    private final Checker.Task task;
    private Supplier<Optional<MomentTable>> known = Optional::empty;

    Optimisation(OrderedProblem ordered, Evaluator evaluator, Solver.Settings settings, List<String> notes) {
        this.ordered = ordered;
        this.evaluator = evaluator;
        this.settings = settings;
        this.notes = notes;
        problem = ordered.problem();
        model = ordered.model();
        AlmostSureReachability reachability = new AlmostSureReachability(ordered);
        assumptionAHolds = reachability.trapped().isEmpty();
        candidates = admissible(reachability);
        task = new Checker.Task(
                model,
                problem.direction(),
                ordered.startStates(),
                reachability.missing(),
                !assumptionAHolds && !model.isDiscounted(),
                settings.scope(),
                settings.precision());
    }

    private CandidateSets admissible(AlmostSureReachability reachability) {
        return new CandidateSets(ordered, reachability, settings.scope() == Scope.START, settings.progress());
    }

    Solution run(Optional<Evaluator> guide) {
        Verdict verdict;
        try {
            verdict = search(Search.Method.QUICK, guide);
            if (isWorthMoreWork(verdict)) {
                verdict = searchAgain(Search.Method.THOROUGH, guide);
            }
        } catch (Rejection rejection) {
            verdict = withoutOptimiser(rejection, guide);
        }
        BitSet inPlay = candidates.statesInPlay();
        OriginalChoices choices = new OriginalChoices(ordered, candidates, inPlay);
        StateResults results = evaluate(inPlay, choices, verdict);
        addNotes(results.startStatus());
        return new Solution(results, notes, choices::policy, choices, verdict, choices::statesOf, assumptionAHolds);
    }

    private Verdict search(Search.Method method, Optional<Evaluator> guide) {
        Checker checker = new Checker(task);
        if (!checker.hasChoicesLeft()) {
            return checker.verdict(candidates.policy(), candidates.unbounded(), settings.policyOrder());
        }
        Search search = new Search(task, model, candidates, evaluator, settings, method);
        guide.ifPresent(search::followGuide);
        Verdict verdict = OrderLoop.run(search, checker, settings.policyOrder());
        known = ordered.hasMixedStart() ? Optional::empty : search::momentsOfChosen;
        return verdict;
    }

    private Verdict searchAgain(Search.Method method, Optional<Evaluator> guide) {
        CandidateSets earlier = candidates;
        known = Optional::empty;
        // Found again, since keeping its index through the first search would cost every solve the memory.
        candidates = admissible(new AlmostSureReachability(ordered));
        if (method == Search.Method.THOROUGH) {
            candidates.adoptPolicyOf(earlier);
        }
        return search(method, guide);
    }

    private Verdict withoutOptimiser(Rejection first, Optional<Evaluator> guide) {
        String blame = "the checker rejected what the evaluator '" + evaluator.id() + "' proposed: ";
        try {
            Verdict verdict = searchAgain(Search.Method.WITHOUT_OPTIMISER, guide);
            notes.add(blame + first.getMessage() + ". The policy was found by plain policy improvement instead");
            return verdict;
        } catch (Rejection second) {
            throw new LimitException(blame + second.getMessage());
        }
    }

    private boolean isWorthMoreWork(Verdict verdict) {
        SizeThreshold small = settings.scope() == Scope.EVERY_STATE
                ? SizeThreshold.MOST_REVISITED_BRANCHES_FOR_ALL
                : SizeThreshold.MOST_REVISITED_BRANCHES;
        return verdict.firstOpenOrder() > 0
                || !verdict.meansAreNarrow()
                || (!verdict.decidesEveryAction() && model.branchCount() <= small.value());
    }

    private StateResults evaluate(BitSet inPlay, OriginalChoices choices, Verdict verdict) {
        settings.progress().report("evaluating the policy", 0, 0);
        MomentTable table = known.get().orElse(null);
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
        return new StateResults(
                problem,
                evaluator,
                settings.request(),
                table,
                places,
                start,
                (k, state) -> verdict.optimum(k, copy.numberOf(state)));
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
