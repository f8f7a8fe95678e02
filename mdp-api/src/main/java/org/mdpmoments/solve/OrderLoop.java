package org.mdpmoments.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.SureReachability;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/**
 * The algorithm of Liu and Liu (1997), Section 3: optimise order 1, keep the actions that attain the optimum, optimise
 * order 2 among those, and so on. It costs one policy iteration for each order at which actions still tie. The final
 * policy is then evaluated from scratch, unless the optimiser already holds its moments.
 */
final class OrderLoop {
    private static final int LEAST_GUIDED_COMPONENT = 16;

    private final Problem problem;
    private final OrderedProblem ordered;
    private final FlatPassageModel model;
    private final Evaluator evaluator;
    private final Solver.Settings settings;
    private final List<String> notes;
    private final CandidateSets candidates;
    private final boolean assumptionAHolds;
    private @Nullable OrderOptimiser guide;
    private @Nullable MomentTable known;

    OrderLoop(
            Problem problem,
            OrderedProblem ordered,
            Evaluator evaluator,
            Solver.Settings settings,
            List<String> notes) {
        this.problem = problem;
        this.ordered = ordered;
        this.evaluator = evaluator;
        this.settings = settings;
        this.notes = notes;
        model = ordered.model();
        SureReachability reachability = new SureReachability(ordered);
        assumptionAHolds = reachability.trapped().isEmpty();
        candidates = new CandidateSets(ordered, reachability, settings.scope() == Scope.START, settings.progress());
    }

    Solution run(Optional<Evaluator> guideEvaluator) {
        if (candidates.hasRivals()) {
            if (guideEvaluator.isPresent() && hasLargeComponent()) {
                guide = guideEvaluator
                        .get()
                        .optimiser(model, settings.precision())
                        .orElse(null);
            }
            optimiseEachOrder();
        }
        BitSet inPlay = candidates.statesInPlay();
        StateResults results = evaluate(inPlay);
        addNotes(results.startStatus());
        return new Solution(
                results,
                notes,
                policy(inPlay),
                actionSets(problem, ordered, candidates),
                settings.policyOrder(),
                assumptionAHolds);
    }

    private boolean hasLargeComponent() {
        for (int component = 0; component < candidates.componentCount(); component++) {
            if (candidates.componentStart(component + 1) - candidates.componentStart(component)
                    >= LEAST_GUIDED_COMPONENT) {
                return true;
            }
        }
        return false;
    }

    private void optimiseEachOrder() {
        Optional<OrderOptimiser> own = evaluator.optimiser(model, settings.precision());
        OrderOptimiser optimiser =
                own.isPresent() ? own.get() : new PolicyImprovement(model, evaluator, settings.precision());
        for (int order = 1; order <= settings.policyOrder() && candidates.hasRivals(); order++) {
            boolean maximise = problem.direction().maximises(order);
            candidates.beginOrder(order);
            startFromGuess(order, maximise);
            optimiser.optimise(order, maximise, candidates);
            candidates.regroup();
        }
        guide = null;
        settings.progress().report("evaluating the policy", 0, 0);
        if (!ordered.hasMixedStart()) {
            known = optimiser.momentsOfChosen(settings.request(), candidates).orElse(null);
        }
    }

    private void startFromGuess(int order, boolean maximise) {
        if (guide != null) {
            CandidateSets guess = candidates.copy();
            try {
                guide.optimise(order, maximise, guess);
                candidates.adoptPolicyOf(guess);
            } catch (LimitException e) {
                guide = null;
            }
        }
    }

    private StateResults evaluate(BitSet inPlay) {
        int[] renumbering = new int[model.stateCount()];
        MomentTable table = known;
        if (table == null) {
            settings.progress().report("evaluating the policy", 0, 0);
            BitSet states = settings.scope() == Scope.EVERY_STATE ? inPlay : candidates.reachedByPolicy();
            table = StateResults.evaluate(evaluator, candidates.chain(states, renumbering), settings.request());
        } else {
            for (int state = 0; state < renumbering.length; state++) {
                renumbering[state] = state;
            }
        }
        int[] places = new int[problem.model().stateCount()];
        for (int state = 0; state < places.length; state++) {
            places[state] = place(ordered.numberOf(state), inPlay, renumbering);
        }
        return new StateResults(
                problem, evaluator, settings.request(), table, places, place(model.start(), inPlay, renumbering));
    }

    private int place(int state, BitSet inPlay, int[] renumbering) {
        if (state == PassageModel.TARGET || inPlay.get(state)) {
            return renumbering[state];
        }
        if (candidates.missesTarget(state)) {
            return StateResults.MISSES_TARGET;
        }
        return candidates.isUnbounded(state) ? StateResults.UNBOUNDED : StateResults.NOT_COMPUTED;
    }

    private StationaryPolicy policy(BitSet inPlay) {
        int[] choices = new int[problem.model().stateCount()];
        Arrays.fill(choices, StationaryPolicy.NONE);
        for (int state = inPlay.nextSetBit(0); state >= 0; state = inPlay.nextSetBit(state + 1)) {
            if (state != model.start() || !ordered.hasMixedStart()) {
                choices[ordered.originalState(state)] = ordered.originalChoice(state, candidates.chosen(state));
            }
        }
        return StationaryPolicy.of(problem.model(), choices);
    }

    private static Solution.ActionSets actionSets(Problem problem, OrderedProblem ordered, CandidateSets candidates) {
        return (state, choice, order) -> {
            int offset = choice - problem.model().firstChoice(state);
            return candidates.survives(ordered.model().firstChoice(ordered.numberOf(state)) + offset, order);
        };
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
