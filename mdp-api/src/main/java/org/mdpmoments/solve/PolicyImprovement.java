package org.mdpmoments.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.proof.Advantages;
import org.mdpmoments.internal.proof.Rejection;
import org.mdpmoments.spi.Candidates;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/**
 * Policy improvement (Theorems 3.2 and 3.3) for an evaluator that only evaluates; one evaluation a round.
 *
 * <p>An action is switched to only when bounds separate it from the current one, so every switch is a strict gain and
 * no policy comes back. If such switches close a cycle, that cycle has positive gain. An evaluator whose moments break
 * either the policy's equations or that rule is at fault, and is named.
 */
final class PolicyImprovement implements OrderOptimiser {
    private static final double FINEST_PRECISION = 1e-13;

    private final FlatPassageModel model;
    private final CandidateSets candidates;
    private final Evaluator evaluator;
    private final double precision;
    private double tiePrecision;
    private Moments[] current = {}; // by state
    private long evaluatedPolicy = -1;

    PolicyImprovement(FlatPassageModel model, CandidateSets candidates, Evaluator evaluator, double precision) {
        this.model = model;
        this.candidates = candidates;
        this.evaluator = evaluator;
        this.precision = precision;
        tiePrecision = Math.min(precision, FINEST_PRECISION);
    }

    @Override
    public void optimise(int order, boolean maximise, Candidates view) {
        Set<Long> seen = new HashSet<>();
        BitSet worse = new BitSet();
        long before;
        do {
            before = candidates.switches();
            int[] policy = candidates.policy();
            if (!seen.add(Arrays.stream(policy)
                    .asLongStream()
                    .reduce(
                            candidates.unbounded().cardinality(),
                            (hash, choice) -> hash * 0x9E3779B97F4A7C15L + (hash >>> 29) + choice))) {
                throw fault(order, "lead back to a policy that they had improved on");
            }
            Advantages advantages = new Advantages(model);
            boolean exact = evaluate(order, true).isExact();
            for (int k = 1; k <= order; k++) {
                advantages.add(vector(k, exact));
            }
            BitSet states = candidates.statesInPlay();
            worse.clear();
            states.stream().forEach(state -> improve(advantages, state, maximise, worse));
            if (candidates.switches() != before && !model.isDiscounted()) {
                markPayingCycles(candidates, states, order);
                // The last policy that gets out, with its means, shows that the cycle gains.
                candidates.unbounded().stream()
                        .filter(states::get)
                        .forEach(state -> candidates.choose(state, policy[state]));
            }
        } while (candidates.switches() != before);
        worse.stream().forEach(candidates::remove);
    }

    private void improve(Advantages advantages, int state, boolean maximise, BitSet worse) {
        Interruption.check();
        int chosen = candidates.chosen(state);
        if (advantages.of(state, chosen).certainSign() != 0) {
            throw fault(candidates.order(), "do not satisfy the equations of the policy that it evaluated");
        }
        Moment bestGain = Moment.ZERO;
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            if (choice != chosen && candidates.contains(choice)) {
                Moment change = advantages.of(state, choice);
                Moment gain = maximise ? change : change.negate();
                worse.set(choice, gain.certainSign() < 0);
                if (gain.subtract(bestGain).certainSign() > 0) {
                    bestGain = gain;
                    candidates.choose(state, choice);
                }
            }
        }
    }

    private LimitException fault(int order, String symptom) {
        return new LimitException("policy improvement cannot go on: the evaluator '" + evaluator.id()
                + "' is at fault, as its moments of order " + order + " " + symptom);
    }

    /** The chosen actions' moments of one order: as fractions if that is allowed and the evaluator gives them. */
    MomentVector evaluate(int order, boolean mayBeExact) {
        if (evaluatedPolicy != candidates.switches() || current[0].order() != order) {
            evaluatedPolicy = candidates.switches();
            BitSet states = candidates.statesInPlay();
            int[] numbers = new int[model.stateCount()];
            PassageModel chain = candidates.chain(model, states, numbers);
            // An optimiser may have left a policy that no evaluator can take.
            if (chain.hasLostBranches()
                    || (!model.isDiscounted() && !stuck(candidates, states).isEmpty())) {
                throw new Rejection("its policy may never reach the target");
            }
            MomentTable table = asFinelyAsPossible(chain, order);
            if (current.length == 0 || current[0].order() != order) {
                current = new Moments[model.stateCount()];
                Arrays.fill(current, Moments.zero(order));
            }
            states.stream().forEach(state -> current[state] = table.at(numbers[state]));
        }
        return vector(
                order,
                mayBeExact
                        && Arrays.stream(current)
                                .allMatch(moments -> IntStream.rangeClosed(1, order)
                                        .allMatch(k -> moments.raw(k).isExact())));
    }

    private MomentVector vector(int order, boolean exact) {
        if (exact) {
            return MomentVector.exact(Arrays.stream(current)
                    .map(moments -> moments.raw(order).exact().orElseThrow())
                    .toArray(Rational[]::new));
        }
        boolean raw = order == 1 || model.discountsByTime();
        return MomentVector.enclosing(
                current.length, state -> raw ? current[state].raw(order) : current[state].central(order));
    }

    private MomentTable asFinelyAsPossible(PassageModel chain, int order) {
        while (tiePrecision < precision) {
            try {
                return StateResults.evaluate(evaluator, chain, new Evaluator.Request(order, tiePrecision, true));
            } catch (LimitException e) {
                tiePrecision *= 100;
            }
        }
        return StateResults.evaluate(evaluator, chain, new Evaluator.Request(order, precision, true));
    }

    /** The states from which the chosen actions cannot reach the target. */
    private static BitSet stuck(CandidateSets candidates, BitSet states) {
        Digraph graph = candidates.policyGraph(states);
        BitSet target = new BitSet();
        target.set(PassageModel.TARGET);
        BitSet stuck = (BitSet) states.clone();
        stuck.andNot(Components.of(graph).reaching(graph, target));
        return stuck;
    }

    private static void markPayingCycles(CandidateSets candidates, BitSet states, int order) {
        BitSet stuck = stuck(candidates, states);
        if (stuck.isEmpty()) {
            return;
        }
        if (order > 1) {
            throw new LimitException("actions that cannot be told apart form a cycle that never reaches the target");
        }
        for (int component = 0; component < candidates.componentCount(); component++) {
            boolean bounded = candidates.enter(component);
            for (int at = candidates.componentStart(component);
                    bounded && at < candidates.componentStart(component + 1);
                    at++) {
                if (stuck.get(candidates.stateAt(at))) {
                    candidates.markUnbounded(component);
                    bounded = false;
                }
            }
        }
    }
}
