package org.mdpmoments.distribution;

import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.distribution.reach.CondensedReaching;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.distribution.reach.LikeliestPolicy;
import org.mdpmoments.distribution.reach.TotalReward;
import org.mdpmoments.distribution.risk.BestPolicy;
import org.mdpmoments.distribution.risk.BoundedReaching;
import org.mdpmoments.distribution.risk.PolicyMoments;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/** Which engine answers which problem. Whatever none of them takes ends at the solver's guard. */
final class Engines {
    private Engines() {}

    static Answer solve(Solver solver, Problem asked) {
        Problem problem = simplified(asked);
        Optional<Problem> smaller = CondensedReaching.smaller(solver, problem);
        if (smaller.isEmpty()) {
            return solveWhole(solver, problem);
        }
        Answer found = solveWhole(solver, smaller.get());
        return found.withObjectiveByState(state -> Optional.empty())
                .withPassage(() ->
                        new Answer.Passage(Passages.of(solver, found, false).status(), Optional.empty()))
                .withPolicyOnDemand(() -> solveWhole(solver, problem).policy());
    }

    private static Answer solveWhole(Solver solver, Problem problem) {
        if (GivenPolicy.solves(solver, problem)) {
            return evaluate(solver, problem, GivenPolicy.only(problem));
        }
        PrimaryObjective objective = problem.objective().orElse(null);
        if (objective instanceof PrimaryObjective.Reachability reach
                && reach.bound().isEmpty()) {
            return EverReaching.solve(solver, problem, reach.avoided());
        }
        if (objective instanceof PrimaryObjective.Likeliest && problem.horizon().isEmpty()) {
            return LikeliestPolicy.solve(solver, problem);
        }
        if (problem.isTotalReward()) {
            return TotalReward.solve(solver, problem);
        }
        if (objective instanceof PrimaryObjective.Reachability reach) {
            return BoundedReaching.solve(solver, problem, reach);
        }
        if (objective instanceof PrimaryObjective.ChanceOf chance) {
            return BestPolicy.forChance(solver, problem, chance.goal());
        }
        if (objective instanceof PrimaryObjective.Cvar cvar) {
            return BestPolicy.forCvar(solver, problem, cvar.share());
        }
        if (problem.horizon().isPresent() && !problem.model().isContinuousTime()) {
            return BestPolicy.upToHorizon(solver, problem);
        }
        return Answer.of(problem, solver.solve(problem));
    }

    static Answer evaluate(Solver solver, Problem asked, Policy policy) {
        Problem problem = simplified(asked);
        if (GivenPolicy.evaluates(solver, problem) && !suitsBackwardSweep(problem, policy)) {
            return GivenPolicy.evaluate(solver, problem, policy);
        }
        PrimaryObjective objective = problem.objective().orElse(null);
        if (objective instanceof PrimaryObjective.Reachability reach
                && reach.bound().isEmpty()) {
            return EverReaching.evaluate(solver, problem, reach.avoided(), policy);
        }
        if (objective instanceof PrimaryObjective.Likeliest && problem.horizon().isEmpty()) {
            return LikeliestPolicy.evaluate(solver, problem, policy);
        }
        if (problem.isTotalReward()) {
            return TotalReward.evaluate(solver, problem, policy);
        }
        if (objective instanceof PrimaryObjective.Reachability reach) {
            return BoundedReaching.evaluate(solver, problem, reach, policy).orElseGet(() -> {
                if (!reach.bound().orElseThrow().relation().isUpperLimit()) {
                    throw new InputException("a chance with a lower bound is found only under a deterministic policy"
                            + " that watches nothing but what is bounded, and that only up to the bound");
                }
                return GivenPolicy.evaluate(solver, problem, policy);
            });
        }
        if (objective instanceof PrimaryObjective.Likeliest && PolicyMoments.isNeeded(problem, policy)) {
            return PolicyMoments.ofRunsThatReach(solver, problem, policy);
        }
        if (objective == null && PolicyMoments.isNeeded(problem, policy)) {
            return PolicyMoments.evaluate(solver, problem, policy);
        }
        return Answer.of(problem, policy, solver.evaluate(problem, policy), true);
    }

    /** Going forwards, a policy that watches the step would give bounds even where fractions are asked for. */
    private static boolean suitsBackwardSweep(Problem problem, Policy policy) {
        return problem.objective().orElse(null) instanceof PrimaryObjective.Reachability
                && !problem.model().isContinuousTime()
                && policy instanceof RangePolicy ranges
                && ranges.dependsOnStep();
    }

    /** The same question in the one form that the engines know. */
    private static Problem simplified(Problem problem) {
        if (problem.objective().orElse(null) instanceof PrimaryObjective.Reachability reach) {
            return simplified(problem.withTotalReward(false), reach);
        }
        if (!problem.isTotalReward()) {
            return problem;
        }
        if (problem.givenReached()) {
            throw new InputException("a total reward has no target to be reached");
        }
        if (problem.horizon().isPresent() || problem.isDiscounted()) {
            return problem.withTotalReward(false);
        }
        problem.requireAtMost("the total reward of an endless run", Extension.TOTAL_REWARD);
        return problem;
    }

    private static Problem simplified(Problem problem, PrimaryObjective.Reachability reach) {
        if (problem.isDiscounted() || problem.givenReached()) {
            throw new InputException(
                    "the chance of reaching a target can be neither discounted nor given that it is reached");
        }
        if (problem.horizon().isEmpty()) {
            return problem;
        }
        if (reach.bound().isPresent()) {
            throw new InputException("the property has a bound of its own, so it cannot take a horizon too");
        }
        problem.requireAtMost("the chance of reaching a target", Extension.OBJECTIVE, Extension.HORIZON);
        return problem.withoutHorizon()
                .withSteps()
                .withObjective(
                        reach.withBound(Threshold.atMost(problem.horizon().get())));
    }
}
