package org.mdpmoments.theory;

import java.util.BitSet;
import org.mdpmoments.LimitException;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * Finds the states where a truncation's best action beats every other on the mean by more than the rest of the model
 * could undo. That action is all of A*_1 in the whole model, and so all of A*_k for every k.
 */
final class ProvenActions {
    private ProvenActions() {}

    /** The array bounds, by state, the probability that any policy leaves the truncation. */
    static BitSet of(Solver solver, Solution solution, Remainder remainder, double[] leaving) {
        Problem problem = solution.problem();
        Model model = problem.model();
        Moment[] optimalMeans = new Moment[model.stateCount()];
        try {
            Evaluation means = solver.withOrder(1).withScope(Scope.EVERY_STATE).evaluate(problem, solution.policy());
            for (int state = 0; state < optimalMeans.length; state++) {
                optimalMeans[state] = means.moments(state).orElseThrow().mean().add(remainder.ofMean(leaving[state]));
            }
        } catch (LimitException e) {
            return new BitSet();
        }
        BitSet proven = new BitSet();
        for (int state = 0; state < optimalMeans.length; state++) {
            int chosen = solution.policy().choice(state);
            proven.set(state, chosen != StationaryPolicy.NONE && beatsAll(problem, state, chosen, optimalMeans));
        }
        return proven;
    }

    private static boolean beatsAll(Problem problem, int state, int chosen, Moment[] optimalMeans) {
        int better = problem.direction().maximises(1) ? 1 : -1;
        Moment own = meanAfter(problem, chosen, optimalMeans);
        for (int rival = problem.model().firstChoice(state);
                rival < problem.model().firstChoice(state + 1);
                rival++) {
            if (rival != chosen
                    && own.subtract(meanAfter(problem, rival, optimalMeans)).certainSign() != better) {
                return false;
            }
        }
        return true;
    }

    private static Moment meanAfter(Problem problem, int choice, Moment[] optimalMeans) {
        Model model = problem.model();
        Moment sum = Moment.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            Reward reward = problem.reward().reward(branch);
            Moment step = Moment.of(Remainder.moment(reward, model.holdingTime(choice), 1));
            sum = sum.add(step.add(optimalMeans[model.successor(branch)]).multiply(model.probability(branch)));
        }
        return sum;
    }
}
