package org.mdpmoments.distribution.engine;

import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.distribution.time.LateReaching;
import org.mdpmoments.distribution.time.TimeHorizon;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.PrimaryObjective.Reachability;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Question;

/** Limits in continuous time under a fixed policy: a horizon, and the chance of the target after some time. */
public final class UniformisationEngine extends BuiltInEngine {
    /** For the service loader. */
    public UniformisationEngine() {
        super(700, "uniformisation", "A horizon or a lower bound in continuous time, for a chain or a given policy.");
    }

    @Override
    public boolean accepts(Question question) {
        Problem problem = question.problem();
        return problem.model().isContinuousTime()
                && ((problem.horizon().isPresent()
                                && !(objective(question).isOfReturn()
                                        && fixedPolicy(question).isPresent()))
                        || (objective(question)
                                        .bound()
                                        .filter(limit -> !limit.relation().isUpperLimit())
                                        .isPresent()
                                && fixedPolicy(question).isPresent()));
    }

    @Override
    public Answer answer(Question question) {
        Problem problem = question.problem();
        Policy policy = fixedPolicy(question)
                .orElseThrow(() -> new InputException("with a limit in continuous time the best action depends on the"
                        + " clock, which is not searched; evaluate a given " + OptionName.of("policy") + " instead"));
        PrimaryObjective reach = objective(question);
        if (!reach.hasReturn()) {
            return Passages.added(question, late(question, policy, reach));
        }
        if (problem.objective().isPresent()) {
            throw new InputException("a horizon in time cannot be combined with " + OptionName.of("likeliest")
                    + "; a property such as P=? [F<=t target] gives the chance");
        }
        return Answer.of(problem, policy, TimeHorizon.evaluate(question.solver(), problem, policy), true)
                .withPartsBy(id(), Answer.Part.MOMENTS);
    }

    private Answer late(Question question, Policy policy, PrimaryObjective reach) {
        Problem problem = question.problem();
        Solver solver = question.solver();
        Threshold bound = reach.bound().orElseThrow();
        if (!problem.reward().pool().stream().allMatch(Reward.TIME::equals)) {
            throw new InputException("in continuous time a lower bound can be on the time, but not on a reward");
        }
        Problem unbounded = problem.withObjective(Reachability.avoiding(reach.avoided()));
        Solver everywhere = solver.withScope(Scope.EVERY_STATE).withPrecision(solver.precision() / 8);
        Answer ever = EverReaching.evaluate(everywhere, unbounded, reach.avoided(), policy);
        if (bound.isMetBy(Rational.ZERO)) {
            return ever;
        }
        Moment chance = LateReaching.chance(
                solver,
                problem,
                policy,
                reach.avoided(),
                bound.value(),
                state -> ever.objective(state)
                        .orElseThrow(() -> new InputException("the policy leaves a choice open after the time bound")));
        return chanceByEngine(question, policy, chance)
                .withNotes(LawQuery.notesOnEvaluator(solver, "the chance", id(), false));
    }
}
