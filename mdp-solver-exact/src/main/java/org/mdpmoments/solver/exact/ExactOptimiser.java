package org.mdpmoments.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.Candidates;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.ExactRecursion;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.PolicyBlocks;

/**
 * Exact policy iteration (Theorem 3.3), one component after another. It switches on strict gain only, so it ends, and a
 * switch that closes a cycle proves that the cycle has positive gain. From a good guess one round is enough.
 */
final class ExactOptimiser implements OrderOptimiser {
    private final PassageModel model;
    private final ExactRecursion moments;
    private int lastOrder;

    ExactOptimiser(PassageModel model) {
        this.model = model;
        moments = new ExactRecursion(model);
    }

    @Override
    public void optimise(int order, boolean maximise, Candidates candidates) {
        moments.prepare(order);
        lastOrder = order;
        int sign = maximise ? 1 : -1;
        PolicyBlocks policy = new PolicyBlocks(model, candidates::chosen);
        for (int component = 0; component < candidates.componentCount(); component++) {
            if (!candidates.enter(component)) {
                continue;
            }
            int from = candidates.componentStart(component);
            int[] states = new int[candidates.componentStart(component + 1) - from];
            Arrays.setAll(states, i -> candidates.stateAt(from + i));
            boolean bounded = states.length == 1
                    ? optimiseSingle(states[0], order, sign, candidates)
                    : optimiseCyclic(states, order, sign, candidates, policy);
            if (!bounded) {
                candidates.markUnbounded(component);
            }
        }
    }

    @Override
    public Optional<MomentVector> optimisedMoments() {
        return Optional.of(MomentVector.exact(moments.vector(lastOrder)));
    }

    /** Actions that are left tie exactly at every lower order, so later switches change nothing there. */
    @Override
    public Optional<MomentTable> momentsOfChosen(Evaluator.Request request, Candidates candidates) {
        return request.order() <= lastOrder ? Optional.of(moments.table(request.order())) : Optional.empty();
    }

    private boolean optimiseSingle(int state, int order, int sign, Candidates candidates) {
        int first = model.firstChoice(state);
        Rational[] values = new Rational[model.firstChoice(state + 1) - first];
        int best = candidates.chosen(state) - first;
        values[best] = moments.backUp(first + best, order).divide(moments.leave(state, first + best, order));
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && candidates.contains(first + i)) {
                Rational source = moments.backUp(first + i, order);
                Rational leave = moments.leave(state, first + i, order);
                if (!leave.isZero()) {
                    values[i] = source.divide(leave);
                    best = sign * values[i].compareTo(values[best]) > 0 ? i : best;
                } else if (sign * source.signum() > 0) {
                    return false;
                } else if (!source.isZero()) {
                    candidates.remove(first + i);
                }
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null && !values[i].equals(values[best])) {
                candidates.remove(first + i);
            }
        }
        candidates.choose(state, first + best);
        moments.vector(order)[state] = values[best];
        return true;
    }

    private boolean optimiseCyclic(int[] states, int order, int sign, Candidates candidates, PolicyBlocks policy) {
        boolean switched = true;
        IntList removed = new IntList();
        int[] before = Arrays.stream(states).map(candidates::chosen).toArray();
        while (switched) {
            if (!evaluate(states, order, policy)) {
                // The last policy that gets out shows that the cycle gains.
                for (int i = 0; i < states.length; i++) {
                    candidates.choose(states[i], before[i]);
                }
                return false;
            }
            Arrays.setAll(before, i -> candidates.chosen(states[i]));
            removed = new IntList();
            switched = false;
            for (int state : states) {
                switched |= improve(state, order, sign, candidates, removed);
            }
        }
        for (int choice : removed.drain()) {
            candidates.remove(choice);
        }
        return true;
    }

    private boolean improve(int state, int order, int sign, Candidates candidates, IntList worse) {
        int current = candidates.chosen(state);
        Rational best = moments.vector(order)[state];
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            if (choice != current && candidates.contains(choice)) {
                Rational value = moments.backUp(choice, order);
                int comparison = sign * value.compareTo(best);
                if (comparison > 0) {
                    best = value;
                    candidates.choose(state, choice);
                } else if (comparison < 0) {
                    worse.add(choice);
                }
            }
        }
        return candidates.chosen(state) != current;
    }

    /** Solves the chosen actions' equations block by block; false, with nothing changed, if they can circle for ever. */
    private boolean evaluate(int[] states, int order, PolicyBlocks policy) {
        List<int[]> blocks = new ArrayList<>();
        policy.split(states, blocks::add);
        if (!model.isDiscounted()
                && blocks.stream().anyMatch(members -> policy.links(members).closed())) {
            return false;
        }
        Rational[] values = moments.vector(order);
        for (int state : states) {
            values[state] = Rational.ZERO;
        }
        for (int[] members : blocks) {
            if (members.length == 1) {
                int choice = policy.choice(members[0]);
                values[members[0]] = moments.backUp(choice, order).divide(moments.leave(members[0], choice, order));
            } else {
                new Block(members, policy, moments, order).solve(moments, order);
            }
        }
        return true;
    }
}
