package org.mdpmoments.distribution;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.distribution.law.Chances;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.distribution.time.LateReaching;
import org.mdpmoments.distribution.time.TimeHorizon;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** What is answered from the law of a chain or of a given policy: a horizon in time, a bounded chance, and a CVaR. */
final class GivenPolicy {
    private GivenPolicy() {}

    /** Whether the problem is one of these, and either has no choice to make or cannot be optimised. */
    static boolean solves(Solver solver, Problem problem) {
        return hasTimeHorizon(problem) || (evaluates(solver, problem) && leavesNoChoice(problem));
    }

    /** A bound in discrete time is left to the backward sweep if it is a lower one, or every state is asked for. */
    static boolean evaluates(Solver solver, Problem problem) {
        PrimaryObjective objective = problem.objective().orElse(null);
        if (objective instanceof PrimaryObjective.Reachability reach) {
            return reach.bound()
                    .filter(bound -> problem.model().isContinuousTime()
                            || (bound.relation().isUpperLimit() && solver.scope() != Scope.EVERY_STATE))
                    .isPresent();
        }
        return hasTimeHorizon(problem)
                || objective instanceof PrimaryObjective.ChanceOf
                || objective instanceof PrimaryObjective.Cvar;
    }

    private static boolean hasTimeHorizon(Problem problem) {
        return problem.model().isContinuousTime() && problem.horizon().isPresent();
    }

    /** Whether no state outside the target offers a choice. */
    private static boolean leavesNoChoice(Problem problem) {
        Model model = problem.model();
        for (int state = 0; state < model.stateCount(); state++) {
            if (model.choiceCount(state) > 1 && !problem.isTarget(state)) {
                return false;
            }
        }
        return true;
    }

    /** The only policy of a chain. */
    static Policy only(Problem problem) {
        if (!leavesNoChoice(problem)) {
            throw new InputException("with a limit in continuous time the best action depends on the clock, which is"
                    + " not searched; evaluate a given " + OptionName.of("policy") + " instead");
        }
        return Policy.empty();
    }

    static Answer evaluate(Solver solver, Problem problem, Policy policy) {
        PrimaryObjective objective = problem.objective().orElse(null);
        if (objective instanceof PrimaryObjective.Reachability reach) {
            return bounded(solver, problem, policy, reach);
        }
        if (objective instanceof PrimaryObjective.Likeliest) {
            throw new InputException("a horizon in time cannot be combined with " + OptionName.of("likeliest")
                    + "; a property such as P=? [F<=t target] gives the chance");
        }
        if (objective == null) {
            return Answer.of(problem, policy, TimeHorizon.evaluate(solver, problem, policy), true);
        }
        Answer plain = Engines.evaluate(solver, problem.withoutObjective(), policy);
        Evaluation moments = plain.evaluation().orElseThrow();
        Answer result = Answer.of(problem, policy, moments, true).withNotes(plain.notes());
        try {
            return withObjective(solver, result, objective);
        } catch (InputException unfollowable) {
            if (!(policy instanceof RangePolicy ranges) || ranges.rounding().isEmpty()) {
                throw unfollowable;
            }
            return result.withNotes(List.of("the objective is not computed for a given policy that rounds what it"
                    + " counts; a simulation estimates it"));
        }
    }

    private static Answer withObjective(Solver solver, Answer result, PrimaryObjective objective) {
        Problem problem = result.problem();
        Policy policy = result.policy();
        Evaluation moments = result.evaluation().orElseThrow();
        if (objective instanceof PrimaryObjective.ChanceOf goal && moments.status() != Status.FINITE) {
            if (problem.isTotalReward() || problem.givenReached()) {
                return result;
            }
            Chances chance = Chances.of(solver, problem, policy, new BitSet(), goal.goal());
            return result.withObjective(chance.value()).withNotes(chance.notes());
        }
        if (moments.status() != Status.FINITE) {
            return result;
        }
        ReturnLaw law = ReturnLaw.of(solver, result);
        Moment value = objective instanceof PrimaryObjective.Cvar cvar
                ? law.meanOfWorst(cvar.share())
                : law.chance(((PrimaryObjective.ChanceOf) objective).goal());
        return result.withObjective(value).withNotes(law.notes());
    }

    /** The chance of reaching the target within an upper limit, or in continuous time after a lower one. */
    private static Answer bounded(Solver solver, Problem problem, Policy policy, PrimaryObjective.Reachability reach) {
        Threshold bound = reach.bound().orElseThrow();
        if (bound.relation().isUpperLimit()) {
            if (StepSpan.of(StepRewards.lawsOf(problem)).least() < 0) {
                throw new InputException("a property's bound needs a reward that is never negative");
            }
            Chances chance = Chances.of(solver, problem, policy, reach.avoided(), bound);
            return Answer.ofChance(
                            problem, policy, chance.value(), chance.value().isExact() ? "exact" : "iterative")
                    .withNotes(chance.notes());
        }
        if (!problem.reward().pool().stream().allMatch(Reward.TIME::equals)) {
            throw new InputException("in continuous time a lower bound can be on the time, but not on a reward");
        }
        Problem unbounded = problem.withObjective(PrimaryObjective.Reachability.avoiding(reach.avoided()));
        Solver everywhere = solver.withScope(Scope.EVERY_STATE).withPrecision(solver.precision() / 8);
        Answer ever = EverReaching.evaluate(everywhere, unbounded, reach.avoided(), policy);
        boolean always = bound.value().signum() < 0
                || (bound.value().isZero() && !bound.relation().isStrict());
        Moment chance = always
                ? ever.objective().orElseThrow()
                : LateReaching.chance(
                        solver, problem, policy, reach.avoided(), bound.value(), state -> known(ever.objective(state)));
        return Answer.ofChance(problem, policy, chance, "iterative");
    }

    private static Moment known(Optional<Moment> chance) {
        return chance.orElseThrow(() -> new InputException("the policy leaves a choice open after the time bound"));
    }
}
