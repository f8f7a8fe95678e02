package org.mdpmoments.sim;

import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * Checks the optimality equations (Liu and Liu, Theorem 2.4) in every state, order by order, in time linear in the model.
 * The policy's action must give back the state's own moments, and no other action, taken once, may better the first
 * moment in which it differs.
 *
 * <p>With exact moments that proves the optimum. With bounds, a disagreement is still certain, but a gain smaller than
 * the bounds goes unseen.
 */
final class OptimalityCheck {
    private final Evaluation values;
    private final StationaryPolicy policy;
    private final Problem problem;
    private final Model model;
    private final Lookahead lookahead;
    private final BitSet finite = new BitSet();
    private final BitSet trusted = new BitSet(); // where the answer rests on a gap too small to see here

    private OptimalityCheck(Evaluation values, StationaryPolicy policy) {
        this.policy = policy;
        this.values = values;
        problem = values.problem();
        model = problem.model();
        lookahead = new Lookahead(values);
        for (int state = 0; state < model.stateCount(); state++) {
            finite.set(state, values.status(state).equals(Optional.of(Status.FINITE)));
        }
    }

    private static boolean covers(Problem problem) {
        return !problem.givenReached()
                && problem.horizon().isEmpty()
                && problem.objective().isEmpty()
                && !problem.isTotalReward()
                && Lookahead.covers(problem);
    }

    /** Solves again for the optimal moments of every state, which must fit both the equations and the answer. */
    static Check of(Answer answer) {
        if (!covers(answer.problem())) {
            return Check.inconclusive("the optimality equations are not checked for this kind of question");
        }
        Solver asked = answer.question().solver().withScope(Scope.EVERY_STATE).withProgress(Progress.NONE);
        Solution whole = everywhere(
                asked.chosenEvaluator().isPresent() ? asked : asked.withEvaluator(answer.evaluatorId()),
                answer.problem());
        Check equations = of(whole, whole.policy());
        Optional<Difference> difference = Difference.between(answer.evaluation().orElseThrow(), whole);
        int order = difference.map(Difference::order).orElse(0);
        if (equations.verdict() == Verdict.DISAGREE
                || difference.isEmpty()
                || (order > 1 && Difference.isSlight(answer.moments(), whole.start(), order, asked.precision()))) {
            return equations;
        }
        return new Check(
                order <= 1 || answer.tiesAreProven() ? Verdict.DISAGREE : Verdict.INCONCLUSIVE,
                "the optimality equations hold for another policy, which differs in "
                        + difference.get().what());
    }

    /** Where the higher moments of some far state are out of reach, the means are still worth checking. */
    private static Solution everywhere(Solver solver, Problem problem) {
        try {
            return solver.solve(problem);
        } catch (LimitException e) {
            return solver.withOrder(1).solve(problem);
        }
    }

    /** Takes the policy that was called optimal, with its moments in every state. */
    static Check of(Evaluation values, StationaryPolicy policy) {
        return new OptimalityCheck(values, policy).run();
    }

    private Check run() {
        long states = 0;
        for (int state = finite.nextSetBit(0); state >= 0; state = finite.nextSetBit(state + 1)) {
            int end = model.firstChoice(problem.isTarget(state) ? state : state + 1);
            states += end > model.firstChoice(state) ? 1 : 0;
            for (int choice = model.firstChoice(state); choice < end; choice++) {
                Interruption.check();
                Optional<String> fault = faultOf(state, choice);
                if (fault.isPresent()) {
                    return Check.disagree("the optimality equations fail in state '" + model.stateName(state)
                            + "': action '" + model.actionName(state, choice) + "' " + fault.get());
                }
            }
        }
        String held = "the optimality equations hold up to order " + values.order() + " in "
                + (states == 1 ? "the one state" : "all " + NumberText.count(states, "state"))
                + " with a finite answer, " + (values.isExact() ? "exactly" : "within the bounds of the moments");
        if (trusted.isEmpty()) {
            return Check.agree(held);
        }
        return Check.agree(held + "; in " + NumberText.count(trusted.cardinality(), "state") + " (first '"
                + model.stateName(trusted.nextSetBit(0))
                + "') an action with a better higher moment was dropped for a loss too small to confirm here");
    }

    private Optional<String> faultOf(int state, int choice) {
        boolean chosen = choice == policy.choice(state);
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (!finite.get(model.successor(branch))) {
                return chosen ? Optional.of("is taken, but leads where there is no finite answer") : Optional.empty();
            }
        }
        Moment[] after = lookahead.after(state, choice, 1);
        // Without a choice there is nothing to compare, and the simulation checks the higher moments.
        int order = after[1].certainSign() == 0 && model.choiceCount(state) > 1 ? values.order() : 1;
        after = order == 1 ? after : lookahead.after(state, choice, order);
        Moment[] own = lookahead.central(state, order);
        for (int k = 1; k <= order; k++) {
            Moment rise = after[k].subtract(own[k]);
            if (rise.certainSign() != 0) {
                return differing(state, choice, k, rise);
            }
        }
        return Optional.empty();
    }

    private Optional<String> differing(int state, int choice, int k, Moment rise) {
        String moment = Difference.nameOf(k);
        if (choice == policy.choice(state)) {
            return Optional.of("is taken, but misses " + moment + " of the state by "
                    + NumberText.of(rise.toDecimal(3).abs()));
        }
        if ((rise.certainSign() > 0) != problem.direction().maximises(k)) {
            return Optional.empty();
        }
        if (k > 1
                && !values.isExact()
                && values instanceof Solution sets
                && !sets.optimalChoices(state, k - 1).contains(choice)) {
            trusted.set(state);
            return Optional.empty();
        }
        return Optional.of("would " + (rise.certainSign() > 0 ? "raise " : "lower ") + moment + " by "
                + NumberText.of(rise.toDecimal(3).abs()));
    }
}
