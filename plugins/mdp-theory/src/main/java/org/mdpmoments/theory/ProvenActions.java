package org.mdpmoments.theory;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * Finds the states where a truncation's best action beats every other on the mean by more than the rest of the model
 * could undo. That action is all of A*_1 in the whole model, and so all of A*_k for every k.
 *
 * <p>It does not rely on the evaluator's ties: if no rival gains more than e in one step, no policy gains more than
 * e N / alpha in all (Lemma 1.2).
 */
final class ProvenActions {
    private final Problem problem;
    private final Model model;
    private final StationaryPolicy policy;
    private final BitSet states = new BitSet();
    private final Moment shortfall;

    /** The array bounds, by state, the probability that any policy leaves the truncation. */
    ProvenActions(Solver solver, Solution solution, BeyondTruncation remainder, double[] leaving) {
        problem = solution.problem();
        model = problem.model();
        policy = solution.policy();
        Moment[] means = meansByState(solver);
        if (means.length == 0) {
            // Any two means lie within twice the bound on one.
            shortfall = remainder.ofMean(2);
            return;
        }
        double stepGain = 0;
        for (int state = 0; state < means.length; state++) {
            stepGain = Math.max(stepGain, mostThatARivalGains(state, means));
        }
        shortfall = remainder.overAllSteps(stepGain);
        for (int state = 0; state < means.length; state++) {
            means[state] = means[state].add(shortfall).add(remainder.ofMean(leaving[state]));
        }
        for (int state = 0; state < means.length; state++) {
            states.set(state, policy.choice(state) != StationaryPolicy.NONE && mostThatARivalGains(state, means) < 0);
        }
    }

    /** Empty if the evaluator cannot bound them all. */
    private Moment[] meansByState(Solver solver) {
        try {
            Evaluation all = solver.withOrder(1).withScope(Scope.EVERY_STATE).evaluate(problem, policy);
            Moment[] means = new Moment[model.stateCount()];
            Arrays.setAll(means, state -> all.moments(state).orElseThrow().mean());
            return means;
        } catch (LimitException e) {
            return new Moment[0];
        }
    }

    BitSet states() {
        return states;
    }

    /** Encloses the difference between the policy's mean and the best one, in any state of the truncation. */
    Moment shortfall() {
        return shortfall;
    }

    private double mostThatARivalGains(int state, Moment[] means) {
        Interruption.check();
        double most = Double.NEGATIVE_INFINITY;
        for (int rival = model.firstChoice(state); rival < model.firstChoice(state + 1); rival++) {
            if (rival != policy.choice(state)) {
                Moment rise = meanAfter(rival, means).subtract(meanAfter(policy.choice(state), means));
                most = Math.max(most, problem.direction().maximises(1) ? rise.upper() : -rise.lower());
            }
        }
        return most;
    }

    private Moment meanAfter(int choice, Moment[] means) {
        Moment sum = Moment.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            StepReward law = new StepReward(problem.reward().reward(branch), model.holdingTime(choice));
            Moment step = Moment.of(law.moments(1).get(1));
            sum = sum.add(step.add(means[model.successor(branch)]).multiply(model.probability(branch)));
        }
        return sum;
    }
}
